"""Cutting a sentence into bunsetsu.

As in CRITAC and in Universal Dependencies, they are the extended kind: ている and について are part of the tail.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path

from analysis.bunsetsu import Bunsetsu, Part
from analysis.word import Word

_NOMINAL = frozenset({"名詞", "代名詞", "形状詞", "接尾辞", "接頭辞", "記号"})
_AUXILIARY_VERBS = frozenset(
    {
        "居る",
        "有る",
        "行く",
        "来る",
        "仕舞う",
        "置く",
        "見る",
        "貰う",
        "呉れる",
        "頂く",
        "下さる",
        "上げる",
        "遣る",
        "欲しい",
    }
    | {"いらっしゃる", "参る", "御座る", "無い"}
)
# Here と is a particle of its own, and する or いう the predicate.
_IS_A_VERB = re.compile("と (?:し て (?:い|いる|おり) |いう [。．か] )")
_LIGHT_VERBS = frozenset({"為る", "出来る", "致す", "頂く", "下さる", "為さる"})


@cache
def _expressions() -> dict[str, list[re.Pattern[str]]]:
    """Patterns for the runs of words that act as one function word, by their first word."""
    patterns: dict[str, list[re.Pattern[str]]] = {}
    for line in (Path(__file__).parent / "data" / "function-expressions.txt").read_text("utf-8").splitlines():
        if line and not line.startswith("#"):
            for first in line.split()[0].split("|"):
                patterns.setdefault(first, []).append(re.compile("".join(f"(?:{w}) " for w in line.split())))
    return patterns


def _in_expressions(words: Sequence[Word]) -> set[int]:
    inside: set[int] = set()
    expressions = _expressions()
    for n, word in enumerate(words):
        if n and word.text in expressions and (word.is_function or words[n - 1].form):
            following = "".join(f"{other.text} " for other in words[n : n + 7])
            for pattern in expressions[word.text]:
                if (match := pattern.match(following)) and not _IS_A_VERB.match(following):
                    inside.update(range(n, n + match[0].count(" ")))
    return inside


def _is_auxiliary(before: Word, word: Word) -> bool:
    if word.subpos == "助動詞語幹":
        return before.text != "の" and before.pos != "連体詞"
    return (
        word.lemma in _AUXILIARY_VERBS
        and bool(word.form)
        and before.text in ("て", "で")
        and (before.subpos == "接続助詞" or word.lemma in ("有る", "無い", "御座る"))
    )


def _continues_head(before: Word, word: Word) -> bool:
    if before.pos == "接頭辞" or word.pos == "接尾辞":
        return True
    if before.pos in _NOMINAL and not before.form:
        if word.pos in _NOMINAL:
            adverbial = before.usage == "副詞可能" and word.subpos != "数詞" and word.usage != "副詞可能"
            return before.pos != "代名詞" and word.pos != "代名詞" and not adverbial
        if word.pos == "形容詞":
            return word.lemma == "無い" and before.usage != "副詞可能"
        return word.lemma in _LIGHT_VERBS and before.usage != "副詞可能"
    if before.pos == "動詞" and before.form.startswith("連用形"):
        # 待ち of 待ち時間 is a noun, whatever the tagger says.
        return word.pos == "動詞" or word.subpos == "非自立可能" or (word.pos == "名詞" and len(before.text) == 2)
    if before.pos == "形容詞" and before.form.startswith("語幹"):
        return True
    return before.pos == "副詞" and word.lemma == "為る" and len(before.text) > 2


def _starts(words: Sequence[Word], function: set[int]) -> Iterator[int]:
    yield 0
    last = words[0]
    for n, (before, word) in enumerate(pairwise(words), 1):
        if before.subpos == "括弧開":
            starts = False
        elif word.subpos == "括弧開":
            starts = before.pos != "接頭辞"
        elif word.is_punctuation or n in function:
            starts = False
        elif before.subpos in ("読点", "句点"):
            starts = not (before.text in ",." and last.subpos == word.subpos == "数詞")
        elif before.is_punctuation:
            # Hyphens, middle dots and spaces join names; a closing bracket is followed by a suffix at most.
            joins = before.subpos != "括弧閉" and last.pos in _NOMINAL and word.pos in _NOMINAL
            starts = not (joins or last.is_punctuation or word.pos == "接尾辞" or word.lemma == "為る")
        else:
            starts = (n - 1 in function and word.pos != "接尾辞") or not _continues_head(before, word)
        if starts:
            yield n
        if not word.is_punctuation:
            last = word
    yield len(words)


def _part(words: tuple[Word, ...], start: int, end: int) -> Part:
    place = words[start].start if start < len(words) else words[-1].end
    return Part(words[start:end], place, words[end - 1].end if end > start else place)


def function_words(words: Sequence[Word]) -> set[int]:
    """The numbers of the words that belong in tails."""
    function = _in_expressions(words)
    function.update(n for n, w in enumerate(words) if w.is_function or (n and _is_auxiliary(words[n - 1], w)))
    return function


def split(words: tuple[Word, ...]) -> tuple[Bunsetsu, ...]:
    """The bunsetsu of a sentence, which together cover it."""
    if not words:
        return ()
    function = function_words(words)
    found = []
    for start, end in pairwise(_starts(words, function)):
        stop = end
        while stop > start and words[stop - 1].is_punctuation:
            stop -= 1
        first = next((n for n in range(start, stop) if not words[n].is_punctuation), stop)
        tail = next((n for n in range(first, stop) if n in function), stop)
        last = tail
        while last > first and words[last - 1].is_punctuation:
            last -= 1
        parts = _part(words, first, last), _part(words, tail, stop), _part(words, stop, end)
        found.append(Bunsetsu(words[start:end], words[start].start, words[end - 1].end, *parts))
    return tuple(found)
