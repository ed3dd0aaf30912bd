"""A whole document: its paragraphs in their places, its sections and its index."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice
from operator import itemgetter
from typing import Any, ClassVar, NamedTuple, TypeVar

from analysis.index import Facet, Index
from analysis.limits import MOST_INNER_PARAGRAPHS
from analysis.prose import Block, Role
from analysis.span import Located, Span
from analysis.structure import Paragraph

T = TypeVar("T")


class Placed(NamedTuple):
    """A paragraph where it stands. Identical paragraphs share one `Paragraph`."""

    number: int
    paragraph: Paragraph
    block: Block
    origin: int
    """What the block's source offsets count from."""
    elsewhere: str = ""
    """For a place in another file of the project, that file and the line."""

    def source(self, span: Span) -> Span:
        return self.block.source(span).shifted(self.origin)

    def source_offsets(self, start: int, end: int) -> tuple[int, int]:
        """`source` for the views that ask it of every word; most lie in one stretch without markup."""
        runs = self.block.runs
        n = bisect_right(runs, (start + 1,)) - 1
        at, first, last, literal = runs[n]
        if literal and start < end <= at + last - first:
            return self.origin + first + start - at, self.origin + first + end - at
        return self.source(Span(start, end))

    @property
    def extent(self) -> Span:
        return self.source(Span(0, len(self.paragraph.text)))


class Use(NamedTuple):
    """A stretch of one paragraph's prose."""

    placed: Placed
    span: Span

    @property
    def text(self) -> str:
        return self.span.cut(self.placed.paragraph.text)

    @property
    def source(self) -> Span:
        return self.placed.source(self.span)


class Section(NamedTuple):
    heading: Placed | None
    """None for what comes before the first heading."""
    body: tuple[Placed, ...]


@dataclass(frozen=True, eq=False)
class Document:
    source: str
    paragraphs: Sequence[Placed]
    index: Index
    """Shared with the draft's later versions, and true of the latest only."""
    _memo: dict[Any, Any] = field(default_factory=dict)
    in_project: ClassVar[bool] = False
    """Whether the index counts the project's other files too."""

    @cached_property
    def sections(self) -> tuple[Section, ...]:
        sections: list[tuple[Placed | None, list[Placed]]] = [(None, [])]
        for placed in self.paragraphs:
            if placed.paragraph.prose.role is Role.HEADING:
                sections.append((placed, []))
            else:
                sections[-1][1].append(placed)
        return tuple(Section(heading, tuple(body)) for heading, body in sections if heading or body)

    @cached_property
    def _places(self) -> dict[Paragraph, list[Placed]]:
        places: dict[Paragraph, list[Placed]] = {}
        for placed in self.paragraphs:
            places.setdefault(placed.paragraph, []).append(placed)
        return places

    @cached_property
    def languages(self) -> frozenset[str]:
        return frozenset(placed.paragraph.language for placed in self.paragraphs) - {""}

    def in_language(self, language: str) -> "Document":
        """Without the paragraphs in other languages, whose words must not count among this one's."""
        # Kept in its own memo, a document would be a cycle, and each keystroke's would wait for a collection.
        return self if self.languages <= {language} else self.once(Document._only, language)

    def _only(self, language: str) -> "Document":
        own = (placed for placed in self.paragraphs if placed.paragraph.language in (language, ""))
        paragraphs = [Placed(number, *placed[1:]) for number, placed in enumerate(own)]
        index = self.index.by_language.setdefault(language, Index())
        index.update(placed.paragraph for placed in paragraphs)
        return Document(self.source, paragraphs, index)

    def uses(self, facet: Facet, key: str, spelling: str, limit: int | None = None) -> list[Use]:
        """Where a keyword stands, in order; or the first `limit` places."""
        shelf = self.index.shelf(facet)
        holding = chain.from_iterable(map(self._places.__getitem__, shelf.holders(key, spelling)))
        found = (
            Use(placed, span)
            for placed in sorted(holding, key=itemgetter(0))
            for its_key, its_spelling, span in shelf.keywords(placed.paragraph)
            if its_spelling == spelling and its_key == key
        )
        return list(islice(found, limit))

    def at(self, offset: int) -> tuple[Placed, int] | None:
        """The paragraph at an offset of the source, and the offset in its prose."""
        n = bisect_right(self.paragraphs, offset, key=lambda placed: placed.extent.start) - 1
        # A footnote is a paragraph inside another, which goes on after it.
        around = reversed(self.paragraphs[max(0, n - MOST_INNER_PARAGRAPHS) : n + 1])
        if not (placed := next((one for one in around if offset <= one.extent.end), None)):
            return None
        return placed, placed.block.offset(offset - placed.origin)

    def enclosing(self, offset: int) -> list[Span]:
        """The word, compound, bunsetsu, sentence and paragraph around an offset of the source, each if it is larger."""
        if not (at := self.at(offset)):
            return []
        placed, spans = at[0], []
        if found := placed.paragraph.word_at(at[1]):
            sentence, word = found
            bunsetsu = next(one for one in sentence.bunsetsu if one.end >= word.end)
            parts: list[Located] = [word, bunsetsu.head, bunsetsu, sentence]
            spans = [placed.source(Span.of(part)) for part in parts if Span.of(part).covers(word)]
        return [span for span in dict.fromkeys([*spans, placed.extent]) if span.start <= offset <= span.end]

    def rewrite(self, use: Use, replacement: str) -> str:
        """What must replace `use.source` for the prose to read `replacement`."""
        return use.placed.block.rewrite(self.source, use.placed.origin, use.span, replacement)

    def once(self, derive: Callable[..., T], *arguments: Any) -> T:
        """`derive(self, *arguments)`, computed once for all the rules that need it."""
        key = derive, arguments
        if key not in self._memo:
            self._memo[key] = derive(self, *arguments)
        result: T = self._memo[key]
        return result
