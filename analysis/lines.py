"""Lines and columns, as a person counts them: from 1, in code points."""

from bisect import bisect_right

from analysis.markup.base import LINE_END
from analysis.span import Span


class Lines:
    def __init__(self, source: str) -> None:
        self._starts = [0, *(match.end() for match in LINE_END.finditer(source))]

    def line(self, offset: int) -> int:
        return bisect_right(self._starts, offset)

    def place(self, span: Span) -> dict[str, int]:
        """With the fields that a finding has in JSON."""
        line = self.line(span.start)
        return {"line": line, "column": span.start - self._starts[line - 1] + 1, "start": span.start, "end": span.end}
