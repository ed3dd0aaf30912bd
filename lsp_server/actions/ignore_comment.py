"""Where an ignore comment can go without changing what the document says."""

from analysis.markup.base import LINE_END, Markup, Memo
from analysis.prose import Prose, Role
from analysis.span import Span
from lsp_server.protocol.text import Text
from lsp_server.state.document import OpenDocument
from proofreader.mark import Mark

# Characters around the mark that are parsed again for the trial, at most.
_REACH = 5_000


def insertion(document: OpenDocument, mark: Mark) -> tuple[Span, str] | None:
    """None if there is no such place: in Markdown a comment line cuts a wrapped paragraph or a table in two."""
    text, markup = document.text, document.draft.markup
    if not markup.comment:
        return None
    comment = markup.comment.replace("{}", f"akaire-disable-next-line {mark.code}")
    line = Span(*text.line_around(mark.span.start))
    written = line.cut(text.source)
    line_end = LINE_END.search(text.source, max(0, line.start - 2))
    indent = written[: len(written) - len(written.lstrip(" \t"))]
    trials = [(line.start, f"{indent}{comment}\n".replace("\n", line_end[0] if line_end else "\n"))]
    if line.start and (above := Span(*text.line_around(line.start - 1))).cut(text.source).strip():
        at_end_of_above = above.start + len(above.cut(text.source).rstrip(" \t\\")), comment
        at = document.known().document.at(mark.span.start)
        # A line of its own would leave the words as they are, but make two lists of one.
        trials.insert(0 if at and at[0].paragraph.prose.role is Role.ITEM else 1, at_end_of_above)

    start, end = _between_blank_lines(text, line)
    prose, comments = _parsed(markup, text.source[start:end])
    for place, new in trials:
        if _parsed(markup, text.source[start:place] + new + text.source[place:end]) == (prose, comments + 1):
            return Span(place, place), new
    return None


def _between_blank_lines(text: Text, line: Span) -> Span:
    start, end = line
    while (
        start > max(0, line.start - _REACH) and (above := Span(*text.line_around(start - 1))).cut(text.source).strip()
    ):
        start = above.start
    while end < line.end + _REACH and (line_end := LINE_END.match(text.source, end)):
        if not (below := Span(*text.line_around(line_end.end()))).cut(text.source).strip():
            break
        end = below.end
    return Span(start, end)


def _parsed(markup: Markup, source: str) -> tuple[list[Prose], int]:
    pieces = [piece for _, piece in markup.parse(source, Memo())]
    return [block.prose for piece in pieces for block in piece.blocks], sum(len(piece.comments) for piece in pieces)
