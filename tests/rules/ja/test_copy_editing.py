"""What a copy editor checks. In a wrong text, ⟦old⟧ is the one finding, and ⟦old→new⟧ gives its first candidate too."""

import re
import tomllib
from pathlib import Path

import pytest

from analysis.markup import markup_for
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.catalogue import find_rule

CASES = tomllib.loads(Path(__file__).with_name("copy_editing.toml").read_text("utf-8"))
MARK = re.compile("⟦(.*?)(?:→(.*?))?⟧")


def draft(code, file="a.md"):
    return Draft(Proofreader(Settings().switched(select=[code]), [find_rule(code)]), markup_for(file))


def cases(side):
    return [
        (code, line.replace("¶", "\n\n").replace("⏎", "\n"))
        for code in CASES
        for line in CASES[code][side].splitlines()
    ]


@pytest.mark.parametrize(("code", "marked"), cases("wrong"))
def test_the_error_is_marked(code, marked):
    old, new = MARK.search(marked).groups()
    marks = draft(code).check(MARK.sub(r"\1", marked)).marks
    assert [(mark.span.start, mark.words) for mark in marks] == [(marked.index("⟦"), old)]
    assert new is None or marks[0].candidates[0] == new


@pytest.mark.parametrize(("code", "text"), cases("right"))
def test_what_is_right_is_left_alone(code, text):
    assert [mark.words for mark in draft(code).check(text).marks] == []


@pytest.mark.parametrize(
    ("file", "text"),
    [
        ("a.html", "<p>方法は次の3つです。</p>\n<ul><li>歩く<ul><li>速く</li></ul></li><li>走る</li></ul>"),
        ("a.tex", "方法は次の3つです。\n\\begin{itemize}\n\\item 歩く\n\\item 走る\n\\end{itemize}\n"),
        ("a.txt", "方法は次の3つです。\r\n・歩く\r\n・走る\r\n"),
        ("a.adoc", "方法は次の3つです。\n\n* 歩く\n** 速く\n* 走る\n"),
    ],
)
def test_items_are_counted_in_every_markup(file, text):
    assert [mark.candidates for mark in draft("JA244", file).check(text).marks] == [("2つ",)]


def test_findings_follow_edits_in_other_paragraphs():
    headings = draft("JA245")
    assert len(headings.check("# 第1章 春\n\n# 第2章 夏\n\n# 第4章 冬\n").marks) == 1
    assert headings.check("# 第1章 春\n\n# 第2章 夏\n\n# 第3章 秋\n\n# 第4章 冬\n").marks == []
    days = draft("JA240")
    assert days.check("# 2024年の予定\n\n7月7日（日）に集まる。\n").marks == []
    assert len(days.check("# 2023年の予定\n\n7月7日（日）に集まる。\n").marks) == 1


@pytest.mark.parametrize(
    ("code", "line"), [("JA207", "- 私は{}番の案を推します(林\n"), ("JA201", "{}回やっても動かないのです。。\n\n")]
)
def test_a_habit_gets_one_piece_of_advice_and_a_slip_an_alarm(code, line):
    habit = draft(code).check("".join(map(line.format, range(6)))).marks
    assert [(mark.severity, mark.safe) for mark in habit] == [("information", False)]
    assert [mark.severity for mark in draft(code).check(line.format(1)).marks] == ["warning"]
