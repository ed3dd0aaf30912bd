"""One document as it is written: each version costs only the paragraphs that are new in it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import compress
from typing import TYPE_CHECKING, NamedTuple

from analysis.batching import batches
from analysis.document import Document, Placed
from analysis.engine.reviewer import verdicts_on_disk
from analysis.index import Index
from analysis.markup.base import Markup
from proofreader.checked import CheckedParagraphs
from proofreader.dismissals import Dismissal, undismissed
from proofreader.mark import Mark
from proofreader.marking import Marker
from proofreader.runner import Proofreader
from proofreader.settling import settled
from proofreader.sifting import sifted
from proofreader.version import Parser
from rules.finding import Finding
from rules.rule import Rule

if TYPE_CHECKING:
    from proofreader.notes import StoredNotes

# Characters a step. An editor waits for a step, about 0.1 s; with no one waiting, longer ones run the network faster.
_STEP, _LONG_STEP = 2_500, 7_000
# A text that is checked in one go is indexed in parts of this many characters, and their words are then let go.
_PART = 150_000
# The notes on a longer text would push each other out of the store.
_LONGEST_NOTED = 2_000_000


class Result(NamedTuple):
    document: Document
    marks: list[Mark]


class Draft:
    """Not for use by two threads at once."""

    def __init__(self, proofreader: Proofreader, markup: Markup, *, cached: bool = False) -> None:
        """`cached` lets the first version use and add to what is kept on disk; half-typed ones are not worth it."""
        self.proofreader = proofreader
        self.markup = markup
        self.widen: Callable[[Document], Document] | None = None
        """Sets the document among the other files of its project, where it is judged by those too."""
        self.dismissals: Sequence[Dismissal] = ()
        self._is_cached = cached and proofreader.settings.cache
        self._notes: StoredNotes | None = None
        self._parser = Parser(markup, detects_language=proofreader.settings.language == "auto")
        self._index = Index()
        self._checked = CheckedParagraphs()
        self._flagged: dict[Placed, tuple[tuple[Rule, Finding], ...]] = {}
        self._marker = Marker(proofreader)
        self._version = self._parser.parse("")
        self._is_complete = True

    def check(self, source: str) -> Result:
        indexed = 0.0
        for done in self.revise(source, _LONG_STEP):
            if (done - indexed) * len(source) > _PART and self.proofreader.has_rules:
                self._index_part()
                indexed = done
        return self.result()

    def revise(self, source: str, step: int = _STEP) -> Iterator[float]:
        """Analyse a new version in steps, giving the share that is done between them.

        The caller may stop at any step and start on a later version; no work is lost.
        """
        self._version, self._is_complete = self._parser.parse(source), False
        new = self._checked.missing(block.prose for block in self._index.layout.new_among(self._version.blocks))
        if self._is_cached and not self._notes and len(source) <= _LONGEST_NOTED:
            from proofreader.notes import StoredNotes

            self._notes = StoredNotes(self.proofreader)
        done = 0
        for batch in batches(new, step, lambda prose: len(prose.text)):
            notes = self._notes.load(batch) if self._notes else ()
            with verdicts_on_disk(self._is_cached):
                self._checked.by_prose.update(zip(batch, self.proofreader.check_paragraphs(batch, notes), strict=True))
            done += len(batch)
            if done < len(new):
                yield done / len(new)
        self._is_complete, self._is_cached = True, False

    def result(self) -> Result:
        """What is known of the latest version. Until `revise` has run out, document rules are left out."""
        document = self._document()
        found = [(placed, rule, finding) for placed, some in self._flagged.items() for rule, finding in some]
        if self._is_complete:
            found += self.proofreader.check_document(document, self.widen)
            if self._notes:
                self._notes.save(placed.paragraph for placed in document.paragraphs)
                self._notes = None
        marks = self._marker.marks(document, found)
        marks = sifted(marks, document, self._version.ignored, self.proofreader, self.markup)
        return Result(document, undismissed(document, marks, self.dismissals))

    def fixed(self, source: str) -> tuple[str, Result]:
        """The source with safe fixes applied until none is left, and what remains to be said of it. See `settled`."""
        rounds = settled(source, lambda text: self.check(text).marks)
        return rounds[-1].text if rounds else source, self.result()

    def _document(self) -> Document:
        """The paragraphs of the latest version that have been analysed, placed and indexed."""
        blocks, origins, checked = self._version.blocks, self._version.origins, self._checked.by_prose
        if not self._is_complete:
            ready = [block.prose in checked for block in blocks]
            blocks, origins = list(compress(blocks, ready)), list(compress(origins, ready))
        gone, came = change = self._index.update(blocks, origins, lambda n: checked[blocks[n].prose].paragraph)
        for placed in gone:
            self._flagged.pop(placed, None)
        self._flagged.update((placed, found) for placed in came if (found := checked[placed.block.prose].findings))
        self._checked.follow(change)
        return Document(self._version.source, self._index.layout.paragraphs, self._index)

    def _index_part(self) -> None:
        """Keep only what the document rules need of the paragraphs so far. Running them once shows what that is."""
        self._parser.forget()
        self._index.is_split = True
        document = self._document()
        if not document.languages <= self._index.by_language.keys():
            self.proofreader.check_document(document)
        for language in document.languages:
            document.in_language(language)
        for placed in document.paragraphs:
            placed.paragraph.forget()
