"""The figures of a cross-validation, from which the thresholds of `sensitivity` are chosen."""

from collections.abc import Sequence

import numpy as np

from analysis.ja.statistics.engine import Repair
from analysis.script import has_kanji
from training import pairs
from training.ja import alarm_labels
from training.ja.examples import AROUND, Example, Label

Verdicts = list[tuple[float, list[Repair]]]

_WORTH_READING = 0.3
_THRESHOLDS = np.array([0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9])
_REGISTERS = {
    "Wikipedia": ("wikipedia-general", "wikipedia-jaquad", "wikipedia-misc", "wikinews"),
    "manuals": (AROUND, "docs", "help", "textbooks"),
    "fiction": ("fiction", "aozora"),
    "casual": ("blogs", "chat", "dialogue"),
    "all": ("",),
}


def _is_conversion(example: Example) -> bool:
    start, end, meant = pairs.difference(example.text, example.fixed)
    return start < end and bool(meant and has_kanji(example.text[start:end] + meant))


def _found(judged: Sequence[tuple[Example, Verdicts]], *, mended: bool = False) -> list[float]:
    def best(example: Example, verdicts: Verdicts) -> float:
        right = example.is_mended_by if mended else example.is_touched_by
        return max((chance for chance, repairs in verdicts if right(repairs[0].edit)), default=0)

    chances = np.array([best(*one) for one in judged])
    return [100 * np.count_nonzero(chances >= threshold) / max(1, len(chances)) for threshold in _THRESHOLDS]


def report(examples: Sequence[Example], verdicts: Sequence[Verdicts]) -> str:
    judged = list(zip(examples, verdicts, strict=True))
    real = [one for one in judged if one[0].label is Label.REAL_ERROR and one[0].origin.endswith(".jsonl")]
    rows = [("threshold, %", list(100 * _THRESHOLDS))]
    for origin in sorted({example.origin for example, _ in real}):
        own = [one for one in real if one[0].origin == origin]
        rows += [(f"{origin}: found %", _found(own)), ("  mended %", _found(own, mended=True))]
        rows.append(("  conversions found %", _found([one for one in own if _is_conversion(one[0])])))
    for register, origins in _REGISTERS.items():
        own = [one for one in judged if one[0].text == one[0].fixed and one[0].origin.startswith(origins)]
        chances = np.array([chance for _, some in own for chance, _ in some])
        size = max(1, sum(len(example.text) for example, _ in own))
        rates = [10_000 * np.count_nonzero(chances >= threshold) / size for threshold in _THRESHOLDS]
        rows.append((f"{register}: false alarms per 10,000", rates))
    return "\n".join(f"{name:36}" + "".join(f"{value:6.1f}" for value in values) for name, values in rows)


def unread_alarms(examples: Sequence[Example], verdicts: Sequence[Verdicts]) -> str:
    """The likeliest errors in text that is taken for right, as rows for `alarm_labels.FILE` without their labels."""
    alarms = [
        (chance, example.text, repairs[0].edit)
        for example, some in zip(examples, verdicts, strict=True)
        if some and example.label is Label.TAKEN_FOR_RIGHT
        for chance, repairs in [max(some, key=lambda verdict: verdict[0])]
        if chance > _WORTH_READING
    ]
    return "".join(
        f"{alarm_labels.key(text)}\t\t{edit.start}\t{edit.end}\t{edit.replacement}\t{chance:.2f}\t{text}\n"
        for chance, text, edit in sorted(alarms, reverse=True)
    )
