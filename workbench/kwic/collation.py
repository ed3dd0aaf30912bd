"""The order of a Japanese dictionary (JIS X 4061): はは, ばば, ぱぱ, はばたく; かあど, カード, かい."""

import re
import unicodedata
from functools import lru_cache

from analysis.script import has_japanese, hiragana

_PLAIN = str.maketrans("ぁぃぅぇぉっゃゅょゎゕゖ", "あいうえおつやゆよわかけ", "\u3099\u309a\u0308")
_COLUMNS = (
    "あかさたなはまやらわ",
    "いきしちにひみりゐ",
    "うくすつぬふむゆる",
    "えけせてねへめれゑ",
    "おこそとのほもよろを",
    "ん",
)
_VOWELS = {kana: column[0] for column in _COLUMNS for kana in column}
_LONG = re.compile("(.)ー")


@lru_cache(maxsize=30_000)
def dictionary_order(reading: str) -> tuple[bool, str, str]:
    """A key to sort by. Voicing, umlauts, small kana and ー only break ties, and other scripts come after Japanese."""
    plain = hiragana(unicodedata.normalize("NFKD", reading)).translate(_PLAIN).casefold()
    if "ー" in plain:
        plain = _LONG.sub(lambda match: match[1] + _VOWELS.get(match[1], "ー"), plain)
    return not has_japanese(plain[:1]), plain, reading
