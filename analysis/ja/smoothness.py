"""Which of several rewritings the tagger reads most easily: a rough ranking that needs no trained model."""

from collections.abc import Iterable

from analysis.ja import mecab
from analysis.prose import OPAQUE
from analysis.span import Span

_CONTEXT = 12


def gains(text: str, span: Span, candidates: Iterable[str]) -> dict[str, int]:
    """How far each candidate lowers the cost of the tagger's best path, the best first."""
    left = text[max(0, span.start - _CONTEXT) : span.start].replace(OPAQUE, "Ａ")
    right = text[span.end : span.end + _CONTEXT].replace(OPAQUE, "Ａ")
    now = mecab.parse(left + span.cut(text) + right)[1]
    found = {candidate: now - mecab.parse(left + candidate + right)[1] for candidate in candidates}
    return dict(sorted(found.items(), key=lambda item: -item[1]))
