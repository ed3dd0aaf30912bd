"""`{lemma=得る,form=連用形}`: what a pattern can ask of a word besides its letters."""

from collections.abc import Callable

from analysis.script import hiragana, is_hiragana, is_kanji, is_katakana
from analysis.word import Word
from rules.phrases.pattern import WordTest

_LONGEST_ENDING = 6


class PhraseError(Exception):
    """A rule that cannot be used."""


def _scripts(word: Word) -> tuple[str, ...]:
    text = word.text
    kinds = {
        "hiragana": is_hiragana(text),
        "katakana": is_katakana(text),
        "kanji": is_kanji(text),
        "digit": text.isdigit(),
        "upper": text[0].isupper(),
        "lower": text[0].islower(),
    }
    return tuple(kind for kind, holds in kinds.items() if holds)


_PROPERTIES: dict[str, Callable[[Word], tuple[str, ...]]] = {
    "lemma": lambda word: (word.lemma, word.base),
    "base": lambda word: (word.base,),
    "reading": lambda word: (word.lemma_reading, word.reading),
    "pos": lambda word: (word.pos, word.subpos, word.usage),
    "form": lambda word: (word.form, word.form.partition("-")[0]),
    "text": lambda word: (word.text,),
    "ending": lambda word: tuple(word.text[-n:] for n in range(1, min(_LONGEST_ENDING, len(word.text) - 1) + 1)),
    "kind": lambda word: ("punctuation" if word.is_punctuation else "content" if word.is_content else "function",),
    "script": _scripts,
}
ANY_WORD = WordTest(lambda word: word.text[0].isalnum() or not word.is_punctuation, ())


def word_test(source: str) -> WordTest:
    """`source` is what stands between the braces."""
    conditions = []
    lemmas: tuple[str, ...] = ()
    for condition in source.split(","):
        name, _, listed = condition.strip().rpartition("=")
        wanted, name = not name.endswith("!"), name.removesuffix("!") or "lemma"
        if name not in _PROPERTIES or not listed:
            raise PhraseError(f"`{{{source}}}` must name one of {', '.join(_PROPERTIES)}, with a value")
        values = (hiragana(listed) if name == "reading" else listed).split("/")
        conditions.append((_PROPERTIES[name], frozenset(values), wanted))
        if wanted and name in ("lemma", "base", "reading"):
            lemmas = tuple(values)
    return WordTest(
        lambda word: all(values.isdisjoint(of(word)) != wanted for of, values, wanted in conditions), lemmas
    )
