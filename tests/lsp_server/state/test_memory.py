"""Giving memory back changes nothing but the size of the process."""

import sys

import psutil
import pytest

from analysis.ja import mecab
from lsp_server.state import memory


def dictionary_bytes():
    folder = str(mecab.DICTIONARY.resolve())
    return sum(region.rss for region in psutil.Process().memory_maps() if region.path.startswith(folder))


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux is asked to take pages back")
def test_the_dictionary_leaves_the_process_and_reads_the_same_afterwards():
    sentence = "港の倉庫で古い羅針盤を見つけた。"
    before = mecab.parse(sentence)
    assert dictionary_bytes() > 0
    memory.release()
    assert dictionary_bytes() == 0
    assert mecab.parse(sentence) == before


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux is asked to take pages back")
def test_nothing_is_given_back_again_until_the_process_has_grown(monkeypatch):
    monkeypatch.setattr(memory, "_least_resident", 0)
    mecab.parse("港")
    memory.release_if_grown()
    assert dictionary_bytes() == 0
    mecab.parse("港")
    memory.release_if_grown()
    assert dictionary_bytes() > 0
