"""Verdicts kept between runs."""

import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest

from analysis.cache import plain_data, store
from analysis.cache.installation import fingerprint
from analysis.cache.store import Store
from analysis.engine.reviewer import Reviewer, verdicts_on_disk
from rules.ja.statistics import reviews as japanese
from rules.zh.spelling import reviews as chinese
from tests.analysis.engine.test_reviews import Counting


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("AKAIRE_CACHE_DIR", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def run(tmp_path):
    """What a new process has to ask its engine about."""
    (models := tmp_path / "models").mkdir()

    def asked(*sentences, on_disk=True):
        fingerprint.cache_clear()
        engine = Counting()
        with verdicts_on_disk(on_disk):
            verdicts = Reviewer(lambda _: engine, lambda: models, 100).submit(sentences)()
        assert verdicts == {sentence: len(sentence) for sentence in sentences}
        return [sentence for batch in engine.batches for sentence in batch]

    return asked


def test_a_later_run_reviews_only_new_sentences_until_the_models_change(run, tmp_path):
    run("雨が降る。", "\ud800")
    assert run("雨が降る。", "\ud800", "寒い。") == ["寒い。"]
    (tmp_path / "models/network.bin").write_text("new")
    assert run("雨が降る。") == ["雨が降る。"]


def test_nothing_is_read_or_written_unless_it_is_wanted(run, cache):
    run("雨が降る。", on_disk=False)
    assert not cache.exists()
    run("雨が降る。")
    assert run("雨が降る。", on_disk=False) == ["雨が降る。"]


def test_a_damaged_file_or_verdict_is_made_again(run, cache):
    run("雨が降る。")
    (path := cache / "analyses/analyses.sqlite").write_bytes(b"no database" * 100)
    assert [run("雨が降る。"), run("雨が降る。")] == [["雨が降る。"], []]
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE entries SET value = 'broken'")
    assert [run("雨が降る。"), run("雨が降る。")] == [["雨が降る。"], []]


def test_a_cache_that_cannot_be_written_costs_only_time(run, cache):
    cache.write_text("a file where the folder should be")
    assert run("雨が降る。") == run("雨が降る。") == ["雨が降る。"]


def test_the_file_stays_within_its_bound_and_keeps_the_newest(tmp_path, monkeypatch):
    monkeypatch.setattr(store, "MOST_BYTES", 60_000)
    kept = Store(tmp_path / "verdicts.sqlite", b"")
    for batch in range(100):
        kept.save({f"{batch} {n}": n for n in range(50)})
    assert kept.path.stat().st_size < 80_000
    assert kept.load(["0 1", "99 1"]) == {"99 1": 1}


def test_two_writers_share_the_file(tmp_path):
    kept = Store(tmp_path / "verdicts.sqlite", b"")
    with ThreadPoolExecutor(2) as executor:
        list(executor.map(lambda n: kept.save({str(n): n}), range(20)))
    assert kept.load(map(str, range(20))) == {str(n): n for n in range(20)}


@pytest.mark.parametrize(
    ("reviews", "sentence"), [(japanese, "学生を対称に実験を行った。"), (chinese, "请大家注意交通安全，尊守交通规则。")]
)
def test_the_shipped_engines_verdicts_come_back_as_they_were(reviews, sentence):
    verdict = reviews.REVIEWS.reviewer.submit([sentence])()[sentence]
    with np.printoptions(threshold=10_000, legacy="1.25"):
        assert repr(plain_data.loads(plain_data.dumps(verdict))) == repr(verdict)


@pytest.mark.parametrize(
    "flat",
    [
        ["analysis.cache.store:Path", "a"],
        ["analysis.cache.store:fingerprint"],
        ["signal:Signals", 2],
        ["array", "O", "00"],
    ],
)
def test_nothing_but_plain_data_is_built(flat):
    with pytest.raises(ValueError):
        plain_data.loads(json.dumps(flat).encode())
