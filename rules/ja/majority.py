"""What the consistency rules share: the document's own habit is the standard."""

from collections.abc import Callable, Iterable, Iterator

from analysis.document import Document, Use
from analysis.index import Facet
from rules.finding import Finding, Related, Text


def commonest(
    document: Document, facet: Facet, key: str, among: Iterable[str], merit: Callable[[str], int] = lambda _: 0
) -> str:
    """The spelling that is used most; of equals, the one with most `merit`, and then the one that is used first."""
    counts = document.index.shelf(facet).counts[key]
    spellings = list(among)
    most = max(map(counts.__getitem__, spellings))
    equals = [spelling for spelling in spellings if counts[spelling] == most]
    if len(equals) == 1:
        return equals[0]
    return min(equals, key=lambda spelling: (-merit(spelling), document.uses(facet, key, spelling, 1)[0].source))


def departures(
    document: Document,
    facet: Facet,
    key: str,
    *,
    rare: str,
    usual: str,
    message: Text | None = None,
    mend: Callable[[Use], str] | None = None,
) -> Iterator[Finding]:
    """A finding for each use of the rare form, linked to the first use of the usual one.

    `mend` gives the candidate where that is not `usual` itself, or the empty string if there is none.
    """
    counts = document.index.shelf(facet).counts[key]
    ja, en = ("プロジェクト全体", "the project") if document.in_project(facet) else ("この文書", "one document")
    message = message or Text(
        ja=f"表記がゆれています。{ja}では「{usual}」が{counts[usual]}回、「{rare}」が{counts[rare]}回使われています。",
        en=f"Two spellings in {en}: {usual} ({counts[usual]}) and {rare} ({counts[rare]}).",
    )
    model = document.uses(facet, key, usual, 1)[0]
    related = (Related(model, Text(ja=f"ここでは「{model.text}」です。", en=f"Here it is {model.text}.")),)
    for use in document.uses(facet, key, rare):
        candidate = mend(use) if mend else usual
        yield Finding(use.span, message, (candidate,) if candidate else (), placed=use.placed, related=related)
