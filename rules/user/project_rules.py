"""The codes under which a project's own rules and ignore comments are spoken of. They hold in every language."""

import unicodedata
from collections.abc import Iterator
from typing import TYPE_CHECKING

from analysis.prose import OPAQUE
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.rule import rule
from rules.settings import RuleSettings

if TYPE_CHECKING:
    from rules.user.prh import Replacement


@rule(
    "US101",
    "project-phrase",
    Severity.ERROR,
    why=Text(
        ja="設定の phrases で指定された、このプロジェクトの規則です。",
        en="A rule of this project, from a file in the setting `phrases`.",
        de="Eine Regel dieses Projekts, aus einer Datei der Einstellung `phrases`.",
    ),
    wrong=[],
    right=[],
)
def project_phrase(paragraph: Paragraph, settings: RuleSettings) -> Iterator[Finding]:
    if settings.knowledge.phrases:
        from rules.phrases.findings import finding

        for hit in settings.knowledge.book.hits(paragraph):
            yield finding(hit, paragraph)


def _letters(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold().replace(" ", "").rstrip("ー")


def _settles(one: "Replacement", text: str) -> bool:
    """Whether the rule is content afterwards. /サーバ/ to サーバー would add a ー at every run."""
    before, after = text[max(0, one.span.start - 50) : one.span.start], text[one.span.end : one.span.end + 50]
    fixed = before + one.text + after
    try:
        again = one.rule.replacements(fixed)
    except (TimeoutError, MemoryError):
        return False
    return not any(
        other.span.start < len(before + one.text)
        and other.span.end > len(before)
        and other.text != other.span.cut(fixed)
        for other in again
    )


@rule(
    "US102",
    "prh",
    Severity.ERROR,
    why=Text(
        ja="設定の prh で指定された、このプロジェクトの表記の規則です。",
        en="A spelling rule of this project, from a file in the setting `prh`.",
        de="Eine Schreibregel dieses Projekts, aus einer Datei der Einstellung `prh`.",
    ),
    wrong=[],
    right=[],
)
def prh(paragraph: Paragraph, settings: RuleSettings, safe: bool = False) -> Iterator[Finding]:
    text = paragraph.text
    for one in settings.knowledge.prh_rules.replacements(text) if settings.knowledge.prh else ():
        old, new = one.span.cut(text), one.text
        # Code cannot be moved or rewritten from the prose.
        if old.count(OPAQUE) != new.count(OPAQUE):
            continue
        a, b = old.replace(OPAQUE, "…"), new.replace(OPAQUE, "…")
        message = Text(f"「{a}」は「{b}」と書きます。", f"Write “{b}”, not “{a}”.", f"„{b}“ statt „{a}“.")
        if not new:
            message = Text(f"「{a}」は不要です。", f"Leave out “{a}”.", f"„{a}“ bitte streichen.")
        detail = f"{one.rule.note}\n{one.rule.place}".strip()
        is_safe = (safe or _letters(old) == _letters(new)) and _settles(one, text)
        yield Finding(one.span, message, (new,), is_safe, detail=Text(detail, detail))


@rule(
    "US103",
    "unknown-rule",
    Severity.WARNING,
    why=Text(
        ja="akaire-disable などのコメントに、存在しないルールが書かれています。理由は「 -- 」の後に書けます。",
        en="A comment such as akaire-disable names a rule that does not exist. A reason can follow ` -- `.",
        de="Ein Kommentar wie akaire-disable nennt eine unbekannte Regel. Eine Begründung kann auf ` -- ` folgen.",
    ),
    wrong=["<!-- akaire-disable-next-line JA2008 -->\n本文です。"],
    right=["<!-- akaire-disable-next-line JA208 -- 原文のまま -->\n本文です。"],
)
def unknown_rule(_paragraph: Paragraph) -> Iterator[Finding]:
    """Comments are no prose, so it is the reader of ignore comments that finds these."""
    yield from ()
