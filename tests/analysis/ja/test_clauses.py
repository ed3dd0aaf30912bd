"""Which bunsetsu belongs to which predicate."""

import pytest

from analysis.prose import Prose
from analysis.structure import analyse


@pytest.mark.parametrize(
    ("text", "clauses"),
    [
        ("私は、母が焼いたパンを食べた。", ["RELATIVE 母が焼いた", "MAIN 私は、パンを食べた。"]),
        ("兄は雨が降ると思った。", ["QUOTED 雨が降ると", "MAIN 兄は思った。"]),
        (
            "窓を開けたが、風が来ないので閉めた。",
            ["CONTRASTED 窓を開けたが、", "CHAINED 風が来ないので", "MAIN 閉めた。"],
        ),
        ("彼は「雨が降る」と静かに言った。", ["MAIN 彼は降る」と静かに言った。"]),
    ],
)
def test_relative_clauses_and_quotations_are_set_apart(text, clauses):
    (sentence,) = analyse(Prose(text), "ja").sentences
    assert [f"{one.link.name} {''.join(part.text for part in one.bunsetsu)}" for one in sentence.clauses] == clauses
