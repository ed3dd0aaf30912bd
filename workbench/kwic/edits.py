"""Changes to the text, made through the rows of a view."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from analysis.document import Document, Use
from analysis.ja.variants import respelled
from analysis.prose import OPAQUE
from analysis.span import Span
from workbench.kwic.keywords import Headword
from workbench.kwic.view import Group, Row, View


class Replacement(NamedTuple):
    file: str
    span: Span
    """In the source."""
    text: str


class Unification(NamedTuple):
    spelling: str
    others: tuple[str, ...]
    """The spellings that give way to it."""
    places: int


class EditError(ValueError):
    """A change that cannot be made without loss."""


def sentence_of(row: Row) -> Use:
    return Use(row.placed, Span.of(row.entry.sentence))


def replaced(file: str, document: Document, use: Use, prose: str) -> Replacement:
    """Markup and wraps inside the stretch stay."""
    if not use.placed.block.can_hold(use.span, prose):
        raise EditError("the new text would end the string or comment that it stands in; change it in the text itself")
    text = document.rewrite(use, prose)
    if text.count(OPAQUE) > use.source.cut(document.source).count(OPAQUE):
        raise EditError(f"{OPAQUE} stands for code, maths or a URL, which can be moved only in the text itself")
    return Replacement(file, use.source, text)


def _unification(group: Group, spelling: str, others: list[Headword]) -> Unification:
    spellings = tuple(dict.fromkeys(other.spelling for other in others))
    return Unification(spelling, spellings, sum(len(group.rows[other]) for other in others))


def unifications(group: Group, headword: Headword) -> Iterator[Unification]:
    """The ways to settle a keyword's spelling: first among its variants, then among its homophones too."""
    seen = set()
    for others in (group.variants(headword), group.rivals(headword)):
        family = sorted([headword, *others], key=lambda one: -len(group.rows[one]))
        for target in family if others else ():
            way = _unification(group, target.spelling, [one for one in family if one.spelling != target.spelling])
            if way not in seen:
                seen.add(way)
                yield way


def unified(view: View, group: Group, spelling: str, others: Collection[str]) -> list[Replacement]:
    """Each use of the other spellings, respelled in its own inflected form."""
    if not (targets := [one for one in group.rows if one.spelling == spelling]):
        raise EditError(f"{spelling} is not a spelling of this group")
    # In kana, two words can have one spelling. Then the one is meant that is a variant: かえる of 変える, not of 帰る.
    target = max(targets, key=lambda one: sum(other.spelling in others for other in group.variants(one)))
    variants = group.variants(target)
    spelled = {one.spelling for one in variants}
    meant = (one for one in group.rivals(target) if one in variants or one.spelling not in spelled)
    rows = sorted((row for one in meant if one.spelling in others for row in group.rows[one]), key=lambda r: r.number)
    return [replaced(row.file, view.documents[row.file], row.use, _inflected(row, target)) for row in rows]


def _inflected(row: Row, target: Headword) -> str:
    from analysis.ja.inflection import inflected

    own = row.entry.headword
    if not own.inflects:
        return target.spelling
    if own.key == target.key and own.reading != "くる":
        return respelled(row.use.text, own.spelling, target.spelling)
    # Homophones may conjugate differently: 変え(て) and 帰っ(て).
    words = row.entry.sentence.words
    n = next(n for n, word in enumerate(words) if word.start == row.entry.start)
    following = words[n + 1] if n + 1 < len(words) else None
    stem, ending = inflected(target.spelling, words[n], following)
    if following and ending != following.text:
        raise EditError(f"{row.use.text}{following.text} does not inflect as {target.spelling} does")
    return stem
