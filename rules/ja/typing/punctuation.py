"""Full stops and commas."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from analysis.document import Document, Use
from analysis.index import Keyword
from analysis.prose import Role
from analysis.script import JAPANESE, has_japanese
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.habits import unless_habit
from rules.ja.majority import departures
from rules.ja.matching import matches
from rules.rule import rule

# Three or more trail off on purpose, and marks alone in brackets are being spoken of.
_DOUBLED_STOP = re.compile("(?<=[^。．、，「『（(\\s])(?:。。|．．|[、，][。．]|[。．][、，])(?![。．、，])")
_DOUBLED_COMMA = re.compile("(?<=[^。．、，「『（(\\s])[、，]{2}(?![。．、，])")
_LEADING_COMMA = re.compile(f"(?<=[「（])、(?=[{JAPANESE}]{{3}})")
_MARK = re.compile(
    f"(?<=[{JAPANESE}）」』])(?:[、。，]|．(?![．0-9A-Za-z])|,(?= ?[{JAPANESE}])|(?<=[ぁ-ゖ])\\.(?= |$|[{JAPANESE}]))"
)
_CLEAR_HABIT = 6
# After a spoken ending, and wherever a writer keeps doing it, two full stops trail off as three do.
_TRAILS_OFF = re.compile("(?:(?<=[ねよなぁー])|(?<=けど)|(?<=すが)|(?<=かも))。。|。。(?=[)）])").match
_TRAILING_HABIT = 3
_STOP_BEFORE_BRACKET = re.compile("(?<![。．])[。．](?=[」』）)])")


def _doubled_stops(paragraph: Paragraph) -> Iterator[Keyword]:
    for match in _DOUBLED_STOP.finditer(paragraph.text):
        span = Span(*match.span())
        if not (paragraph.prose.quoted or paragraph.in_quotation(span) or _TRAILS_OFF(paragraph.text, span.start)):
            yield Keyword("", match[0], span)


@rule(
    "JA201",
    "doubled-period",
    Severity.WARNING,
    why=Text(
        ja="句点が重なっているか、読点と句点が続いています。",
        en="A full stop is doubled, or stands beside a comma.",
    ),
    how=Text(
        ja="余韻を表す三つ以上の句点は指摘しません。",
        en="Three or more, which trail off, are left alone.",
    ),
    wrong=["準備ができた。。すぐに出かける。", "雨がやんだ、。"],
    right=["準備ができた。すぐに出かける。", "どうしようかな。。。", "句読点（、。）を打つ。"],
)
def doubled_period(document: Document) -> Iterator[Finding]:
    for old in document.index.shelf(_doubled_stops).counts.get("", ()):
        marks = tuple(dict.fromkeys(sorted(old, key=lambda mark: mark in "、，")))
        message = Text(ja=f"句読点「{old}」が重なっています。", en=f"There are two marks in a row, {old}.")
        uses = document.uses(_doubled_stops, "", old)
        found = [Finding(use.span, message, marks, safe=len(marks) == 1, placed=use.placed) for use in uses]
        yield from unless_habit(found, _TRAILING_HABIT) if old == "。。" else found


@rule(
    "JA203",
    "missing-period",
    Severity.INFORMATION,
    why=Text(
        ja="段落の最後の文に句点がありません。",
        en="The last sentence of the paragraph has no full stop, although the others have.",
    ),
    how=Text(
        ja="同じ段落のほかの文に句点があるときに指摘します。`strict`を有効にすると、文が一つだけの段落も調べます。",
        en="With `strict`, paragraphs of one sentence are checked too.",
    ),
    wrong=["電源を入れます。画面が明るくなります"],
    right=["電源を入れます。画面が明るくなります。", "準備をします。必要な物:", "完成です。お疲れさまでした🎉"],
)
def missing_period(paragraph: Paragraph, strict: bool = False) -> Iterator[Finding]:
    if paragraph.prose.role is not Role.BODY or not paragraph.sentences:
        return
    *others, sentence = paragraph.sentences
    last = sentence.words[-1]
    stop = next((other.text[-1] for other in others if other.text[-1] in "。．"), "。" if strict else "")
    finished = last.form.startswith(("終止形", "命令形")) or (last.form.startswith("連体形") and last.text != "な")
    if stop and finished and has_japanese(last.text) and len(sentence.words) > 2:
        message = Text(ja="文末に句点がありません。", en="The sentence has no full stop.")
        yield Finding(Span.of(last), message, (last.text + stop,))


@rule(
    "JA204",
    "doubled-comma",
    Severity.WARNING,
    why=Text(
        ja="読点が重なっているか、開き括弧の直後にあります。",
        en="A comma is doubled, or stands straight after an opening bracket.",
    ),
    wrong=["次に、、ふたを閉める。", "彼は「、分かりました」と答えた。"],
    right=["次に、ふたを閉める。", "それは、、、困ります。", "読点は「、」を使う。"],
)
def doubled_comma(paragraph: Paragraph) -> Iterator[Finding]:
    doubled = Text(ja="読点が重なっています。", en="The comma is doubled.")
    yield from matches(paragraph, _DOUBLED_COMMA, doubled, lambda old: old[0], safe=True)
    leading = Text(ja="括弧の直後に読点があります。", en="A comma stands straight after the bracket.")
    yield from matches(paragraph, _LEADING_COMMA, leading, lambda _: "")


def _marks(paragraph: Paragraph) -> Iterator[Keyword]:
    if paragraph.language == "ja" and not paragraph.prose.quoted:
        for match in _MARK.finditer(paragraph.text):
            span = Span(*match.span())
            if match[0] in "、。" or not paragraph.in_quotation(span):
                yield Keyword("comma" if match[0] in "、，," else "stop", match[0], span)


def _with_space(document: Document, finding: Finding) -> Finding:
    """The space after a half-width mark goes with it, unless it is a line end or stands beyond markup that needs it."""
    if not finding.placed:
        return finding
    wider = Use(finding.placed, Span(finding.span.start, finding.span.end + 1))
    is_spaced = wider.text in (", ", ". ") and wider.source.cut(document.source) == wider.text
    return replace(finding, span=wider.span) if is_spaced else finding


def _mixed(document: Document, key: str) -> Iterator[Finding]:
    counts = document.index.shelf(_marks).counts[key]
    usual = max(counts, key=counts.__getitem__)
    for rare, count in counts.items():
        if counts[usual] >= _CLEAR_HABIT * count and not usual.isascii():
            yield from departures(document, _marks, key, rare=rare, usual=usual)


@rule(
    "JA209",
    "mixed-punctuation",
    Severity.INFORMATION,
    why=Text(
        ja="句読点は「、。」でも「，．」でもかまいませんが、一つの文書の中ではそろえます。",
        en="Either 、。 or ，． will do, but one document keeps to one.",
    ),
    wrong=["朝、起きて、顔を洗い、服を着て、靴を履き、鍵をかけ、傘を持ち，家を出た。"],
    right=["朝，起きて，家を出た．", "価格は1,200円で、重さは1.5キロだ。"],
)
def mixed_punctuation(document: Document) -> Iterator[Finding]:
    return (_with_space(document, finding) for finding in document.by_key(_marks, _mixed))


def _every_mark(paragraph: Paragraph) -> Iterator[Keyword]:
    return (Keyword("", match[0], Span(*match.span())) for match in _MARK.finditer(paragraph.text))


@rule(
    "JA133",
    "punctuation-style",
    Severity.INFORMATION,
    why=Text(
        ja="読点と句点を、決められた記号にそろえます。記号は`comma`と`period`で指定します。",
        en="Commas and full stops are those that the house style sets, with `comma` and `period`.",
    ),
    wrong=["雨がやみ，空が晴れた．"],
    right=["雨がやみ、空が晴れた。", "価格は1,200円だ。"],
    on_by_default=False,
)
def punctuation_style(
    document: Document, comma: Literal["、", "，"] = "、", period: Literal["。", "．"] = "。"
) -> Iterator[Finding]:
    for old in document.index.shelf(_every_mark).counts.get("", ()):
        new = comma if old in "、，," else period
        if new != old:
            message = Text(ja=f"「{old}」ではなく「{new}」を使います。", en=f"Use {new}, not {old}")
            for use in document.uses(_every_mark, "", old):
                yield _with_space(document, Finding(use.span, message, (new,), placed=use.placed))


@rule(
    "JA136",
    "needless-period",
    Severity.INFORMATION,
    why=Text(
        ja="見出しと図表の題の末尾や、閉じ括弧の直前には、句点を打たないのが一般的です。",
        en="By common practice no full stop ends a heading or a caption, or stands before a closing bracket.",
    ),
    wrong=["# はじめに。", "彼は「行きます。」と言った。"],
    right=["# はじめに", "彼は「行きます」と言った。", "句点は「。」を使う。"],
    on_by_default=False,
)
def needless_period(paragraph: Paragraph) -> Iterator[Finding]:
    text, message = paragraph.text, Text(ja="ここに句点は要りません。", en="No full stop is needed here.")
    places = [
        m.start() for m in _STOP_BEFORE_BRACKET.finditer(text) if text[m.start() - 1 : m.start()] not in "「『（(、，"
    ]
    if paragraph.prose.role in (Role.HEADING, Role.CAPTION) and len(paragraph.sentences) == 1 and text[-1] in "。．":
        places.append(len(text) - 1)
    for at in places:
        yield Finding(Span(at, at + 1), message, ("",))


def _lists(document: Document) -> Iterator[list[tuple[int, bool]]]:
    """For each list, the paragraph numbers of its items of one sentence, and whether each ends in a full stop."""
    items: list[tuple[int, bool]] = []
    for placed in document.paragraphs:
        paragraph = placed.paragraph
        if paragraph.prose.role is not Role.ITEM:
            if items:
                yield items
            items = []
        elif len(paragraph.sentences) == 1:
            stopped = paragraph.text[-1] in "。．"
            words = paragraph.sentences[0].words
            if len(words) > 1 and words[-1 - stopped].form:
                items.append((placed.number, stopped))
    yield items


@rule(
    "JA137",
    "list-punctuation",
    Severity.INFORMATION,
    why=Text(
        ja="ひとまとまりの箇条書きでは、文末に句点を付けるかどうかをそろえます。",
        en="The sentences of one list all end in a full stop, or none does.",
    ),
    wrong=["- 箱を開けます。\n- 本体を出します。\n- 電源を入れます"],
    right=["- 箱を開ける\n- 本体を出す\n- 電源を入れる"],
    on_by_default=False,
)
def list_punctuation(document: Document) -> Iterator[Finding]:
    for items in _lists(document):
        with_stop = [number for number, stopped in items if stopped]
        usual = 2 * len(with_stop) >= len(items)
        for placed in (document.paragraphs[number] for number, stopped in items if stopped != usual):
            text = placed.paragraph.text
            new = text[-1] + document.paragraphs[with_stop[0]].paragraph.text[-1] if usual else ""
            message = Text(ja="句点の有無が、ほかの項目と違います。", en="The other items end differently.")
            yield Finding(Span(len(text) - 1, len(text)), message, (new,), placed=placed)
