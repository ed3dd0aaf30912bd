"""The training command, on a corpus small enough for a test."""

import json
import lzma
import subprocess
import sys
from itertools import product
from pathlib import Path

import pytest

from analysis.ja.statistics.engine import Engine

pytest.importorskip("torch", reason="needs the train extra")

SENTENCES = [
    f"{when}{who}は{what}を{verb}。"
    for when, who, what, verb in product(
        ["今日、", "昨日、", "会議の前に", "朝のうちに", "午後から", ""],
        ["先生", "学生", "担当者", "私", "課長", "新人"],
        ["原稿の構成", "校正作業", "工作機械", "自然科学の本", "ファイル", "データベース"],
        ["確認しました", "説明します", "調べています", "見せてくれた"],
    )
]


def write_data(folder):
    for part in ("corpus", "lexical", "errors"):
        (folder / part).mkdir()
    (folder / "corpus/notes.txt.xz").write_bytes(lzma.compress("\n\n".join(SENTENCES).encode()))
    tables = {
        "joyo-kanji.tsv": "kanji\treading\ttype\n校\tコウ\ton\n構\tコウ\ton\n",
        "ijidokun-examples.tsv": "spellings\texamples\n暑い\t夏は暑い。\n",
        "homophone-usage.tsv": "word\tsense\n校正\t誤りを直すこと。\n",
    }
    for name, text in tables.items():
        (folder / "lexical" / name).write_text(text, "utf-8")
    synonyms = "group\tform_type\tvariant\theadword\n1\t0\t0\tサーバー\n1\t0\t2\tサーバ\n"
    (folder / "lexical/sudachi-synonyms.tsv.xz").write_bytes(lzma.compress(synonyms.encode()))
    errors = [
        {
            "text": fixed.replace("ファイル", "ファル").replace("ベース", "ベーズ"),
            "fixed": fixed,
            "source": f"author{n % 12}",
        }
        for n, fixed in enumerate(s for s in SENTENCES if "ファイル" in s or "ベース" in s)
    ]
    (folder / "errors/notes-train.jsonl").write_text("\n".join(map(json.dumps, errors)), "utf-8")


def train(*arguments):
    command = [sys.executable, "-m", "training.ja", *map(str, arguments)]
    return subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, encoding="utf-8", check=False)


def test_one_command_builds_models_that_find_the_kind_of_error_they_were_shown(tmp_path):
    write_data(tmp_path)
    done = train(tmp_path, "--out", tmp_path / "models", "--work", tmp_path / "work", "--steps", 30)
    assert done.returncode == 0, done.stderr[-2000:]
    assert "[6/6] rankers" in done.stdout
    engine = Engine(tmp_path / "models")
    (reviewed,) = engine.review(["学生はデータベーズを調べています。"])
    assert "ス" in [place.repairs[0].edit.replacement for place in reviewed.places]
    assert engine.models.lexicon.sense("校正") == "誤りを直すこと。"


def test_a_folder_without_a_corpus_is_refused(tmp_path):
    done = train(tmp_path)
    assert done.returncode == 2
    assert "corpus is not a folder" in done.stderr
