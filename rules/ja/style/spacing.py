"""House styles for spaces.

A finding takes in the characters on both sides, so that its fix is not safe where markup stands between them:
there the space may be what makes the markup work.
"""

import re
from collections.abc import Iterator
from typing import Literal

from analysis.prose import OPAQUE, Role
from analysis.script import JAPANESE, is_katakana
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.rule import rule

Spacing = Literal["never", "always"]

_J, _LATIN = f"[{JAPANESE}]", "[A-Za-z0-9]"
_NO_SPACE = Text(ja="ここにはスペースを入れません。", en="No space belongs here.")
_SPACE = Text(ja="ここには半角スペースを入れます。", en="A half-width space belongs here.")


def _gap(*pairs: tuple[str, str], space: str = " +") -> re.Pattern[str]:
    return re.compile("|".join(f"(?<={left}){space}(?={right})" for left, right in pairs))


_LATIN_GAP = _gap((_J, _LATIN), (_LATIN, _J))
_LATIN_JOINT = _gap((_J, _LATIN), (_LATIN, _J), space="")
_CODE_GAP = _gap((_J, OPAQUE), (OPAQUE, _J))
_CODE_JOINT = _gap((_J, OPAQUE), (OPAQUE, _J), space="")
_FULL_WIDTH_GAP = _gap((f"[{JAPANESE}、。]", f"[{JAPANESE}、。]"))
_BRACKET_GAP = _gap(("[「『（［]", r"\S"), (r"\S", "[」』）］「『（［]"), ("[」』）］]", r"\S"))
_SLASH_GAP = re.compile(r"(?<=[^\s\ufffc])(?: +[/／] *|[/／] +)(?=[^\s\ufffc])")
_EXCLAMATION = re.compile(r"[！？]+(?P<space>[ \u3000]*)(?=[^\s！？」』）)\]】、。…―])")
_GOES_ON = re.compile("と|って|など|の[^ちどんぼ]")


def _closed(paragraph: Paragraph, gap: re.Match[str]) -> Finding:
    span = Span(gap.start() - 1, gap.end() + 1)
    text = span.cut(paragraph.text)
    if OPAQUE in text:
        return Finding(Span(*gap.span()), _NO_SPACE, (gap[0].strip(),))
    return Finding(span, _NO_SPACE, (text.replace(" ", ""),), safe=not paragraph.in_quotation(span))


def _is_label(paragraph: Paragraph, gap: re.Match[str]) -> bool:
    """Whether the space sets off the number of a heading or a caption."""
    return bool(re.fullmatch(r"[第図表付録]*[\d.A-Z-]+[章節部]?", paragraph.text[: gap.start()][:12]))


@rule(
    "JA140",
    "latin-spacing",
    Severity.INFORMATION,
    why=Text(
        ja="和文と半角の英数字の間にスペースを入れるかどうかをそろえます。`space`に`never`か`always`を指定します。",
        en="Japanese and half-width letters or digits are always parted by a space, or never, as `space` says.",
    ),
    wrong=["新しい USB メモリを買う。"],
    right=["新しいUSBメモリを買う。", "# 1.2 準備"],
    on_by_default=False,
)
def latin_spacing(paragraph: Paragraph, space: Spacing = "never") -> Iterator[Finding]:
    if space == "never":
        yield from (
            _closed(paragraph, gap) for gap in _LATIN_GAP.finditer(paragraph.text) if not _is_label(paragraph, gap)
        )
        return
    for joint in _LATIN_JOINT.finditer(paragraph.text):
        span = Span(joint.start() - 1, joint.start() + 1)
        yield Finding(span, _SPACE, (" ".join(span.cut(paragraph.text)),), safe=not paragraph.in_quotation(span))


@rule(
    "JA141",
    "full-width-spacing",
    Severity.INFORMATION,
    why=Text(
        ja="全角文字どうしの間には、半角スペースを入れません。カタカナの複合語を区切るスペースは指摘しません。",
        en="No half-width space stands between full-width characters, except inside a katakana compound.",
    ),
    wrong=["設定を 保存します。"],
    right=["設定を保存します。", "コントロール パネルを開く。", "# 第1章 準備"],
    on_by_default=False,
)
def full_width_spacing(paragraph: Paragraph) -> Iterator[Finding]:
    text = paragraph.text
    for gap in _FULL_WIDTH_GAP.finditer(text):
        sides = text[gap.start() - 1] + text[gap.end()]
        if not is_katakana(sides) and not _is_label(paragraph, gap):
            # Between two nouns the space may be all that parts them: 山田 太郎.
            grammatical = re.search("[ぁ-ゖ、。]", sides) and paragraph.prose.role is Role.BODY
            yield _closed(paragraph, gap) if grammatical else Finding(Span(*gap.span()), _NO_SPACE, ("",))


@rule(
    "JA142",
    "bracket-spacing",
    Severity.INFORMATION,
    why=Text(
        ja="全角の括弧の内側と外側には、スペースを入れません。",
        en="No space stands inside or outside a full-width bracket.",
    ),
    wrong=["「 保存 」を押す。"],
    right=["「保存」を押す。"],
    on_by_default=False,
)
def bracket_spacing(paragraph: Paragraph) -> Iterator[Finding]:
    for gap in _BRACKET_GAP.finditer(paragraph.text):
        if paragraph.text[gap.start() - 1] + paragraph.text[gap.end()] not in (
            "「」",
            "『』",
            "（）",
        ) and not _is_label(paragraph, gap):
            yield _closed(paragraph, gap)


@rule(
    "JA143",
    "exclamation-spacing",
    Severity.INFORMATION,
    why=Text(
        ja="文末の感嘆符や疑問符に次の文が続くときは、全角スペースを入れます。文の途中ならスペースを入れません。",
        en="A full-width space follows an exclamation or question mark that ends a sentence; "
        "none follows one inside it.",
    ),
    wrong=["できた！次へ進もう。", "なぜか？ という問いが残る。"],
    right=["できた！\u3000次へ進もう。", "なぜか？という問いが残る。", "「できた！」と叫んだ。"],
    on_by_default=False,
)
def exclamation_spacing(paragraph: Paragraph) -> Iterator[Finding]:
    text = paragraph.text
    for match in _EXCLAMATION.finditer(text):
        goes_on = _GOES_ON.match(text, match.end()) and not text.startswith(
            ("とこ", "とに", "とて", "とり"), match.end()
        )
        wanted = "" if goes_on or text[match.end()] in "をがはに" else "\u3000"
        if match["space"] != wanted and (wanted or goes_on):
            at = match.start("space") - 1
            message = Text(
                ja="文末の記号の後に全角スペースを入れます。", en="A full-width space belongs after the mark."
            )
            yield Finding(Span(at, match.end()), message if wanted else _NO_SPACE, (text[at] + wanted,))


@rule(
    "JA144",
    "code-spacing",
    Severity.INFORMATION,
    why=Text(
        ja="インラインコードや数式、URLと和文の間にスペースを入れるかどうかをそろえます。",
        en="Inline code, maths and URLs are always parted from Japanese by a space, or never, as `space` says.",
    ),
    how=Text(
        ja="`space`に`never`か`always`を指定します。スペースが必要なマークアップもあるので、自動では直しません。",
        en="Some markups need the space, so it is not fixed automatically.",
    ),
    wrong=["まず `make` を実行する。"],
    right=["まず`make`を実行する。"],
    on_by_default=False,
)
def code_spacing(paragraph: Paragraph, space: Spacing = "never") -> Iterator[Finding]:
    text = paragraph.text
    if space == "never":
        yield from (_closed(paragraph, gap) for gap in _CODE_GAP.finditer(text))
        return
    for at in (joint.start() for joint in _CODE_JOINT.finditer(text)):
        if text[at] == OPAQUE:
            yield Finding(Span(at - 1, at), _SPACE, (text[at - 1] + " ",))
        else:
            yield Finding(Span(at, at + 1), _SPACE, (" " + text[at],))


@rule(
    "JA145",
    "slash-spacing",
    Severity.INFORMATION,
    why=Text(ja="スラッシュの前後には、スペースを入れません。", en="No space stands beside a slash."),
    wrong=["入力 / 出力を切り替える。"],
    right=["入力/出力を切り替える。", "設定は /etc にある。"],
    on_by_default=False,
)
def slash_spacing(paragraph: Paragraph) -> Iterator[Finding]:
    for gap in _SLASH_GAP.finditer(paragraph.text):
        if gap[0].endswith(" ") and (gap[0].startswith(" ") or not paragraph.text[gap.start() - 1].isascii()):
            yield Finding(Span(*gap.span()), _NO_SPACE, (gap[0].strip(),))
