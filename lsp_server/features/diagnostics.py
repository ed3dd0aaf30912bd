"""Findings as diagnostics."""

from lsprotocol import types

from lsp_server.protocol.text import Text
from lsp_server.protocol.transport import Transport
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


def publish(transport: Transport, document: OpenDocument, marks: list[Mark]) -> None:
    found = [as_json(document.uri, document.text, mark) for mark in marks]
    send(transport, {"uri": document.uri, "version": document.version, "diagnostics": found})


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
