"""Brackets that do not pair."""

import re
from collections.abc import Iterator

from analysis.document import Document, Use
from analysis.index import Keyword
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Related, Severity, Text
from rules.ja.habits import unless_habit
from rules.rule import rule

_PAIRS = dict(zip("「『（(［[〈《【〔", "」』）)］]〉》】〕", strict=True))
_BRACKET = re.compile(f"[{re.escape(''.join(_PAIRS) + ''.join(_PAIRS.values()))}｢｣]")
_WIDTHS = str.maketrans("()[]｢｣", "（）［］「」")
_NO_BRACKETS = re.compile(
    # A bracket that is spoken of, a half-open interval, and a face.
    rf"""「{_BRACKET.pattern}」|『{_BRACKET.pattern}』|(["']){_BRACKET.pattern}\1|[(（] ?[][「」『』] ?[)）]"""
    r"|\[[^][(),]{1,20},[^][(),]{1,20}\)|\([^][(),]{1,20},[^][(),]{1,20}\]"
    r"|[:;]-?[()](?![^\s。])|[(（][\^＾´・*＊><＞＜;；_＿ω∀▽-]{2,}(?:[)）]|(?![-\w]))"
)
# What stands before the bracket in 1), a), 注) and 例1).
_LABEL = re.compile(
    r"(?:(?<![A-Za-z0-9０-９])(?:\d{1,3}|[A-Za-zａ-ｚＡ-Ｚ]|[ivx]{2,4})|(?:^|[\s、。])[^\s、。]{1,2}|[注例※])\Z"
)
# A speech or an aside may run over this many paragraphs.
_LONGEST_SPEECH = 12
# A signature or a label lies this near the edge of its paragraph. So many strays there, or anywhere, are a habit.
_EDGE, _HABIT_AT_EDGE, _HABIT = 12, 4, 8


def _strays(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of the brackets that have no partner in their paragraph."""
    if paragraph.language != "ja" or not _BRACKET.search(paragraph.text):
        return
    text = _NO_BRACKETS.sub(lambda match: "_" * len(match[0]), paragraph.text)
    waiting: dict[str, list[int]] = {}
    alone = []
    for match in _BRACKET.finditer(text):
        bracket, at = match[0].translate(_WIDTHS), match.start()
        if bracket in _PAIRS:
            waiting.setdefault(_PAIRS[bracket], []).append(at)
        elif waiting.get(bracket):
            waiting[bracket].pop()
        elif bracket != "）" or not _LABEL.search(text, max(0, at - 5), at):
            alone.append(at)
    for at in sorted(alone + [at for places in waiting.values() for at in places]):
        yield Keyword("", "", Span(at, at + 1))


def _unpaired(document: Document) -> list[Use]:
    """The strays, but for those that are closed a few paragraphs on."""
    waiting: dict[str, list[Use]] = {}
    alone = []
    for use in document.uses(_strays, "", ""):
        bracket = use.text.translate(_WIDTHS)
        if bracket in _PAIRS:
            opened = waiting.setdefault(_PAIRS[bracket], [])
            # Each paragraph of a long speech may open its bracket anew.
            if opened and opened[-1].placed.number == use.placed.number - 1 and _leads(opened[-1]) and _leads(use):
                opened.pop()
            opened.append(use)
        elif waiting.get(bracket) and use.placed.number - waiting[bracket][-1].placed.number <= _LONGEST_SPEECH:
            waiting[bracket].pop()
        else:
            alone.append(use)
    return sorted(alone + [use for uses in waiting.values() for use in uses], key=lambda u: (u.placed.number, u.span))


def _leads(use: Use) -> bool:
    return not use.placed.paragraph.text[: use.span.start].strip()


def _is_at_edge(use: Use) -> bool:
    """賛成です(山田, and 山田）賛成です."""
    opens = use.text.translate(_WIDTHS) in _PAIRS
    return (len(use.placed.paragraph.text) - use.span.end if opens else use.span.start) <= _EDGE


def _alone(use: Use) -> Finding:
    bracket, (start, end) = use.text, use.span
    text = use.placed.paragraph.text
    if bracket in (text[start - 1 : start], text[end : end + 1]):
        message = Text(ja=f"括弧 {bracket} が一つ余っています。", en=f"There is one {bracket} too many.")
        return Finding(use.span, message, ("",), placed=use.placed)
    if bracket.translate(_WIDTHS) in _PAIRS:
        message = Text(ja=f"括弧 {bracket} が閉じられていません。", en=f"This {bracket} is never closed.")
    else:
        message = Text(ja=f"括弧 {bracket} に対応する開き括弧がありません。", en=f"This {bracket} was never opened.")
    return Finding(use.span, message, placed=use.placed)


@rule(
    "JA207",
    "unmatched-bracket",
    Severity.WARNING,
    why=Text(
        ja="括弧の対応が取れていないと、引用や補足の範囲が分かりません。",
        en="Without its partner, a bracket does not show where the quotation or aside ends.",
    ),
    how=Text(
        ja="項目番号の片括弧や、段落をまたぐ引用は指摘しません。",
        en="Item numbers such as 1) and quotations that run over paragraphs are left alone.",
    ),
    wrong=[
        "店員は「在庫がないと言った。",
        "詳細は付録）を見てほしい。",
        "彼は「はい』と答えた。",
        "値（初期値））を変える。",
    ],
    right=[
        "店員は「在庫がない」と言った。",
        "材料は a) 小麦粉、b) 卵です。",
        "範囲は [0, 1) とする。",
        "行頭に「(」を置かない。",
        "「長い話になる。\n\nそれでも聞いてほしい」",
    ],
)
def unmatched_bracket(document: Document) -> Iterator[Finding]:
    strays = _unpaired(document)
    alike: dict[tuple[str, bool], list[Finding]] = {}
    while strays:
        use = strays.pop()
        opening = strays[-1] if strays and strays[-1].placed is use.placed else None
        if opening and opening.text in _PAIRS and use.text in _PAIRS.values():
            strays.pop()
            message = Text(
                ja=f"{opening.text} で開いた括弧が {use.text} で閉じられています。",
                en=f"{opening.text} is closed by {use.text}.",
            )
            related = Related(opening, Text(ja="ここで開いています。", en="It opens here."))
            yield Finding(use.span, message, (_PAIRS[opening.text],), placed=use.placed, related=(related,))
        else:
            alike.setdefault((use.text.translate(_WIDTHS), _is_at_edge(use)), []).append(_alone(use))
    for (_, is_at_edge), findings in alike.items():
        yield from unless_habit(findings[::-1], _HABIT_AT_EDGE if is_at_edge else _HABIT)
