"""Settings are changed without loss."""

import codecs
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest

from proofreader.settings.settings_file import put_item
from proofreader.settings.writing import WriteError


def test_the_mark_the_line_ends_and_the_comments_stay(tmp_path):
    path, old = (
        tmp_path / "akaire.toml",
        codecs.BOM_UTF8 + '# 設定\r\nwords = ["甲"]  # 語\r\n\nignore = []\r\n'.encode(),
    )
    path.write_bytes(old)
    put_item(path, ["words"], "乙")
    assert path.read_bytes() == old.replace(b'"]', '", "乙"]'.encode())
    put_item(path, ["words"], "乙", listed=False)
    assert path.read_bytes() == old


def test_writers_at_the_same_time_lose_nothing_and_leave_nothing(tmp_path):
    path, words = tmp_path / "akaire.toml", [f"語{n}" for n in range(20)]
    with ThreadPoolExecutor(4) as pool:
        [*pool.map(lambda word: put_item(path, ["words"], word), words)]
    assert sorted(tomllib.loads(path.read_text("utf-8"))["words"]) == sorted(words)
    assert [*tmp_path.iterdir()] == [path]


def test_a_read_only_file_and_a_link_out_of_the_project_are_refused(tmp_path):
    outside, link = tmp_path / "akaire.toml", tmp_path / "project" / "akaire.toml"
    outside.write_text("words = []\n")
    link.parent.mkdir()
    link.symlink_to(outside)
    with pytest.raises(WriteError, match="is a link"):
        put_item(link, ["words"], "語")
    outside.chmod(0o444)
    with pytest.raises(WriteError, match="read-only"):
        put_item(outside, ["words"], "語")
    assert outside.read_text() == "words = []\n"
