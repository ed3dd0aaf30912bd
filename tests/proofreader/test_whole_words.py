"""Findings are underlined, named and quoted in whole words."""

from dataclasses import replace

import pytest

from analysis.markup import markup_for
from analysis.span import Span
from proofreader.dismissals.accepted import is_accepted
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.catalogue import find_rule


def marks(text, code, **table):
    settings = Settings().overlaid({"ignore": ["ALL"], "select": [code], **table})
    return Draft(Proofreader(settings), markup_for("a.md")).check(text).marks


@pytest.mark.parametrize(
    ("text", "code", "words", "proposal"),
    [
        ("朝は星が見れません。", "JA110", "見れません", "見られません"),
        ("予約が出来ました。", "JA128", "出来ました", "できました"),
        ("点検を行う。清掃も行う。修理を行なって帰る。", "JA106", "行なって", "行って"),
        ("星が見れるだろう。", "JA110", "見れる", "見られる"),
    ],
)
def test_a_stem_is_marked_and_proposed_with_its_inflection(text, code, words, proposal):
    [mark] = marks(text, code)
    assert (mark.span.cut(text), mark.candidates[0]) == (words, proposal)
    assert words in mark.message
    assert "「でき」" not in mark.message


def test_two_findings_of_one_kind_have_different_messages():
    first, second = marks("朝に新聞をを読みます。夜はお茶をを飲みます。", "JA208")
    assert first.message == "助詞「を」が重なっています。（新聞をを読みます。）"
    assert "お茶をを飲み" in second.message


def test_a_long_finding_is_quoted_by_its_start():
    [mark] = marks("山の上には" + "とても" * 40 + "古い寺がある。", "JA101")
    assert mark.message.endswith("（山の上にはとてもとてもとても…）")


def test_an_explanation_shows_this_case_and_not_the_rules_options():
    [mark] = marks("点検を行う。清掃も行う。修理を行なった。", "JA106")
    assert "「修理を行った。」" in mark.explanation
    assert "strict" not in mark.explanation
    assert "strict" in mark.rule.why.ja


def test_accept_and_the_word_list_still_take_a_stem():
    assert marks("予約が出来ました。", "JA128", accept={"JA128": ["出来"]}) == []
    assert marks("予約が出来ました。", "JA128", words=["出来"]) == []


@pytest.mark.parametrize(
    ("listed", "holds"), [("題", True), ("問題", True), ("題つ", True), ("問", False), ("の", False)]
)
def test_accept_takes_the_characters_at_a_statistical_correction(listed, holds):
    [mark] = marks("本をを読む。", "JA208")
    mark = replace(mark, rule=find_rule("JA231"), span=Span(2, 4), words="問題", candidates=("問題に",))
    assert is_accepted(mark, {("JA231", listed)}, "この問題ついて話す。") is holds


@pytest.mark.parametrize(("standard", "other"), [("取り組む", "取組む"), ("行う", "行なう"), ("モニター", "モニタ")])
def test_a_tie_of_spellings_goes_to_the_standard_one(standard, other):
    for pair in ((standard, other), (other, standard)):
        found = marks("まず{}。あとで{}。".format(*pair), "JA106")
        assert [(mark.words, mark.candidates) for mark in found] == [(other, (standard,))]
