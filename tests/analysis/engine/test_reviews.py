"""What any engine gets from the shared interface, shown with one that counts characters."""

import gc
import weakref
from concurrent.futures import ThreadPoolExecutor

import pytest

from analysis.engine.reviewer import Reviewer, engines_in
from analysis.engine.reviews import Reviews
from analysis.prose import Prose
from analysis.span import Span
from analysis.structure import analyse


class Counting:
    def __init__(self):
        self.batches = []

    def review(self, sentences):
        self.batches.append(list(sentences))
        return [len(sentence) for sentence in sentences]


@pytest.fixture
def engine():
    return Counting()


@pytest.fixture
def reviews(engine, tmp_path):
    return Reviews(
        Reviewer(lambda _: engine, lambda: tmp_path, batch=10),
        lambda paragraph: [(Span.of(sentence), sentence.text) for sentence in paragraph.sentences],
        lambda _, verdicts: [(span.start, length) for span, length in verdicts],
        unreviewed=[],
    )


def paragraph(text, **kind):
    return analyse(Prose(text, **kind), "ja")


def test_each_sentence_is_reviewed_once_and_in_batches(engine, reviews):
    first, second = paragraph("雨が降る。風も吹く。雨が降る。傘がない。"), paragraph("風も吹く。寒い。")
    reviews.prepare([first])
    reviews.prepare([second])
    assert engine.batches == [["雨が降る。", "風も吹く。"], ["傘がない。"], ["寒い。"]]
    assert reviews.of(second) == [(0, 5), (5, 3)]


def test_workers_give_the_same_review(reviews):
    with ThreadPoolExecutor(2) as executor, engines_in(executor):
        reviews.prepare([one := paragraph("雨が降る。風も吹く。寒い。")])
        assert reviews.of(one) == [(0, 5), (5, 5), (10, 3)]


def test_a_block_quote_is_not_reviewed(engine, reviews):
    reviews.prepare([quote := paragraph("雨が降る。", quoted=True)])
    assert (reviews.of(quote), engine.batches) == ([], [])


def test_a_review_does_not_keep_its_paragraph(reviews):
    reviews.prepare([one := paragraph("雨が降る。")])
    reviews.of(one)
    kept = weakref.ref(one)
    del one
    gc.collect()
    assert kept() is None
