"""How sentences end: polite or plain, spoken or written."""

import re
from collections.abc import Iterator
from typing import Literal

from analysis.document import Document, Use
from analysis.index import Keyword
from analysis.ja.politeness import PLAIN, POLITE, ending
from analysis.ja.window import window_at
from analysis.prose import Role
from analysis.script import JAPANESE
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.majority import commonest, departures
from rules.rule import rule

Style = Literal["auto", "polite", "plain"]

_NAMES = {POLITE: "です・ます調", PLAIN: "だ・である調"}
_EXCLAMATION = re.compile(f"(?<=[{JAPANESE}])[!?！？]+")


def _styles(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of sentence endings, by the role of their paragraph."""
    if paragraph.language == "ja" and not paragraph.prose.quoted:
        for sentence in paragraph.sentences:
            if (found := ending(sentence.words)) and not paragraph.in_quotation(found.span):
                yield Keyword(paragraph.prose.role, found.style, found.span)


def _restyled(use: Use) -> str:
    found = ending(window_at(use.placed.paragraph, use.span.start).sentence.words)
    return found.other if found else ""


@rule(
    "JA120",
    "mixed-style",
    Severity.INFORMATION,
    why=Text(
        ja="です・ます調とだ・である調は、どちらかにそろえます。本文、箇条書き、表、図表の題は別々に数え、"
        "多いほうに合わせます。",
        en="Keep to the polite style or to the plain one. Body, list items, table cells and captions are counted "
        "apart, and each follows its majority.",
    ),
    how=Text(
        ja="本文と箇条書きの文体は、`body`と`items`に`polite`か`plain`を指定して固定できます。",
        en="Set `body` or `items` to `polite` or `plain` to fix the style.",
    ),
    wrong=["窓を開けます。風が入ります。部屋が涼しくなる。", "雨が降った。道がぬれた。傘を差しました。"],
    right=["窓を開けます。風が入ります。\n\n- 戸を閉める。", "彼は「行きます。」と言った。私も行った。"],
    on_by_default=False,
)
def mixed_style(document: Document, body: Style = "auto", items: Style = "auto") -> Iterator[Finding]:
    fixed: dict[str, str] = {Role.BODY: body, Role.ITEM: items}
    for role, counts in document.index.shelf(_styles).counts.items():
        if (usual := fixed.get(role, "auto")) != "auto":
            message = Text(ja=f"{_NAMES[usual]}で書く決まりです。", en=f"The house style is the {usual} one.")
            for use in document.uses(_styles, role, PLAIN if usual == POLITE else POLITE):
                yield Finding(use.span, message, tuple(filter(None, [_restyled(use)])), placed=use.placed)
        elif len(counts) > 1:
            usual = commonest(document, _styles, role, counts)
            rare = PLAIN if usual == POLITE else POLITE
            message = Text(
                ja=f"文体が混ざっています（{_NAMES[usual]}が{counts[usual]}文、{_NAMES[rare]}が{counts[rare]}文）。",
                en=f"Mixed styles: {counts[usual]} {usual} sentences and {counts[rare]} {rare}.",
            )
            yield from departures(document, _styles, role, rare=rare, usual=usual, message=message, mend=_restyled)


@rule(
    "JA118",
    "sentence-ending",
    Severity.INFORMATION,
    why=Text(
        ja="文が途中の形で終わっているか、「よ」「ね」などの話し言葉の終助詞で終わっています。",
        en="The sentence breaks off, or ends in a spoken particle such as よ or ね.",
    ),
    how=Text(
        ja="かぎ括弧の中の会話は指摘しません。",
        en="Dialogue in 「」 is left alone.",
    ),
    wrong=["これが基本の手順であるよ。", "保存する前に内容を。", "電源を入れて。"],
    right=["これが基本の手順である。", "原因は何だろうか。", "「これでいいよ。」と言われた。"],
    on_by_default=False,
)
def sentence_ending(paragraph: Paragraph) -> Iterator[Finding]:
    for sentence in paragraph.sentences:
        if (
            len(sentence.words) < 3
            or sentence.text[-1] not in "。．"
            or paragraph.in_quotation(last := sentence.words[-2])
        ):
            continue
        if last.subpos == "終助詞" and last.text != "か":
            message = Text(ja=f"文末の「{last.text}」は話し言葉です。", en=f"The final {last.text} is colloquial.")
            yield Finding(Span.of(last), message, ("",) if sentence.words[-3].form.startswith("終止形") else ())
        elif last.pos == "助詞" and last.text in ("を", "が", "に", "は", "て", "し", "けど", "けれど"):
            yield Finding(
                Span.of(last),
                Text(ja=f"文が「{last.text}」で途切れています。", en=f"The sentence breaks off at {last.text}."),
            )


@rule(
    "JA126",
    "exclamation-mark",
    Severity.INFORMATION,
    why=Text(
        ja="実務の文章では、感嘆符や疑問符を使わず、句点で結びます。",
        en="Formal prose ends in a full stop, not in an exclamation or question mark.",
    ),
    how=Text(
        ja="見出しとかぎ括弧の中は指摘しません。",
        en="Headings and 「」 are left alone.",
    ),
    wrong=["これで完成です！", "なぜ動かないのでしょうか？"],
    right=["これで完成です。", "「保存しますか？」と表示されます。"],
    on_by_default=False,
)
def exclamation_mark(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _EXCLAMATION.finditer(paragraph.text) if paragraph.prose.role is not Role.HEADING else ():
        if not paragraph.in_quotation(span := Span(*match.span())):
            final = window_at(paragraph, span.start).sentence.end == span.end
            asks = match[0][0] in "?？" and paragraph.text[span.start - 1] != "か"
            message = Text(ja=f"「{match[0]}」は実務の文章では避けます。", en=f"Formal prose avoids {match[0]}")
            yield Finding(span, message, ("。",) if final and not asks else ())
