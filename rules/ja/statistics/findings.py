"""The engine weighs all kinds of error together, and each statistical rule reports one kind."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from analysis.document import Document, Placed
from analysis.ja.statistics.edits import Kind
from analysis.script import has_kanji
from rules.doubts import Levels
from rules.finding import Finding, Severity
from rules.ja.statistics import messages
from rules.ja.statistics.reviews import review
from rules.ja.statistics.verdicts import LEVELS, Verdict, verdicts
from rules.rule import rule
from rules.settings import RuleSettings

statistical_rule = partial(rule, severity=Severity.WARNING, statistical=True, prepare=review)


def _code(verdict: Verdict) -> str:
    repair = verdict.repair
    kind = repair.edit.kind
    if kind is Kind.HOMOPHONE:
        return "JA306" if repair.neighbour else "JA301"
    if kind in (Kind.BOUNDARY, Kind.NEAR_READING):
        return "JA302"
    if kind is Kind.REPEAT or has_kanji(verdict.typed + repair.edit.replacement):
        return "JA232"
    return "JA231" if all(word.pos == "助詞" for word in repair.old + repair.new) else "JA230"


def _finding(placed: Placed, verdict: Verdict) -> tuple[str, Finding]:
    message, detail = messages.message(verdict), messages.detail(verdict)
    return _code(verdict), Finding(verdict.span, message, verdict.candidates, False, verdict.severity, detail, placed)


def _by_code(document: Document, levels: Levels, words: frozenset[str]) -> dict[str, list[Finding]]:
    findings = defaultdict(list)
    for code, finding in verdicts(document, levels, words, _finding):
        findings[code].append(finding)
    return findings


def findings_of(document: Document, settings: RuleSettings, code: str) -> Iterator[Finding]:
    return iter(document.once(_by_code, LEVELS[settings.sensitivity], settings.words)[code])
