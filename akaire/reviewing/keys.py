"""The keys that answer the finding on show."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from akaire.files import sources
from akaire.reviewing.walk import Walk
from akaire.terminal.language import chosen
from workbench import remedies


class Offer(NamedTuple):
    key: str
    title: str
    take: Callable[[], Path | None]
    """Gives the file that it wrote, unless that is the document."""


def is_editable(walk: Walk) -> bool:
    return not sources.is_docx(walk.source.name)


def corrections(walk: Walk) -> Iterator[Offer]:
    mark = walk.waiting[0]
    for key, proposal, candidate in zip(remedies.CANDIDATE_KEYS, mark.proposals, mark.candidates, strict=False):
        title = remedies.correction(mark, proposal).say(chosen())
        yield Offer(key, title, partial(walk.correct, [(mark.span, candidate)]))
    if len(edits := remedies.alike(mark, walk.waiting)) > 1:
        yield Offer(remedies.ALL_KEY, remedies.all_alike(mark, len(edits)).say(chosen()), partial(walk.correct, edits))


def dismissals(walk: Walk) -> Iterator[Offer]:
    yield Offer(remedies.DISMISS_KEY, remedies.DISMISSING.say(chosen()), walk.dismiss)
    if term := remedies.term_of(walk.result.document, walk.waiting[0]):
        for name, key in remedies.LIST_KEYS.items():
            yield Offer(key, remedies.listing(term, name).say(chosen()), partial(walk.list_word, term, name))
