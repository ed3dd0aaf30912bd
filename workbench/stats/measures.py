"""A text in figures: lengths, scripts, sentence endings and the longest sentences."""

import re
import statistics
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from analysis.document import Document, Use
from analysis.ja.sentence_ending import ending_words
from analysis.lines import Lines
from analysis.prose import OPAQUE, Role
from analysis.script import HIRAGANA, KANJI, KATAKANA
from analysis.span import Span
from workbench.languages import main_language

_SCRIPTS = {
    "kanji": re.compile(f"[{KANJI}]"),
    "hiragana": re.compile(f"[{HIRAGANA}ゝゞ]"),
    "katakana": re.compile(f"[{KATAKANA}ヽヾｦ-ﾟ]"),
    "latin": re.compile("[A-Za-zÀ-ÖØ-öø-ɏＡ-Ｚａ-ｚ]"),
    "digits": re.compile("[0-9０-９]"),
}
_UNCOUNTED = re.compile(rf"[\s{OPAQUE}]")
_LISTED = 10


def length(text: str) -> int:
    """In characters, without spaces, code, maths and URLs."""
    return len(_UNCOUNTED.sub("", text))


def running_sentences(document: Document) -> Iterator[Use]:
    """Without headings and table cells, which would pull the lengths down."""
    for placed in document.paragraphs:
        if placed.paragraph.prose.role not in (Role.HEADING, Role.CELL):
            yield from (Use(placed, Span.of(sentence)) for sentence in placed.paragraph.sentences)


def _spread(lengths: Sequence[int]) -> dict[str, float]:
    some = lengths or [0]
    return {"mean": round(statistics.fmean(some), 1), "median": statistics.median(some), "max": max(some)}


def _shares(counts: Sequence[tuple[str, int]], total: int) -> dict[str, dict[str, float]]:
    return {name: {"count": count, "share": round(count / max(1, total), 4)} for name, count in counts}


def measures(document: Document) -> dict[str, Any]:
    paragraphs = [placed.paragraph for placed in document.paragraphs]
    sentences = [sentence for paragraph in paragraphs for sentence in paragraph.sentences]
    text = _UNCOUNTED.sub("", "".join(paragraph.text for paragraph in paragraphs))
    scripts = [(name, pattern.subn("", text)[1]) for name, pattern in _SCRIPTS.items()]
    japanese = [sentence for paragraph in paragraphs if paragraph.language == "ja" for sentence in paragraph.sentences]
    endings = Counter("".join(word.text for word in words) for words in map(ending_words, japanese) if words)
    running, lines = list(running_sentences(document)), Lines(document.source)
    items = sum(paragraph.prose.role is Role.ITEM for paragraph in paragraphs)
    return {
        "language": main_language([document]),
        "characters": len(text),
        "paragraphs": len(paragraphs) - items,
        "items": items,
        "sentences": len(sentences),
        "bunsetsu": sum(len(sentence.bunsetsu) for sentence in japanese),
        "words": sum(not word.is_punctuation for sentence in sentences for word in sentence.words),
        "sentence_length": _spread([length(use.text) for use in running]),
        "sentence_words": _spread([len(use.text.split()) for use in running if use.placed.paragraph.language == "de"]),
        "paragraph_length": _spread([length(one.text) for one in paragraphs if one.prose.role is Role.BODY]),
        "scripts": _shares([*scripts, ("other", len(text) - sum(count for _, count in scripts))], len(text)),
        "endings": _shares(endings.most_common(_LISTED), endings.total()),
        "longest_sentences": [
            {"length": length(use.text), "text": use.text, **lines.place(use.source)}
            for use in sorted(running, key=lambda use: -length(use.text))[:_LISTED]
        ],
    }
