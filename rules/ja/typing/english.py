"""English words that are misspelled in Japanese text."""

import lzma
import re
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache, lru_cache

from analysis.ja.latin import is_in_phrase, latin_words
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.tables import FOLDER
from rules.rule import rule

_is_word = re.compile("[A-Za-z][a-z]{4,}").fullmatch
_is_romaji = re.compile("(?:(?:([kstp])\\1?[yh]?|[gzdnhbmr]y?|ch|ts|[fjwy])?[aiueo]n?)+").fullmatch
_AFTER_FOREIGN_ARTICLE = re.compile(
    r"(?<![a-z])(?:d[eu]|de[rsl]|die|das|l[ae]s?|el|il|und|et) \Z", re.IGNORECASE
).search
# A shorter word that has a capital, reads as romaji or stands in a phrase may be a name, or of another language.
_SAFE_LENGTH = 7


@cache
def _rows() -> list[bytes]:
    """Sorted, and searched as they are: a dict of them would take ten times as long to make."""
    return lzma.decompress((FOLDER / "misspellings.tsv.xz").read_bytes()).splitlines()


@lru_cache(maxsize=2_000)
def _correction(word: str) -> str:
    rows, key = _rows(), f"{word}\t".encode()
    n = bisect_left(rows, key)
    return rows[n].removeprefix(key).decode() if n < len(rows) and rows[n].startswith(key) else ""


@rule(
    "JA248",
    "misspelled-english",
    Severity.WARNING,
    why=Text(ja="英単語のつづりが誤っています。", en="The English word is misspelled."),
    how=Text(
        ja="正しいつづりが一つに決まる、よく知られた誤りだけを指摘します。識別子、ローマ字、名前は指摘しません。",
        en="Only known misspellings with one correction are reported, so identifiers, romaji and names are left alone.",
    ),
    wrong=["サーバーからのresponceを待つ。", "Enviromentの欄に入力する。"],
    right=["サーバーからのresponseを待つ。", "変数 recieve_count を増やす。", "名前はsakuraにした。"],
)
def misspelled_english(paragraph: Paragraph) -> Iterator[Finding]:
    for word in latin_words(paragraph.text):
        old = word[0]
        if not _is_word(old) or not (new := _correction(old.lower())):
            continue
        if old.istitle() and abs(len(old) - len(new)) > 1:  # Names are coined by clipping words.
            continue
        is_swap = sorted(old.lower()) == sorted(new) and len(old) > 5
        could_be_name = _is_romaji(old.lower()) or (not is_swap and (old.istitle() or is_in_phrase(word)))
        is_foreign = _AFTER_FOREIGN_ARTICLE(paragraph.text, max(0, word.start() - 4), word.start())
        is_contrasted = new in paragraph.text.lower() and re.search("誤|ミス|typo|ではなく|間違", paragraph.text)
        if (len(old) >= _SAFE_LENGTH or not could_be_name) and not is_contrasted and not is_foreign:
            new = new.capitalize() if old.istitle() else new
            message = Text(
                ja=f"「{old}」は「{new}」のつづり誤りではありませんか。", en=f"Is {old} a misspelling of {new}?"
            )
            yield Finding(Span(*word.span()), message, (new,))
