"""One self-contained page for a reader with no editor. It has no script, and loads nothing."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, pairwise
from pathlib import Path
from statistics import fmean

from analysis.document import Document, Placed
from analysis.lines import Lines
from analysis.prose import OPAQUE
from analysis.span import Span
from rules.finding import Severity
from workbench.kwic.query import Query
from workbench.kwic.view import Group, View
from workbench.languages import language_tag, main_language
from workbench.notes import Note, by_paragraph
from workbench.report.escaping import escaped
from workbench.report.findings import listed, remark
from workbench.stats.measures import length, running_sentences
from workbench.tables import Labels

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
# In characters. German spells out in letters what a kanji says alone.
_LONG_SENTENCE, _LONG_GERMAN_SENTENCE = 100, 200
_CHART_WIDTH, _CHART_HEIGHT, _AXIS = 1000, 160, 36
_ROWS_A_SPELLING = 3


def _prose(document: Document, placed: Placed, span: Span) -> str:
    """With code, maths and URLs as they are written."""
    return "".join(
        f"<code>{escaped(placed.source(Span(at, at + 1)).cut(document.source))}</code>" if c == OPAQUE else escaped(c)
        for at, c in enumerate(span.cut(placed.paragraph.text), span.start)
    )


def _marked(document: Document, placed: Placed, notes: Mapping[int, Note]) -> Iterator[str]:
    """Findings may overlap, so the text is cut at every edge."""
    edges = sorted({0, len(placed.paragraph.text), *(edge for note in notes.values() for edge in note.span)})
    for span in (Span(0, 0), *(Span(*pair) for pair in pairwise(edges))):
        prose = _prose(document, placed, span)
        if prose and (over := [note for note in notes.values() if note.span.covers(span)]):
            kind = next((note for note in over if Severity(note.severity).is_alarm), over[0]).kind
            prose = f'<mark class="{kind}" title="{escaped(" ".join(note.message for note in over))}">{prose}</mark>'
        yield prose
        if ending := [str(number) for number, note in notes.items() if note.span.end == span.end]:
            yield f"<sup>{','.join(ending)}</sup>"


def _paragraphs(n: int, document: Document, notes: Sequence[Note], labels: Labels) -> Iterator[str]:
    placed_notes, lines, numbers = by_paragraph(document, notes), Lines(document.source), count(1)
    for placed in document.paragraphs:
        own = {next(numbers): note for note in placed_notes.get(placed.number, ())}
        kind = "paragraph heading" if placed.paragraph.prose.level else "paragraph"
        yield f'<div class="{kind}" id="p{n}-{placed.number}">'
        yield f'<span class="line">{lines.line(placed.extent.start)}</span>'
        yield f'<p lang="{language_tag(placed.paragraph)}">{"".join(_marked(document, placed, own))}</p><aside>'
        for number, note in own.items():
            yield f'<div class="note {note.kind}"><span class="number">{number}</span> {remark(note, labels)}</div>'
        yield "</aside></div>"


def _chart(n: int, document: Document, labels: Labels) -> Iterator[str]:
    if not (sentences := [(use, length(use.text)) for use in running_sentences(document)]):
        return
    sizes = [size for _, size in sentences]
    long = _LONG_GERMAN_SENTENCE if main_language([document]) == "de" else _LONG_SENTENCE
    top = max(long, *sizes)
    scale, step = _CHART_HEIGHT / top, min(24, (_CHART_WIDTH - _AXIS) / len(sizes))
    title, box = labels("Sentence lengths"), f"0 -10 {_CHART_WIDTH} {_CHART_HEIGHT + 18}"
    yield f'<h3>{title}</h3><figure><svg viewBox="{box}" role="img" aria-label="{title}">'
    for tick in range(0, top + 1, 50 * (top // 300 + 1)):
        y = _CHART_HEIGHT - tick * scale
        yield f'<line x1="{_AXIS}" x2="{_CHART_WIDTH}" y1="{y:.1f}" y2="{y:.1f}"/>'
        yield f'<text x="{_AXIS - 6}" y="{y + 4:.1f}" text-anchor="end">{tick}</text>'
    for at, (use, size) in enumerate(sentences):
        yield (
            f'<a href="#p{n}-{use.placed.number}"><rect class="{"long" * (size > long)}"'
            f' x="{_AXIS + at * step:.2f}" y="{_CHART_HEIGHT - size * scale:.1f}" width="{step * 0.8:.2f}"'
            f' height="{size * scale:.1f}"><title>{size}: {escaped(use.text[:20])}</title></rect></a>'
        )
    figures = f"{labels('sentences')} {len(sizes)} / {labels('mean')} {fmean(sizes):.1f} / {labels('max')} {max(sizes)}"
    yield f"</svg><figcaption>{labels('One bar a sentence, in the order of the text.')} {figures}</figcaption></figure>"


def _group(view: View, group: Group, links: Mapping[str, tuple[int, Lines]], labels: Labels) -> Iterator[str]:
    spellings = labels.joined(f"{escaped(spelling)} {times}" for spelling, times in group.counts().items())
    marks = " / ".join(map(labels, group.all_marks()))
    yield f"<table><caption>{spellings}<small>{escaped(group.reading)} {marks}</small></caption>"
    for row in (row for rows in group.rows.values() for row in rows[:_ROWS_A_SPELLING]):
        (first, last), (start, end), (n, lines) = view.context(row), row.use.span, links[row.file]
        where = f"{Path(row.file).name}:" * (len(links) > 1) + str(lines.line(row.use.source.start))
        yield (
            f'<tr lang="{language_tag(row.placed.paragraph)}">'
            f'<td><a href="#p{n}-{row.placed.number}">{escaped(where)}</a><td class="left">'
            f"{escaped(row.text[first:start])}<td><b>{escaped(row.text[start:end])}</b>{escaped(row.text[end:last])}"
        )
    yield "</table>"


def _page(
    documents: Mapping[str, Document], findings: Mapping[str, Sequence[Note]], failures: Sequence[str], labels: Labels
) -> Iterator[str]:
    title = labels("Proofreading report")
    style = Path(__file__).with_name("report.css").read_text("utf-8")
    # The HTML markup knows a report by these first lines, and does not proofread it.
    yield f'<!DOCTYPE html>\n<html lang="{labels.language}"><head><meta charset="utf-8">'
    yield f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    yield f'<meta name="viewport" content="width=device-width"><title>{title}</title><style>{style}</style></head>'
    yield f"<body><h1>{title}</h1>"
    if failures:
        yield f"<h2>{labels('Not checked')}</h2><ul>{''.join(f'<li>{escaped(one)}' for one in failures)}</ul>"
    yield from listed(documents, findings, labels)
    yield f"<h2>{labels('Text and findings')}</h2>"
    for n, (file, document) in enumerate(documents.items()):
        yield f"<details><summary>{escaped(file)} ({len(findings[file])})</summary>"
        yield from _chart(n, document, labels)
        yield from _paragraphs(n, document, findings[file], labels)
        yield "</details>"
    yield from _groups(documents, labels)
    yield "</body></html>\n"


def _groups(documents: Mapping[str, Document], labels: Labels) -> Iterator[str]:
    view, kwic = View(documents, Query(only="groups", width=20)), labels("Spelling variants and homophones")
    if not view.groups and main_language(documents.values()) != "ja":
        return
    links = {file: (n, Lines(document.source)) for n, (file, document) in enumerate(documents.items())}
    yield f'<h2 id="kwic">{kwic}</h2>' + f"<details><summary>{labels('groups')} ({len(view.groups)})</summary>"
    for group in sorted(view.groups, key=lambda group: "variant" not in group.all_marks()):
        yield from _group(view, group, links, labels)
    yield "</details>"


def report(
    documents: Mapping[str, Document], findings: Mapping[str, Sequence[Note]], failures: Sequence[str], labels: Labels
) -> str:
    """To be saved in UTF-8. `failures` name the files that could not be checked."""
    with_prose = {file: document for file, document in documents.items() if document.paragraphs}
    return "\n".join(_page(with_prose, findings, failures, labels))
