"""The `akaire.kwic` command."""

from typing import Any

from analysis import kwic
from lsp_server.document import OpenDocument
from lsp_server.session import Command, Session


async def _rows(_: Session, document: OpenDocument, __: dict[str, Any]) -> dict[str, object]:
    structured = (await document.finished()).document
    return {
        "rows": [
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
    }


COMMANDS: dict[str, Command] = {"akaire.kwic": _rows}
