"""Every rule's own examples are its tests."""

import pytest

from analysis.markup.markdown import MARKDOWN
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.catalogue import all_rules


def marks_of(rule, text):
    settings = Settings().switched(select=[rule.code])
    return Draft(Proofreader(settings, [rule]), MARKDOWN).check(text).marks


def examples(side):
    return [
        pytest.param(rule, text, id=f"{rule.code}-{number}")
        for rule in all_rules()
        for number, text in enumerate(getattr(rule, side))
    ]


@pytest.mark.parametrize(("rule", "text"), examples("wrong"))
def test_a_wrong_example_is_marked(rule, text):
    marks = marks_of(rule, text)
    assert marks, text
    assert all(mark.message and mark.explanation for mark in marks)


@pytest.mark.parametrize(("rule", "text"), examples("right"))
def test_a_right_example_is_left_alone(rule, text):
    assert [mark.words for mark in marks_of(rule, text)] == []


def test_every_rule_has_a_code_and_name_of_its_own_and_examples_of_both_kinds():
    rules = all_rules()
    assert len({rule.code for rule in rules}) == len({rule.name for rule in rules}) == len(rules)
    assert all(rule.wrong and rule.right for rule in rules if not rule.is_users)
