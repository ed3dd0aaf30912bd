import pytest

from analysis.ja.synonyms import synonyms
from analysis.ja.words import words


def rewritten(sentence, word):
    found = words(sentence)
    offered = synonyms(found, next(one for one in found if one.text == word))
    return [sentence[: span.start] + text + sentence[span.end :] for _, span, text in offered]


@pytest.mark.parametrize(
    ("sentence", "word", "expected"),
    [
        ("道具を使った。", "使っ", "道具を利用した。"),
        ("道具を使わない。", "使わ", "道具を使用しない。"),
        ("道具が使われる。", "使わ", "道具が使用される。"),
        ("道具を使用して直す。", "使用", "道具を使って直す。"),
        ("道具が使用された。", "使用", "道具が使われた。"),
        ("道具を使用すれば直る。", "使用", "道具を使えば直る。"),
        ("英語を学んだ。", "学ん", "英語を習った。"),
        ("英語を習って帰る。", "習っ", "英語を学んで帰る。"),
        ("曖昧な返事をする。", "曖昧", "あやふやな返事をする。"),
        ("送付先を書く。", "送付", "届け先を書く。"),
    ],
)
def test_a_synonym_takes_the_form_of_the_word(sentence, word, expected):
    assert expected in rewritten(sentence, word)


def test_a_word_of_another_class_is_not_offered():
    assert not any("使う" in one for one in rewritten("道具の使用は禁止だ。", "使用"))
    assert not any("トーク" in one and "トークし" not in one for one in rewritten("友と話した。", "話し"))
    assert rewritten("道具を使う。", "を") == []
