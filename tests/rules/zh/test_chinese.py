"""Chinese spelling, as a writer sees it."""

import json
import subprocess
import sys
from random import Random

import pytest

from analysis.markup.markdown import MARKDOWN
from analysis.zh import files
from proofreader.draft import Draft
from proofreader.mark import applied
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.finding import Severity


def marks(text, **settings):
    return Draft(Proofreader(Settings(**settings)), MARKDOWN).check(text).marks


def mended(text, **settings):
    return applied(text, marks(text, **settings))


@pytest.mark.parametrize(
    ("code", "wrong", "right"),
    [
        ("ZH101", "这是一个非常重要的问提。", "这是一个非常重要的问题。"),
        ("ZH101", "這是一個非常重要的問提。", "這是一個非常重要的問題。"),
        ("ZH101", "他跑的比我快多了。", "他跑得比我快多了。"),
        ("ZH101", "這件事我們明天在討論一次。", "這件事我們明天再討論一次。"),
        ("ZH102", "我对这个问题很感兴取。", "我对这个问题很感兴趣。"),
        ("ZH103", "这个周未我们去爬山。", "这个周末我们去爬山。"),
        ("ZH104", "我們明天見麵再說。", "我們明天見面再說。"),
        ("ZH201", "我喜歡去博館參觀。", "我喜歡去博物館參觀。"),
        ("ZH202", "这个问题非常常重要。", "这个问题非常重要。"),
        ("ZH203", "這個計畫需要政府的持支。", "這個計畫需要政府的支持。"),
    ],
)
def test_each_kind_has_its_code_and_is_mended_in_the_script_of_the_text(code, wrong, right):
    found = marks(wrong)
    assert [(mark.code, mark.safe) for mark in found] == [(code, False)]
    assert applied(wrong, found) == right
    assert json.dumps(found[0].span)


def test_the_word_chooses_among_traditional_forms():
    assert mended("她的頭法很長，也很漂亮。") == "她的頭髮很長，也很漂亮。"
    assert mended("我們法現了一個問題。") == "我們發現了一個問題。"


def test_a_sentence_that_fits_both_scripts_follows_the_document():
    assert mended("我們開會。\n\n我有一些重要的事情和意建。").endswith("意見。")
    assert mended("我们开会。\n\n我有一些重要的事情和意建。").endswith("意见。")


def test_markup_latin_words_and_wide_characters_stay():
    text = "😀 用 `git 2` 和 Python 3.12 解决**这个问提**，\n好吗？"
    assert mended(text) == text.replace("问提", "问题")


@pytest.mark.parametrize(
    "text",
    [
        "陈思涵和李沐阳下周去苏州出差。",
        "大家高高兴兴地回家了，我们再商量商量。",
        "周末我们去公园走走，放松放松。",
        "他們正在討論今年的計劃和明年的計畫。",
        "> 这是一个非常重要的问提。",
        "<!-- akaire-disable-next-line ZH101 -->\n这是一个非常重要的问提。",
    ],
)
def test_left_alone(text):
    assert marks(text) == []


@pytest.mark.parametrize(
    "text",
    [
        "多年的实践证明，这条路走得通。",
        "他刻意避开了这个话题。",
        "多家媒體都報道了這件事。",
        "上边的代码会打印出结果。",
        "她机械地重复着同样的动作。",
    ],
)
def test_a_right_word_does_not_give_way_to_a_commoner_one(text):
    assert [mark for mark in marks(text) if mark.severity.is_alarm] == []


def test_an_unsure_finding_is_a_doubt_and_is_worded_as_one():
    wrong = "这件事对公司的影香很大。我们要看看情框。他们明天在讨论。请把文件发给我门。这本书很有意司。他在图书馆看数。"
    filler = "\n\n".join(f"第{n}组的同学今天下午在学校图书馆里认真地看书，然后一起回家。" for n in range(150))
    found = [mark for sentence in wrong.split("。") for mark in marks(f"{filler}\n\n{sentence}。")]
    assert {mark.severity for mark in found} == {Severity.WARNING, Severity.INFORMATION}
    assert all(mark.message.startswith("Worth a look") != mark.severity.is_alarm for mark in found)


def test_a_listed_word_is_right_and_mends_its_near_misses():
    assert marks("这是一个非常重要的问提。", words=frozenset({"问提"})) == []
    text = "我们的新产品叫做云栖盒。"
    assert marks(text) == []
    assert mended(text, words=frozenset({"云溪盒", "云期盒"})) == "我们的新产品叫做云期盒。"


def test_a_word_that_the_document_repeats_is_learnt():
    first = "我们已经完成了这个项木。"
    assert [mark.words for mark in marks(first)] == ["项木"]
    others = (f"\n\n{when}的项木很好。" for when in ("今天", "昨天", "去年", "这里", "那里", "他们", "我们", "北方"))
    assert marks(first + "".join(others) * 3) == []


def test_a_near_miss_of_a_repeated_name_points_to_the_name():
    text = "沈芮桐是组长。\n\n沈芮桐负责设计。\n\n请联系沈芮桐。\n\n明天沈瑞桐不在。"
    (mark,) = marks(text)
    assert (mark.code, mended(text)) == ("ZH301", text.replace("瑞", "芮"))
    assert mark.related[0].span.cut(text) == "沈芮桐"


def test_a_repeated_term_is_not_matched_across_the_end_of_a_word():
    text = "请收集客户反馈。客户反馈很重要。客户反馈要当天处理。我们感谢客户反馈。\n\n司机送客户返回酒店。"
    assert marks(text) == []


def test_a_revised_draft_is_checked_as_a_fresh_one_whatever_is_typed():
    chance, draft = Random(1), Draft(Proofreader(Settings(language="zh")), MARKDOWN)
    pieces = [
        "问提",
        "我们",
        "這個",
        "因该",
        "。",
        "，",
        "\n\n",
        " ",
        "A1",
        "\0",
        "\ud800",
        "😀",
        "𠀀",
        "哈" * 400,
        "*",
    ]
    for _ in range(60):
        text = "".join(chance.choices(pieces, k=chance.randint(0, 12)))
        assert draft.check(text).marks == marks(text, language="zh")


def test_no_rule_fails_on_odd_text(caplog):
    for text in ("。", "的", "A", "龘靐", "哈" * 2000, "问 提", "\ufffc", "我 们 的"):
        marks(text, language="zh", words=frozenset({"龘靐", "Git", "A股", "的"}))
    assert caplog.records == []


def test_missing_models_are_reported_and_other_languages_go_on(monkeypatch, tmp_path):
    monkeypatch.setattr(files, "MODELS", tmp_path)
    told = []
    found = Draft(Proofreader(report=told.append), MARKDOWN).check("这是一个重要的问提。\n\n手紙をを書く。").marks
    assert [mark.code[:2] for mark in found] == ["JA"]
    assert len(told) == 1
    assert "reinstall" in told[0]


def test_japanese_text_loads_nothing_of_chinese(tmp_path):
    (tmp_path / "a.md").write_text("# 基本方針\n\n手紙を書きます。\n", "utf-8")
    script = (
        "import sys; from akaire.main import main\n"
        "try: main()\n"
        "finally: print(sorted(name for name in sys.modules if '.zh' in name))"
    )
    command = [sys.executable, "-c", script, "check", "--no-cache", tmp_path / "a.md"]
    assert (
        "['rules.zh', 'rules.zh.phrases', 'rules.zh.spelling']"
        in subprocess.run(command, capture_output=True, text=True).stdout
    )
