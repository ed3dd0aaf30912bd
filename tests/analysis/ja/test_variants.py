"""Which spellings are grouped as one word."""

import pytest

from analysis.ja.variants import variant_key, whole_words
from analysis.prose import Prose
from analysis.structure import analyse


def keys(spellings):
    return {
        variant_key(whole_words(sentence)[0])
        for sentence in analyse(Prose(spellings.replace(" ", "。") + "。"), "ja").sentences
    }


@pytest.mark.parametrize(
    "spellings",
    [
        "インタフェース インタフェイス インターフェイス",
        "クエリ クエリー",
        "パラメタ パラメーター",
        "ダイヤログ ダイアログ",
        "行なう 行う",
        "子供 子ども",
        "Prolog ＰＲＯＬＯＧ",
    ],
)
def test_spellings_of_one_word_share_a_key(spellings):
    assert len(keys(spellings)) == 1


@pytest.mark.parametrize("spellings", ["ビル ビール", "書く 書ける", "校正 構成", "ブック ブックス"])
def test_different_words_do_not(spellings):
    assert len(keys(spellings)) == 2
