"""Findings as diagnostics."""

from weakref import WeakKeyDictionary

from lsprotocol import types

from lsp_server.protocol.text import Text
from lsp_server.protocol.transport import Transport, encoded
from lsp_server.state.document import OpenDocument
from proofreader.mark import Mark
from rules.finding import Severity

_SOURCE = "akaire"
_SEVERITIES = {
    Severity.ERROR: types.DiagnosticSeverity.Error,
    Severity.WARNING: types.DiagnosticSeverity.Warning,
    Severity.INFORMATION: types.DiagnosticSeverity.Information,
    Severity.HINT: types.DiagnosticSeverity.Hint,
}

# The protocol wants every diagnostic again after each keystroke, though few have moved to another line or column.
_published: WeakKeyDictionary[OpenDocument, dict[object, bytes]] = WeakKeyDictionary()


def publish(transport: Transport, document: OpenDocument, marks: list[Mark]) -> None:
    known, corners = _published.get(document, {}), document.text.corners
    found: list[bytes] = []
    now: dict[object, bytes] = {}
    for mark in marks:
        key = mark.identity, corners(*mark.span), *[corners(*place.span) for place in mark.related]
        now[key] = one = known.get(key) or encoded(as_json(document.uri, document.text, mark))
        found.append(one)
    _published[document] = now
    params = encoded(document.uri), encoded(document.version), b",".join(found)
    transport.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, b'{"uri":%s,"version":%s,"diagnostics":[%s]}' % params)


def send(transport: Transport, params: dict[str, object]) -> None:
    transport.send({"method": types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, "params": params})


def diagnostic(document: OpenDocument, mark: Mark) -> types.Diagnostic:
    """Enough of a published diagnostic for an editor to tell which one an action mends."""
    where = document.text.range(*mark.span)
    return types.Diagnostic(where, mark.message, _SEVERITIES[mark.severity], mark.code, source=_SOURCE)


def as_json(uri: str, text: Text, mark: Mark) -> dict[str, object]:
    json_range = text.json_range
    return {
        "range": json_range(*mark.span),
        "severity": _SEVERITIES[mark.severity].value,
        "code": mark.code,
        "source": _SOURCE,
        "message": mark.message,
        "relatedInformation": [
            {"location": {"uri": uri, "range": json_range(*place.span)}, "message": place.message}
            for place in mark.related
        ],
        "data": {"explanation": mark.explanation, "candidates": mark.candidates, "doubt": mark.is_doubt},
    }
