"""The training command, on a corpus small enough for a test."""

import lzma
import subprocess
import sys
from itertools import product
from pathlib import Path
from random import Random

import pytest

from analysis.zh.engine import Engine

pytest.importorskip("pypinyin", reason="needs the train extra")
pytest.importorskip("lightgbm", reason="needs the train extra")
pytest.importorskip("torch", reason="needs the train extra")

from training.zh.references import UNIHAN

pytestmark = pytest.mark.skipif(not UNIHAN.exists(), reason="needs Debian's unicode-data")

PARTS = [
    ["今天", "昨天", "会议以前", "早上", "下午", "周末", "去年", "最近", "后来", "刚才"],
    ["老师", "学生", "经理", "我们", "记者", "医生", "朋友", "工人", "同事", "专家"],
    ["已经", "正在", "应该", "没有", "可以"],
    ["检查", "讨论", "研究", "介绍", "修改"],
    ["这个问题。", "经济政策。", "工作计划。", "管理系统。"],
]


def train(*arguments):
    command = [sys.executable, "-m", "training.zh", *map(str, arguments)]
    return subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, encoding="utf-8", check=False)


def test_one_seeded_command_builds_models_that_mend_a_misspelling(tmp_path):
    sentences = ["".join(parts) for parts in product(*PARTS)]
    Random(1).shuffle(sentences)
    (tmp_path / "notes.txt.xz").write_bytes(lzma.compress("\n".join(sentences).encode()))
    done = train(tmp_path, "--out", tmp_path / "models", "--steps", 12)
    assert done.returncode == 0, done.stderr[-2000:]

    engine = Engine(tmp_path / "models")
    wrong, right = engine.review(["今天老师已经讨论这个问提。", "今天老师已经讨论这个问题。"])
    best = max(wrong.repairs, key=lambda repair: repair.log_odds)
    assert (best.word, engine.models.lexicon.scripts.write(best.symbols, False)) == ((10, 12), "题")
    assert right.best_odds < 0 < best.log_odds

    ranker = (tmp_path / "models/ranker.bin").read_bytes()
    assert train(tmp_path, "--out", tmp_path / "models", "--stages", "ranker").returncode == 0
    assert (tmp_path / "models/ranker.bin").read_bytes() == ranker


def test_a_folder_without_a_corpus_is_named(tmp_path):
    done = train(tmp_path)
    assert done.returncode == 2
    assert f"{tmp_path} holds no" in done.stderr
