import json
from itertools import accumulate
from pathlib import Path

import pytest

from analysis.ja.homophones import homophones
from analysis.markup.markdown import MARKDOWN
from analysis.prose import Prose
from analysis.span import Span
from analysis.structure import analyse
from proofreader.draft import Draft
from proofreader.runner import Proofreader

REFERENCE = Path(__file__).parents[4] / "shared/data/ja/bunsetsu/test.jsonl"


def sentences(text):
    return analyse(Prose(text), "ja").sentences


@pytest.mark.parametrize(
    "expected",
    [
        ["雨が降った。", "傘がない！", "どうする？"],
        ["結果を示す．", "誤差は３．５％である．"],
        ["彼は「行こう。すぐに。」と言った。", "皆が立った。"],
        ["「行こう。", "すぐに。」"],
        ["期限（延長はできない。要注意）を守る。"],
        ["彼は「行こうと言った。", "皆が立った。"],
        ["なぜ？という疑問が残る。"],
    ],
)
def test_sentences_end_where_a_reader_ends_them(expected):
    assert [sentence.text for sentence in sentences("".join(expected))] == expected


def test_a_bunsetsu_has_a_head_a_tail_and_punctuation():
    (sentence,) = sentences("「校正作業」については、辞書を引いている。")
    assert [(b.head.text, b.tail.text, b.punctuation.text) for b in sentence.bunsetsu] == [
        ("校正作業", "については", "、"),
        ("辞書", "を", ""),
        ("引い", "ている", "。"),
    ]
    head = sentence.bunsetsu[0].head
    assert [(word.text, word.reading, word.pos) for word in head.words] == [
        ("校正", "こうせい", "名詞"),
        ("作業", "さぎょう", "名詞"),
    ]


def test_words_cover_a_sentence_whatever_it_holds():
    text = "𠮷田さんは  \0a\ud800\tb " + "長い、" * 900 + "文を書く。"
    (sentence,) = sentences(text)
    assert "".join(word.text for word in sentence.words) == text
    assert all(Span.of(word).cut(text) == word.text for word in sentence.words)


def test_headings_make_sections_and_words_know_their_place_in_the_source():
    source = "前書き。\r\n\r\n# 準備\r\n\r\n**道具**を\r\n揃える。\r\n\r\n## 片付け\r\n"
    document = Draft(Proofreader(), MARKDOWN).check(source).document
    outline = [(s.heading and s.heading.paragraph.text, [p.paragraph.text for p in s.body]) for s in document.sections]
    assert outline == [(None, ["前書き。"]), ("準備", ["道具を揃える。"]), ("片付け", [])]
    placed = document.sections[1].body[0]
    words = placed.paragraph.sentences[0].words
    assert [placed.source(Span.of(word)).cut(source) for word in words] == ["道具", "を", "揃える", "。"]


def test_homophones_keep_the_inflection_and_start_with_the_commonest():
    noun, _, verb, *_ = sentences("校正を図った。")[0].words
    assert homophones(noun)[0].spelling == "構成"
    assert {"測っ", "計っ", "量っ"} <= {entry.spelling for entry in homophones(verb)}


@pytest.mark.skipif(not REFERENCE.exists(), reason="the reference boundaries in ../shared are not here")
def test_bunsetsu_boundaries_are_as_good_as_critacs():
    agreed = total = 0
    for record in map(json.loads, REFERENCE.read_bytes().splitlines()):
        # Boundaries are counted in characters other than spaces, which the reference leaves out at its ends.
        ours = [b.text for sentence in sentences(record["text"]) for b in sentence.bunsetsu]
        found, wanted = (
            set(accumulate(len("".join(b.split())) for b in some[:-1])) for some in (ours, record["bunsetsu"])
        )
        agreed += len(found & wanted)
        total += len(found) + len(wanted)
    print(f"F1 {2 * agreed / total:.4f}")
    assert 2 * agreed / total >= 0.975
