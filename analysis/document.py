"""A whole document: its paragraphs in their places, its sections and its index."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, starmap
from typing import Any, NamedTuple, TypeVar

from analysis.index import Facet, Index
from analysis.layout import Placed as Placed
from analysis.limits import MOST_INNER_PARAGRAPHS
from analysis.prose import Role
from analysis.span import Located, Span

T = TypeVar("T")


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
    """It and the paragraphs' places are shared with the draft's later versions, and true of the latest only."""
    _memo: dict[Any, Any] = field(default_factory=dict)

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
    def languages(self) -> frozenset[str]:
        return frozenset(self.index.languages) - {""}

    def in_language(self, language: str) -> "Document":
        """Without the paragraphs in other languages, whose words must not count among this one's."""
        # Kept in its own memo, a document would be a cycle, and each keystroke's would wait for a collection.
        is_whole = self.languages <= {language} and not self.index.is_split
        return self if is_whole else self.once(Document._only, language)

    def _only(self, language: str) -> "Document":
        own = [placed for placed in self.paragraphs if placed.paragraph.language in (language, "")]
        index = self.index.by_language.get(language) or self.index.by_language.setdefault(language, Index())
        blocks = [placed.block for placed in own]
        index.update(blocks, [placed.origin for placed in own], lambda n: own[n].paragraph)
        return Document(self.source, index.layout.paragraphs, index)

    def in_project(self, _facet: Facet, /) -> bool:
        """Whether the counts of a facet take in the project's other files too."""
        return False

    def uses(self, facet: Facet, key: str, spelling: str, limit: int | None = None) -> list[Use]:
        """Where a keyword stands, in order; or the first `limit` places."""
        return list(starmap(Use, islice(self.index.shelf(facet).places(key, spelling), limit)))

    def by_key(self, facet: Facet, judge: Callable[..., Iterable[T]], *arguments: Any) -> Iterator[T]:
        """All that `judge(self, key, *arguments)` gives for the keys that have more than one spelling.

        It may look at that key's counts and uses alone, for it is asked again only when they change.
        """
        question = judge, arguments, self.in_project(facet)
        answers = self.index.shelf(facet).answers(question, lambda key: list(judge(self, key, *arguments)))
        return chain.from_iterable(answers.values())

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
