"""Sentences as the models read them."""

import pytest

from analysis.ja.statistics.folding import fold, origins


@pytest.mark.parametrize("phrase", ["Visual Studio Code", "F# Interactive", "C++ Core Guidelines", "Node.js 22"])
def test_a_run_of_latin_words_is_one_noun(phrase):
    text = f"まず{phrase}を開く。"
    assert fold(text) == "まずAを開く。"
    assert list(origins(text))[2] == (2, 2 + len(phrase))
