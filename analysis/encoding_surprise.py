"""How surprising a reading of some bytes is as Japanese, Chinese or a Western language, in nats.

All readings explain the same bytes, so their figures can be compared. The constants are rough log frequencies.
"""

import re
import unicodedata
from collections import Counter

from analysis.ja import mecab
from analysis.script import HIRAGANA, JAPANESE, KANJI, KATAKANA

ASCII, _EVERYDAY_SIGN, _SIGN, _UNHEARD_OF = 3.0, 5.0, 8.5, 18.0
_ANY_HANZI = 9.0
_JAPANESE_RUN = re.compile(f"[{JAPANESE}ｦ-ﾟ]+")
_HAN_RUN = re.compile("[一-鿿]+")
_HALF_WIDTH = re.compile("[ｦ-ﾟ]+")
_IN_A_LATIN_WORD = re.compile(f"(?<=[A-Za-z])[{KANJI}ｦ-ﾟ]|[{KANJI}ｦ-ﾟ](?=[A-Za-z])")
_KANJI = re.compile(f"[{KANJI}]")
_KANA_WORD = re.compile(f"(?![ぁぃぅぇぉゃゅょゎんァィゥェォッャュョヮンー])[{HIRAGANA}{KATAKANA}]+")
_LOWER, _UPPER = "ß-öø-ÿœšž", "À-ÖØ-ÞŒŠŽ"
_LATIN = re.compile("[\xa0-ÿ‘-›€™]")
_WESTERN = re.compile(
    # An accented letter has a plain one near it, and is a capital only at the start of a word or among capitals.
    rf"(?<=[A-Za-z])[{_LOWER}]{{1,3}}(?![A-Z{_LOWER}])|(?<![^\s(\"'„“‚‘»«’-])[{_UPPER}{_LOWER}][{_LOWER}]?(?=[a-z])"
    rf"|(?<=[A-Z]{{2}})[{_UPPER}]|[{_UPPER}](?=[A-Z]{{2}})|(?<= )[àÀéè](?= )"
    r"|(?<!\S)[„“‚‘«»¿¡](?=\w\w)|(?<=\w[\w.,!?])[“”‘’«»…—–®™\xa0\xad]|(?<!\S)[–—•«»€£§©×·](?![^\s0-9])"
    r"|(?<=[0-9 ])[°€²³½µ×]|(?<=m)[²³]"
)


def _sign(character: str) -> float:
    if " " <= character <= "~" or character in "\t\n\r":
        return ASCII
    if character in "、。，．・：；？！「」『』（）“”《》…\u3000":
        return _EVERYDAY_SIGN
    is_sign = is_everyday_japanese(character) and unicodedata.category(character) != "Lo"
    return _SIGN if is_sign or character in "—·" else _UNHEARD_OF


def _signs(text: str) -> float:
    """What is no word in the language at hand. A sign that is repeated, as in a ruled line, surprises once."""
    counts = ((_sign(character), count) for character, count in Counter(text).items())
    return sum(nats + (count - 1) * (nats if nats == _UNHEARD_OF else ASCII) for nats, count in counts)


def _latin_neighbours(text: str) -> float:
    """Two bytes of a Latin word often make a kanji."""
    return 5.0 * len(_IN_A_LATIN_WORD.findall(text))


def is_everyday_japanese(character: str) -> bool:
    """JIS lists its signs, kana and everyday kanji first."""
    code = character.encode("cp932", "ignore")
    return len(code) == 2 and b"\x81\x40" <= code <= b"\x98\x72"


def _japanese_word(spelling: str, features: str) -> float:
    is_known = features.count(",") > 6 and not features.startswith(("記号", "補助記号"))
    rare = sum(not is_everyday_japanese(character) for character in spelling)
    if _KANJI.search(spelling):
        return (8.0 + len(spelling) if is_known and spelling[1:] else 9.0 * len(spelling)) + 6 * rare
    if is_known and features.startswith(("助詞", "助動詞")):
        return 3.0 + len(spelling)
    if not _KANA_WORD.fullmatch(spelling):
        return 11.0 * len(spelling)
    return 7.0 + len(spelling) if is_known else 4.0 + 4.5 * len(spelling)


def japanese(text: str) -> float:
    runs = (unicodedata.normalize("NFKC", run) for run in _JAPANESE_RUN.findall(text))
    words = (line.split("\t") for run in runs for line in mecab.parse(run)[0])
    surprise = sum(_japanese_word(spelling, features) for spelling, _, features in words)
    # Half-width katakana are what other encodings turn into.
    surprise += sum(8 + len(run) for run in _HALF_WIDTH.findall(text))
    return surprise + _signs(_JAPANESE_RUN.sub("", text)) + _latin_neighbours(text)


def chinese(text: str) -> float:
    if not (runs := _HAN_RUN.findall(text)):
        return _signs(text)
    from analysis.models.store import ModelError
    from analysis.zh import files
    from analysis.zh.alphabet import RARE
    from analysis.zh.lexicon import lexicon

    try:
        known = lexicon(files.MODELS)
    except ModelError:
        # Japanese must stay readable. A text that is Chinese meets the error again in its rules.
        return _ANY_HANZI * sum(map(len, runs)) + _signs(_HAN_RUN.sub("", text)) + _latin_neighbours(text)
    words = known.cut(known.alphabet.fold(runs, margin=1).symbols).words
    surprise = -float(known.usage[words[words > RARE]].sum()) + _UNHEARD_OF * int((words == RARE).sum())
    # The lexicon folds the scripts together, and with them forms that neither writes.
    strays = min(sum(not c.encode(script, "ignore") for run in runs for c in run) for script in ("gb2312", "big5"))
    return surprise + 6 * strays + _signs(_HAN_RUN.sub("", text)) + _latin_neighbours(text)


def western(text: str) -> float:
    rest = _WESTERN.sub("", text)
    misplaced = len(_LATIN.findall(rest))
    return 5.0 * (len(text) - len(rest)) + 13.0 * misplaced + _signs(_LATIN.sub("", rest))
