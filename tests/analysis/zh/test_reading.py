"""Sentences, words, pronunciation and the lattice."""

from itertools import combinations, pairwise
from random import Random

import numpy as np
import pytest

from analysis.span import Span
from analysis.zh import files, lattice, sounds
from analysis.zh.alphabet import FIRST_HAN
from analysis.zh.path import best_repairs
from analysis.zh.sentences import sentence_spans
from analysis.zh.words import words


def test_a_sentence_keeps_its_closing_quote_and_its_numbers():
    text = "他說：「好。」版本是 3.5 嗎？ 是的.我們走"
    assert [span.cut(text) for span in sentence_spans(text)] == ["他說：「好。」", "版本是 3.5 嗎？", "是的.", "我們走"]


def test_words_cover_a_sentence_in_either_script():
    assert [word.text for word in words("我們用 Git 2 管理𠀀文件。")] == [
        *("我們", "用", " ", "Git", " ", "2", " ", "管理", "𠀀", "文件", "。")
    ]
    assert words("經濟")[0].lemma == words("经济")[0].lemma == "经济"


def test_a_polyphone_is_read_by_its_word():
    readings = [words(word)[0].reading for word in ("銀行", "行為", "音乐", "快乐")]
    assert readings == ["yin2 hang2", "xing2 wei2", "yin1 yue4", "kuai4 le4"]


@pytest.mark.parametrize(
    ("one", "other"), [("ㄕ", "ㄙ"), ("ㄓㄤ", "ㄗㄤ"), ("ㄧㄣ", "ㄧㄥ"), ("ㄋㄢ", "ㄌㄢ"), ("ㄇㄚ", "ㄇㄚˊ")]
)
def test_near_sounds_are_one_bit_apart_and_equal_under_the_mask(one, other):
    assert (sounds.code(one) ^ sounds.code(other)).bit_count() == 1
    assert sounds.code(one) & sounds.NEAR == sounds.code(other) & sounds.NEAR != sounds.code("ㄍㄨ") & sounds.NEAR


def test_the_path_through_the_lattice_is_the_best_of_all():
    chance, letters = Random(1), range(FIRST_HAN, FIRST_HAN + 3)
    for _ in range(50):
        spelled = sorted({tuple(chance.choices(letters, k=chance.randint(2, 4))) for _ in range(12)})
        keys = np.array([sum(s << 16 * (3 - n) for n, s in enumerate(word)) for word in spelled])
        usage = np.array([-chance.uniform(1, 9) for _ in range(letters.stop + len(keys))], np.float32)
        scores = {(s,): usage[s] for s in letters} | dict(zip(spelled, usage[letters.stop :], strict=True))
        text = tuple(chance.choices(letters, k=8))
        cuts = (pairwise((0, *inner, 8)) for size in range(8) for inner in combinations(range(1, 8), size))
        best = max(sum(scores.get(text[start:end], -np.inf) for start, end in cut) for cut in cuts)
        assert usage[lattice.best_path(np.array(text), keys, usage).words].sum() == pytest.approx(best, abs=1e-3)


def test_two_modest_repairs_beat_the_one_that_overlaps_both():
    extents = [Span(0, 2), Span(1, 4), Span(2, 5), Span(7, 8)]
    assert best_repairs(extents, [2, 3, 2, -1]) == [0, 2]
    assert best_repairs(extents, [2, 5, 2, 1]) == [1, 3]


def test_the_models_take_at_most_20_megabytes():
    assert 0 < sum(path.stat().st_size for path in files.MODELS.iterdir()) <= 20_000_000
