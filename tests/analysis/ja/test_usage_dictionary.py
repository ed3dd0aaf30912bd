"""The usage dictionary, and what it says of a word in a sentence."""

import re

import pytest

from analysis.ja import usage_dictionary
from analysis.ja.statistics import cues
from analysis.ja.statistics.cues import Nearness
from analysis.ja.statistics.tokens import tokenize


@pytest.mark.parametrize("path", usage_dictionary.FILES, ids=lambda path: path.stem)
def test_every_line_is_a_reading_or_a_word_with_its_cues(path):
    lines = ("# " + path.read_text("utf-8").partition("\n# ")[2]).splitlines()
    assert [line for line in lines if not re.fullmatch(r"# \S+|[^#\s]\S*( \| [LR]:( [^\s|]+)+){0,2}", line)] == []
    assert [reading for reading, words in usage_dictionary.sets(path) if len({one.word for one in words}) < 2] == []


def called_for(text, written):
    words, start = tokenize(text)[0], text.index(written)
    number = next(n for n in range(len(words)) if len("".join(word.text for word in words[:n])) == start)
    site = cues.site_at(words, number, text, start)
    return {site.inflected(one.rival): (one.rival_cue.text, one.rival_cue.nearness) for one in cues.called_for(site)}


@pytest.mark.parametrize(
    ("text", "written", "meant", "cue", "nearness"),
    [
        ("庭で虫が泣いている。", "泣い", "鳴い", "虫が", Nearness.BESIDE),
        ("会費を窓口ですぐ収めた。", "収め", "納め", "会費を", Nearness.IN_CLAUSE),
        ("会費は窓口で収めた。", "収め", "納め", "会費を", Nearness.IN_CLAUSE),
        ("暑い紅茶を飲む。", "暑い", "熱い", "い紅茶", Nearness.BESIDE),
        ("道が三つに別れる。", "別れる", "分かれる", "三つに", Nearness.BESIDE),
        ("生まれて始めて泳いだ。", "始めて", "初めて", "生まれて", Nearness.BESIDE),
    ],
)
def test_a_cue_calls_for_the_homophone_in_the_form_that_is_written(text, written, meant, cue, nearness):
    assert called_for(text, written)[meant] == (cue, nearness)


def test_the_object_of_an_earlier_verb_is_no_cue():
    assert "納め" not in called_for("会費を集めて大成功を収めた。", "収め")
