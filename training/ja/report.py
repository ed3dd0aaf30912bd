"""The figures of a cross-validation, from which the thresholds of `sensitivity` are chosen."""

from collections.abc import Sequence

from analysis.ja.statistics.engine import Repair
from training.ja.examples import Example

Verdicts = Sequence[tuple[float, Sequence[Repair]]]

_THRESHOLDS = (0.3, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.9)


def _outcome(example: Example, verdicts: Verdicts, threshold: float) -> tuple[bool, bool, int]:
    """Whether the error is found, whether it is mended, and the number of alarms."""
    edits = [repairs[0].edit for chance, repairs in verdicts if chance >= threshold]
    mended = any(map(example.is_mended_by, edits))
    return mended or any(map(example.is_touched_by, edits)), mended, len(edits)


def report(examples: Sequence[Example], verdicts: Sequence[Verdicts]) -> str:
    lines = ["file, threshold: found %, mended %, correct sentences flagged %, their alarms per 10,000 characters"]
    for origin in sorted({example.origin for example in examples if example.real}):
        kind = origin.partition("-")[0]
        judged = [(e, v) for e, v in zip(examples, verdicts, strict=True) if e.origin.startswith(kind)]
        for threshold in _THRESHOLDS:
            wrong = [_outcome(e, v, threshold) for e, v in judged if e.real and e.text != e.fixed]
            right = [(len(e.text), _outcome(e, v, threshold)[2]) for e, v in judged if e.text == e.fixed]
            found, mended = (100 * sum(outcome[n] for outcome in wrong) / max(1, len(wrong)) for n in (0, 1))
            flagged = 100 * sum(alarms > 0 for _, alarms in right) / len(right)
            rate = 10_000 * sum(alarms for _, alarms in right) / sum(size for size, _ in right)
            lines.append(f"{origin}, {threshold:.2f}: {found:5.1f} {mended:5.1f} {flagged:5.1f} {rate:5.1f}")
    return "\n".join(lines)
