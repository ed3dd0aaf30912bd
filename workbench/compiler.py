"""The text compiler's object code: structured text as data, or as words for speech, braille and search."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from analysis.bunsetsu import Bunsetsu
from analysis.document import Document, Placed
from analysis.ja.compound_tree import Tree, bracketed, tree
from analysis.lines import Lines
from analysis.prose import OPAQUE
from analysis.script import has_kanji
from analysis.span import Located, Span
from analysis.structure import Sentence
from analysis.word import Word

_NOMINAL = ("名詞", "形状詞", "接頭辞", "接尾辞")
_FEATURES = ("reading", "base", "lemma", "pos", "subpos", "conjugation", "form")


def _is_nominal(word: Word) -> bool:
    return word.pos in _NOMINAL and not word.form and word.text != OPAQUE


def _runs(bunsetsu: Bunsetsu, trees: bool) -> Iterator[tuple[list[Word], Tree | None]]:
    """Its words in runs, each compound with its tree."""
    for in_compound, group in groupby(bunsetsu.words, lambda word: _is_nominal(word) and word.end <= bunsetsu.head.end):
        run = list(group)
        yield run, tree(run) if in_compound and len(run) > 1 and trees else None


def _place(placed: Placed, thing: Located) -> dict[str, int]:
    return placed.source(Span.of(thing))._asdict()


def _bunsetsu(placed: Placed, one: Bunsetsu) -> dict[str, Any]:
    return {
        "text": one.text,
        **_place(placed, one),
        "head": one.head.text,
        "tail": one.tail.text,
        "punctuation": one.punctuation.text,
        "compounds": [node for _, node in _runs(one, placed.paragraph.language == "ja") if node],
        "words": [
            {"text": word.text, **_place(placed, word), **{name: getattr(word, name) for name in _FEATURES}}
            for word in one.words
        ],
    }


def _sentence(placed: Placed, sentence: Sentence) -> dict[str, Any]:
    bunsetsu = [_bunsetsu(placed, one) for one in sentence.bunsetsu]
    return {"text": sentence.text, **_place(placed, sentence), "bunsetsu": bunsetsu}


def structure(document: Document) -> list[dict[str, Any]]:
    """The paragraphs. `start` and `end` count code points of the source."""
    lines = Lines(document.source)
    return [
        {
            "text": placed.paragraph.text,
            **lines.place(placed.extent),
            "role": placed.paragraph.prose.role.value,
            "language": placed.paragraph.language,
            "sentences": [_sentence(placed, sentence) for sentence in placed.paragraph.sentences],
        }
        for placed in document.paragraphs
    ]


def _written(document: Document, placed: Placed, word: Word, readings: bool) -> str:
    if word.text == OPAQUE:
        return " ".join(placed.source(Span.of(word)).cut(document.source).split())
    return f"{word.text}[{word.reading}]" if readings and has_kanji(word.text) and word.lemma else word.text


def _labelled(node: Tree, labels: Iterator[str]) -> Tree:
    return next(labels) if isinstance(node, str) else (_labelled(node[0], labels), _labelled(node[1], labels))


def word_lists(document: Document, *, readings: bool = False, trees: bool = False) -> list[list[str]]:
    """The words of each sentence, and an empty list between paragraphs."""
    lines: list[list[str]] = []
    for placed in document.paragraphs:
        lines += [[]] * bool(lines)
        with_trees = trees and placed.paragraph.language == "ja"
        for sentence in placed.paragraph.sentences:
            pieces = []
            for run, node in (run for one in sentence.bunsetsu for run in _runs(one, with_trees)):
                texts = [_written(document, placed, word, readings) for word in run if word.text.strip()]
                pieces += [bracketed(_labelled(node, iter(texts)))] if node else texts
            lines.append(pieces)
        if not placed.paragraph.sentences:
            lines.append(placed.paragraph.text.split())
    return lines
