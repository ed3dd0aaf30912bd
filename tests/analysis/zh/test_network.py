"""The neural reader, and the filter of attested runs."""

import numpy as np

from analysis.zh import files
from analysis.zh.batch import Batch, models


def batch(*sentences):
    return Batch(models(files.MODELS), sentences)


def spoken(read, column, sentence=0):
    return column[(read.symbols > 0) & (read.sentence == sentence)]


def test_the_wrong_character_fits_worst():
    read = batch("我们明天下午开会讨伦这个问题。")
    assert spoken(read, read.reading.own).argmin() in (8, 9)


def test_the_most_open_joint_is_where_a_character_is_missing():
    read = batch("我们明天下午开会讨这个问题。")
    assert spoken(read, read.reading.before.is_open).argmax() == 9


def test_a_sentence_is_read_alike_whatever_comes_with_it():
    alone, together = batch("今天天气很好。"), batch("好", "今天天气很好。", "他们昨天已经坐火车回北京了。")
    assert np.allclose(spoken(alone, alone.reading.own), spoken(together, together.reading.own, 1), atol=1e-4)


def test_a_text_without_symbols_can_be_read():
    assert not batch("", " ").reading.own.any()


def test_runs_of_real_text_are_attested_and_few_others_are():
    known = models(files.MODELS)
    assert known.attested.has(known.lexicon.alphabet.symbols("中华人民共和国"), 3).all()
    assert known.attested.has(np.random.default_rng(1).integers(2000, 4000, 2000), 3).mean() < 0.08
