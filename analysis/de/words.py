"""German words, in the terms of the structured text so that views and indexes need not know the language."""

import re
from functools import lru_cache

from analysis.de.lexicon import Entry, Kind, entries
from analysis.de.word_lists import is_closed_class, listed
from analysis.models.store import ModelError
from analysis.prose import OPAQUE
from analysis.word import Word

_WORD = re.compile(r"(?:[^\W_][\u0300-\u036f\u00ad]*)+(?:[-‐‑'’](?:[^\W_][\u0300-\u036f\u00ad]*)+)*|\s+|.", re.DOTALL)
# Where a form can be several things, the first of these decides.
_PARTS = {
    Kind.NOUN: ("名詞", "普通名詞"),
    Kind.NAME: ("名詞", "固有名詞"),
    Kind.GIVEN_NAME: ("名詞", "固有名詞"),
    Kind.INFINITIVE: ("動詞", "一般"),
    Kind.ZU_INFINITIVE: ("動詞", "一般"),
    Kind.PARTICIPLE: ("動詞", "一般"),
    Kind.FINITE: ("動詞", "一般"),
    Kind.ADJECTIVE: ("形容詞", "一般"),
    Kind.ATTRIBUTE: ("形容詞", "一般"),
}
_RANKS = {kind: rank for rank, kind in enumerate(_PARTS)}


def _likeliest(text: str, *, is_first: bool) -> Entry | None:
    """A dictionary form stands for itself: Haus is not the genitive of Hau."""
    try:
        found = entries(text) + (entries(text.lower()) if is_first else ())
    except ModelError:
        # The rules report it. The views go on, with each form as a word of its own.
        return None
    if any(entry.kind is Kind.ADJECTIVE for entry in found) and not any(e.kind is Kind.PARTICIPLE for e in found):
        found = tuple(entry for entry in found if entry.kind is not Kind.FINITE)
    return min(found, key=lambda entry: (_RANKS[entry.kind], entry.lemma != text, len(entry.lemma)), default=None)


@lru_cache(maxsize=20_000)
def _features(text: str, is_first: bool) -> tuple[str, ...]:
    base = text
    if text.isspace():
        pos, subpos = "空白", ""
    elif not text[0].isalnum() and text != OPAQUE:
        pos, subpos = "補助記号", "読点" if text in ",;:" else "句点" if text in ".!?" else "一般"
    elif text.lower() in listed("function-words"):
        pos, subpos = "助詞", ""
    elif is_closed_class(text.lower()) and (is_first or text.islower()):
        pos, subpos, base = "副詞", "", text.lower()
    elif entry := _likeliest(text, is_first=is_first):
        (pos, subpos), base = _PARTS[entry.kind], entry.lemma
    else:
        pos, subpos = "名詞", "数詞" if text.isdigit() else "普通名詞"
    # The reading is that of the dictionary form, so that a word's inflections sort together.
    reading = base.casefold()
    return pos, subpos, "", "", "", base, base, reading, reading


def words(text: str, offset: int = 0) -> tuple[Word, ...]:
    """They cover the sentence, spaces and all. Nothing is parsed: each has the likeliest class of its form."""
    return tuple(
        tuple.__new__(
            Word, (offset + word.start(), offset + word.end(), word[0], *_features(word[0], not word.start()))
        )
        for word in _WORD.finditer(text)
    )
