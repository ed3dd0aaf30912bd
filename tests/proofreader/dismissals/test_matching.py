"""A dismissal hides its own finding through edits, and never another."""

import pytest

from analysis.markup import markup_for
from proofreader.dismissals import dismissal_of
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings

PROOFREADER = Proofreader(Settings().switched(["JA208"], ["ALL"]))


def dismissed(text):
    """A draft in which the findings after a ☆ are dismissed."""
    draft = Draft(PROOFREADER, markup_for("a.md"))
    document, marks = draft.check(text.replace("☆", ""))
    draft.dismissals = [dismissal_of(document, mark, marks) for mark in marks if mark.span.start in starred(text)]
    assert len(draft.dismissals) == text.count("☆")
    return draft


def starred(text):
    return {n - text.count("☆", 0, n) for n, character in enumerate(text) if character == "☆"}


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("本☆をを読む。水をを飲む。", "前置き。\n\n水をを飲む。朝です。本☆をを読む。"),
        ("本☆をを読む。", "- **本**☆をを\n  読む。"),
        ("朝です。本☆をを読む。", "本☆をを読む。"),
        ("本☆をを読み水をを飲む。", "本☆をを読み水を飲む。"),
        ("本☆をを読む。", "本をを買う。"),
        ("本をを読む。\n\n本☆をを読む。\n\n本をを読む。", "# 題\n\n本をを読む。\n\n本☆をを読む。\n\n本をを読む。"),
        ("朝。\n\n本☆をを読む。\n\n夜。", "本をを読む。\n\n朝。\n\n本☆をを読む。\n\n夜。"),
        ("朝。本☆をを読む。昼。本をを読む。夜。", "朝。昼。本をを読む。夜。"),
        ("朝。本をを読む。昼。本☆をを読む。夜。", "朝。本を読む。昼。本☆をを読む。夜。"),
        ("本☆をを読む。\n\n本をを読む。", "本を読む。\n\n本をを読む。"),
        ("`a`☆をを読む。`b`をを読む。", "`a`☆をを読む。`b`をを読む。"),
        ("本☆をを読む。本☆をを読む。本をを読む。", "本☆をを読む。本☆をを読む。本をを読む。"),
        ("本をを読む。" * 20 + "本☆をを読む。" + "本をを読む。" * 20,) * 2,
    ],
)
def test_only_the_dismissed_finding_is_hidden_after_an_edit(before, after):
    text = after.replace("☆", "")
    everything = {mark.span.start for mark in Draft(PROOFREADER, markup_for("a.md")).check(text).marks}
    assert starred(after) <= everything
    assert {mark.span.start for mark in dismissed(before).check(text).marks} == everything - starred(after)


def test_safe_fixes_leave_a_dismissed_finding_alone():
    assert dismissed("本☆をを読み水をを飲む。").fixed("本をを読み水をを飲む。")[0] == "本をを読み水を飲む。"
