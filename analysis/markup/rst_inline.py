"""The inline markup of reStructuredText."""

import re

from analysis.markup.writer import Writer

_TOKEN = re.compile(
    r"``(?P<literal>[^`]{1,2000}+(?:`[^`]{1,2000}+){0,9})``"
    r"|(?::(?P<role>[A-Za-z][\w:.+-]{0,40}):|_)?`(?P<text>[^`]{1,2000}+)`(?:(?P<link>__?)|:[a-z]{1,20}:)?"
    r"|(?P<noun>\|[^|\s][^|\n]{0,60}\|_{0,2})"
    r"|\[(?:[0-9]{1,4}|#[\w-]{0,40}|\*|[A-Za-z][\w.-]{0,40})\]_"
    r"|\\(?P<escaped>[\s\S]?)"
    # Stars between spaces, or within a Latin word, are arithmetic.
    r"|(?<![\sA-Za-z0-9*])\*++|(?<!\*)\*++(?![\sA-Za-z0-9])|(?<=\s)\*++(?=\S)|(?<=[^\s*])\*++(?=\s)"
    r"|(?::[A-Za-z][\w:.+-]{0,40}:)?`++|(?<=[^\W_])__?(?![A-Za-z0-9_])(?!\w)"
)
_TARGET = re.compile(r"\s?<[^<>]*+>\Z")
_PROSE_ROLES = {"emphasis", "strong", "term", "dfn", "abbr", "index", "title-reference", "sub", "sup"}
_STRUCK_ROLES = {"del", "strike", "strikethrough", "s"}


def _interpreted(writer: Writer, token: re.Match[str]) -> None:
    start, end = token.span("text")
    target = _TARGET.search(writer.source, start, end)
    if token["role"] in _STRUCK_ROLES:
        writer.struck()
    elif target and target.start() > start and token["role"] not in ("code", "math", "samp", "literal"):
        writer.text(start, target.start())
    elif not target and (token["link"] or token["role"] in _PROSE_ROLES):
        writer.text(start, end)
    else:
        writer.opaque(*token.span())


def read_inline(writer: Writer, start: int, end: int) -> None:
    for token in _TOKEN.finditer(writer.source, start, end):
        writer.text(start, token.start())
        start = token.end()
        if token["literal"] or token["noun"]:
            writer.opaque(*token.span())
        elif token["text"]:
            _interpreted(writer, token)
        elif (token["escaped"] or " ").strip():
            writer.character(*token.span(), token["escaped"])
    writer.text(start, end)
