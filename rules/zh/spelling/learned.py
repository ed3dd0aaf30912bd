"""Near misses of words that no dictionary has: those of the word list, and those that the document repeats."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from weakref import WeakKeyDictionary

import numpy as np

from analysis.document import Document
from analysis.index import Keyword
from analysis.models.store import Array
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.zh import files, sounds
from analysis.zh.alphabet import FIRST_HAN
from analysis.zh.lexicon import Lexicon, lexicon
from rules.finding import Finding, Related, Text
from rules.zh.spelling.reviews import review_of

_TRIPLE = 3
_HABIT = 3
# A very common character is as likely a word of its own as a slip. The word list is surer ground than repetition.
_COMMON_FOR_LISTED, _COMMON_FOR_REPEATED = 30, 400

_searched: WeakKeyDictionary[Paragraph, tuple[frozenset[str], tuple[Finding, ...]]] = WeakKeyDictionary()


def _heard(known: Lexicon, symbols: Array) -> str:
    """A character for the usual sound of each symbol, without its tone. A word may not be cut as its near miss is."""
    return "".join(map(chr, (known.readings[symbols, 0] >> sounds.TONE_BITS).tolist()))


def _one_slip_apart(known: Lexicon, written: str, meant: str, common: int) -> bool:
    old, new = (known.alphabet.fold([word], margin=0).symbols for word in (written, meant))
    differ = old != new
    return bool(differ.sum() == 1 and old[differ][0] >= FIRST_HAN + common)


def _cuts_a_word(paragraph: Paragraph, span: Span, other: str) -> bool:
    """Whether a character that differs from `other` is part of a word that reaches out of the span: 用户返 of 返回."""
    written, other = (lexicon(files.MODELS).scripts.simplified(text) for text in (span.cut(paragraph.text), other))
    differing = [Span(n, n + 1).shifted(span.start) for n in range(len(written)) if written[n] != other[n]]
    words = (word for sentence in paragraph.sentences if span.overlaps(sentence) for word in sentence.words)
    return any(not span.covers(word) and any(one.overlaps(word) for one in differing) for word in words)


def _in_same_script(known: Lexicon, written: str, meant: str) -> str:
    """Only the character that differs changes, and to the form of the script around it."""
    old, new = (known.alphabet.fold([word], margin=1).symbols.tolist() for word in (written, meant))
    n = next(n for n in range(len(written)) if old[n + 1] != new[n + 1])
    lean = known.scripts.lean(written)
    clashes = lean * known.scripts.lean(meant[n]) < 0
    return written[:n] + (known.scripts.write(new[n : n + 3], lean > 0) if clashes else meant[n]) + written[n + 1 :]


@lru_cache(maxsize=4)
def _by_sound(known: Lexicon, words: frozenset[str]) -> dict[int, dict[str, list[str]]]:
    """By length, then by sound."""
    found: dict[int, dict[str, list[str]]] = {}
    for word in sorted(word for word in words if len(word) > 1 and not word.isascii()):
        symbols = known.alphabet.fold([word], margin=0).symbols
        if len(symbols) == len(word) and known.readings[symbols, 0].all():
            found.setdefault(len(word), {}).setdefault(_heard(known, symbols), []).append(word)
    return found


def _near_listed(paragraph: Paragraph, words: frozenset[str]) -> Iterator[Finding]:
    known = lexicon(files.MODELS)
    for sentence, (start, reviewed) in zip(paragraph.sentences, review_of(paragraph).sentences, strict=False):
        heard, origin = _heard(known, reviewed.symbols), reviewed.origin
        for length, listed in _by_sound(known, words).items():
            for at in (at for at in range(len(heard)) if heard[at : at + length] in listed):
                span = Span(start + int(origin[at]), start + int(origin[at + length - 1]) + 1)
                written = span.cut(paragraph.text)
                # What the corpus knows is right as it stands, and two characters of other words meet by chance.
                if len(written) != length or reviewed.known[at + length - 1] >= min(length, _TRIPLE + 1):
                    continue
                if length < _TRIPLE and any(w.end - w.start > 1 and span.overlaps(w) for w in sentence.words):
                    continue
                alike = listed[heard[at : at + length]]
                meant = [word for word in alike if _one_slip_apart(known, written, word, _COMMON_FOR_LISTED)]
                if meant and not _cuts_a_word(paragraph, span, meant[0]):
                    message = Text(
                        ja=f"「{written}」は、登録された「{meant[0]}」の誤りかもしれません。",
                        en=f"“{written}” may be a slip for “{meant[0]}” of the word list.",
                    )
                    yield Finding(span, message, tuple(_in_same_script(known, written, word) for word in meant))


def near_listed(document: Document, words: frozenset[str]) -> Iterator[Finding]:
    for placed in document.paragraphs if words else ():
        kept = _searched.get(placed.paragraph)
        if not kept or kept[0] is not words:
            kept = _searched[placed.paragraph] = words, tuple(_near_listed(placed.paragraph, words))
        yield from (replace(finding, placed=placed) for finding in kept[1])


def strange_triples(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of three characters in a row that hold a pair unknown to the corpus, by sound: names and terms."""
    for start, reviewed in review_of(paragraph).sentences:
        known, symbols, origin = lexicon(files.MODELS), reviewed.symbols, reviewed.origin
        spoken, heard = known.readings[symbols, 0] > 0, _heard(known, symbols)
        whole = spoken[:-2] & spoken[1:-1] & spoken[2:] & (origin[2:] - origin[:-2] == 2)
        for at in np.flatnonzero(whole & (np.minimum(reviewed.known[1:-1], reviewed.known[2:]) < 2)).tolist():
            span = Span(0, _TRIPLE).shifted(start + int(origin[at]))
            yield Keyword(heard[at : at + _TRIPLE], span.cut(paragraph.text), span)


def near_repeated(document: Document) -> Iterator[Finding]:
    shelf = document.index.shelf(strange_triples)
    for key in sorted(shelf.contested):
        counts, known = shelf.counts[key], lexicon(files.MODELS)
        uses, usual = max((count, spelling) for spelling, count in counts.items())
        lone = (spelling for spelling, count in counts.items() if count == 1 and uses >= _HABIT)
        for written in (spelling for spelling in lone if _one_slip_apart(known, spelling, usual, _COMMON_FOR_REPEATED)):
            (use,), (example,) = (document.uses(strange_triples, key, one, 1) for one in (written, usual))
            if any(_cuts_a_word(one.placed.paragraph, one.span, to) for one, to in ((use, usual), (example, written))):
                continue
            message = Text(
                ja=f"「{written}」は、この文書に{uses}回ある「{usual}」の誤りかもしれません。",
                en=f"“{written}” may be a slip for “{usual}”, which the document has {uses} times.",
            )
            related = Related(example, Text(ja=f"「{usual}」の例です。", en=f"“{usual}” is here."))
            candidate = _in_same_script(known, written, usual)
            yield Finding(use.span, message, (candidate,), placed=use.placed, related=(related,))
