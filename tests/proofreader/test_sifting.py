"""What comments and settings keep from the writer."""

import pytest

from analysis.markup import markup_for
from analysis.span import Span
from analysis.structure import Paragraph
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.catalogue import find_rule
from rules.finding import Finding, Severity, Text
from rules.rule import rule

WRONG = "本をを読む。"


@rule("JA231", "guess", Severity.WARNING, why=Text("", ""), wrong=[], right=[], statistical=True)
def guess(paragraph: Paragraph):
    """As the engine would: it warns of をを, and doubts 読む."""
    for words, severity in (("をを", Severity.WARNING), ("読む", Severity.INFORMATION)):
        if (start := paragraph.text.find(words)) >= 0:
            yield Finding(Span(start, start + 2), Text("?", "?"), severity=severity)


def marks(text, table=None, name="a.md", more=(), report=pytest.fail):
    proofreader = Proofreader(Settings().overlaid(table or {}), [*map(find_rule, ("JA208", "US103")), *more], report)
    return Draft(proofreader, markup_for(name)).check(text).marks


@pytest.mark.parametrize(
    ("name", "head"),
    [
        ("a.md", f"<!-- akaire-disable-next-line -->\n<!-- one -->\n\n<!-- two\nlines --> <!-- three -->\n{WRONG}"),
        ("a.md", f"<!-- akaire-disable-next-line JA208 -->\n<!-- akaire-disable-next-line JA109 -->\n{WRONG}"),
        ("a.md", f"<!-- akaire-disable-next-line -->\n{WRONG}<!-- note -->"),
        ("a.md", f"{WRONG} <!-- akaire-disable-line doubled-particle -->"),
        ("a.html", f"<!-- akaire-disable-next-line -->\r\n<!-- note --><p>{WRONG}</p>"),
        ("a.tex", f"% akaire-disable-next-line\n% chktex 1\n  % note\n{WRONG}"),
        ("a.tex", f"{WRONG} % akaire-disable-line"),
        ("a.rst", f".. akaire-disable-next-line\n\n.. note to self\n\n{WRONG}"),
        ("a.org", f"# akaire-disable-next-line\n# note\n{WRONG}"),
        ("a.adoc", f"// akaire-disable-next-line\n// note\n{WRONG}"),
    ],
)
def test_a_comment_silences_its_line_and_no_other(name, head):
    assert [mark.span.start > len(head) for mark in marks(f"{head}\n\n{WRONG}\n", name=name)] == [True]


def test_an_unknown_rule_in_a_comment_is_marked_but_a_reason_is_not():
    text = "<!-- akaire-disable-next-line JA109, doubled-partical as quoted -->\n正しい文です。\n"
    [mark] = marks(text)
    assert (mark.code, mark.span.cut(text), mark.candidates) == ("US103", "doubled-partical", ("doubled-particle",))
    assert marks(text, {"ignore": ["US103"]}) == []


def test_an_ignored_rule_does_not_come_back_as_a_statistical_one():
    assert [mark.words for mark in marks(WRONG, {"ignore": ["JA208"]}, more=[guess])] == ["読む"]
    alone = marks(WRONG, {"ignore": ["ALL"], "select": ["JA231"]}, more=[guess])
    assert [mark.words for mark in alone] == ["をを", "読む"]


def test_no_setting_makes_an_alarm_of_a_doubt():
    found = marks(
        WRONG, {"ignore": ["ALL"], "select": ["JA231"], "rules": {"JA231": {"severity": "error"}}}, more=[guess]
    )
    assert [mark.severity for mark in found] == [Severity.ERROR, Severity.INFORMATION]


def test_nothing_is_reported_in_a_match_of_a_pattern():
    text = f"原文：{WRONG}\n\nbegin\n\n{WRONG}\n\nend\n\n{WRONG}\n"
    [mark] = marks(text, {"ignore-patterns": ["^原文：.*", "/BEGIN.*?END/is"]})
    assert mark.span.start > text.index("end")


def test_a_pattern_that_runs_away_is_named_and_hides_nothing():
    troubles = []
    assert marks(f"{'a' * 60}!\n\n{WRONG}", {"ignore-patterns": ["(a|aa)+$"]}, report=troubles.append)
    assert ["(a|aa)+$ takes too long" in trouble for trouble in troubles] == [True]
