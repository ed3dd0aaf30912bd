"""The `akaire.kwic` command."""

from types import SimpleNamespace
from typing import Any

from analysis import kwic
from lsp_server.document import OpenDocument
from lsp_server.session import Command, Session


async def _rows(_session: Session, document: OpenDocument, _argument: dict[str, Any]) -> SimpleNamespace:
    structured = (await document.finished()).document
    rows = [
        {
            "keyword": row.keyword,
            "reading": row.reading,
            "left": row.left,
            "right": row.right,
            "uri": document.uri,
            "range": document.text.json_range(*row.span),
        }
        for row in kwic.rows(structured)
    ]
    return SimpleNamespace(rows=rows)  # pygls sends this as it is, where it would copy a dict value by value.


COMMANDS: dict[str, Command] = {"akaire.kwic": _rows}
