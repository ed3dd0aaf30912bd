"""The list of findings with which the report opens, and its filters, which are style rules and need no script."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from analysis.document import Document
from analysis.lines import Lines
from analysis.span import Span
from workbench.languages import language_tag
from workbench.notes import Note
from workbench.passages import passage_around
from workbench.report.escaping import escaped
from workbench.tables import Labels

# Characters of the sentence on each side of a finding.
_REACH = 40

_Filters = dict[str, dict[str, str]]
"""For each filter's name, the label of each class that it can choose."""


def remark(note: Note, labels: Labels) -> str:
    """The message and the candidates, with the explanation folded beneath them."""
    candidates = " / ".join(f"<ins>{escaped(one or labels('(delete)'))}</ins>" for one in note.candidates[:3])
    explanation = "".join(f"<p>{escaped(line)}</p>" for line in note.explanation.split("\n"))
    return (
        f"{escaped(note.message)}{candidates and ' → '}{candidates}<details>"
        f"<summary>{labels(note.kind)} {escaped(note.code)}</summary>{explanation}</details>"
    )


def _row(n: int, document: Document, lines: Lines, note: Note, labels: Labels) -> Iterator[str]:
    if not (passage := passage_around(document, note.span)):
        return
    (first, last), (start, end) = passage.sentence, passage.marked
    low, high = max(first, start - _REACH), min(last, end + _REACH)
    before, marked, after = (
        escaped(passage.written(Span(*pair))) for pair in ((low, start), (start, end), (end, high))
    )
    yield f'<div class="finding {note.kind} {escaped(note.code)}">'
    yield f'<a class="line" href="#p{n}-{passage.placed.number}">{lines.line(note.span.start)}</a>'
    yield f'<p lang="{language_tag(passage.placed.paragraph)}">'
    yield f'{"…" * (low > first)}{before}<mark class="{note.kind}">{marked}</mark>{after}{"…" * (high < last)}</p>'
    yield f'<div class="note {note.kind}">{remark(note, labels)}</div></div>'


def _filters(findings: Mapping[str, Sequence[Note]], labels: Labels) -> _Filters:
    notes = [note for own in findings.values() for note in own]
    kinds, codes = Counter(note.kind for note in notes), Counter(note.code for note in notes)
    return {
        "severity": {kind: f"{labels(kind)} ({count})" for kind, count in kinds.most_common()},
        "rule": {code: f"{code} ({count})" for code, count in codes.most_common()},
        "file": {f"f{n}": f"{file} ({len(own)})" for n, (file, own) in enumerate(findings.items()) if own},
    }


def _controls(filters: _Filters, labels: Labels) -> Iterator[str]:
    yield "<style>"
    for name, choices in filters.items():
        for value in choices:
            rows = "" if name == "file" else f", .finding:not(.{value})"
            yield f'#findings:has([value="{value}"]:checked) :is(section:not(.{value}){rows}) {{ display: none; }}'
    yield '</style><div class="filters">'
    for name, choices in filters.items():
        yield f"<label>{labels(name)} <select><option>{labels('all')}</option>"
        yield from (f'<option value="{value}">{escaped(label)}</option>' for value, label in choices.items())
        yield "</select></label>"
    yield "</div>"


def listed(documents: Mapping[str, Document], findings: Mapping[str, Sequence[Note]], labels: Labels) -> Iterator[str]:
    findings = {file: findings[file] for file in documents}
    doubts = sum(note.is_doubt for own in findings.values() for note in own)
    figures = {"files": len(documents), "findings": sum(map(len, findings.values())) - doubts, "doubts": doubts}
    yield f"<p>{' / '.join(f'{labels(name)} {figure}' for name, figure in figures.items())}</p>"
    if not any(findings.values()):
        yield f"<p>{labels('No findings.')}</p>"
        return
    yield '<div id="findings">'
    yield from _controls(_filters(findings, labels), labels)
    yield '<div class="list" tabindex="0">'
    for n, (file, notes) in enumerate(findings.items()):
        if notes:
            classes, lines = (
                sorted({one for note in notes for one in (note.kind, note.code)}),
                Lines(documents[file].source),
            )
            yield f'<section class="f{n} {" ".join(classes)}"><h3>{escaped(file)}</h3>'
            yield from (part for note in notes for part in _row(n, documents[file], lines, note, labels))
            yield "</section>"
    yield "</div></div>"
