"""The statistical engine with the shipped models, as a writer meets it."""

import os
import subprocess

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.ja.statistics import files
from analysis.ja.statistics.batch import REACH, Batch, models
from analysis.ja.statistics.edits import Kind
from analysis.ja.statistics.proposals import listed
from analysis.markup.markdown import MARKDOWN
from proofreader.draft import Draft
from proofreader.mark import applied
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.doubts import Levels
from rules.ja.statistics import reviews
from rules.ja.statistics.verdicts import verdicts
from tests.akaire.running import AKAIRE
from workbench.homophones import choices_at


def checked(text, **table):
    return Draft(Proofreader(Settings().overlaid(table)), MARKDOWN).check(text)


def alarms(text, **table):
    return [mark for mark in checked(text, **table).marks if mark.severity.is_alarm]


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("決勝で強豪に破れ、準優勝に終わった。", "決勝で強豪に敗れ、準優勝に終わった。"),
        ("この機能を仕様するには、登録が必要です。", "この機能を使用するには、登録が必要です。"),
        ("変更はすぐに反映さます。", "変更はすぐに反映されます。"),
        ("結果は画面に表示されまます。", "結果は画面に表示されます。"),
        ("新しいディレトクリを作成します。", "新しいディレクトリを作成します。"),
        ("メモりの使用量を確認します。", "メモリの使用量を確認します。"),
        ("この値をに設定してください。", "この値を設定してください。"),
        ("ＡＰＩ２の結果は、すぐに反映さます．", "ＡＰＩ２の結果は、すぐに反映されます．"),
        ("`open` 使ってファイルを開きます。", "`open` を使ってファイルを開きます。"),
        ("変更は**すぐに**反映さ\nます。", "変更は**すぐに**反映され\nます。"),
    ],
)
def test_the_first_candidate_mends_the_sentence_and_is_never_safe(text, mended):
    (alarm,) = alarms(text)
    assert applied(text, [alarm]) == mended
    assert not alarm.safe
    assert alarms(mended) == []


@pytest.mark.parametrize(
    "text",
    [
        "担当の最期さんと、真壁志朗氏に連絡した。",
        "故郷への想いを込めて歌う。",
        "関数にパラメタを渡します。",
        "まだまだ寒いが、もっともっと歩きたい。",
        "校正済みの文章でも、3万字あたり2件ほど見つかります。",
        "どうどう巡りの議論になる。",
    ],
)
def test_names_variants_figures_and_reduplication_are_left_alone(text):
    assert alarms(text) == []


def test_a_compound_names_the_neighbour_that_decided_and_tells_the_senses_apart():
    (alarm,) = alarms("会社を辞めて、国民健康保健に加入した。")
    assert (alarm.code, alarm.words, alarm.candidates[0]) == ("JA306", "保健", "保険")
    assert "「健康」" in alarm.message
    assert "保健：" in alarm.explanation
    assert "保険：" in alarm.explanation


def test_counts_alone_make_advice_that_links_to_the_usual_word():
    text = "古い計器を買う。計器を磨く。計器を運ぶ。\n\nこの契機について話す。"
    marks = [mark for mark in checked(text).marks if mark.words == "契機"]
    assert [(mark.code, mark.severity.is_alarm, mark.candidates[0]) for mark in marks] == [("JA301", False, "計器")]
    assert marks[0].related[0].span.start == text.index("計器")


def test_a_word_that_the_document_or_the_word_list_insists_on_is_trusted():
    sentence = "次に、トランザクシンを開始します。"
    assert [(alarm.code, alarm.candidates[0]) for alarm in alarms(sentence)] == [("JA230", "トランザクション")]
    assert alarms(sentence, words=["トランザクシン"]) == []
    uses = [f"{n}番目のトランザクシンは{colour}色です。" for n, colour in enumerate("赤青白黒緑茶紫黄灰金銀桃", 1)]
    assert alarms("\n\n".join([*uses, sentence])) == []


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ("ポルカノイドを入れる。ポルカノイドは軽い。\n\n次にポルカノイトを外す。", {}),
        ("次にポルカノイトを外す。", {"words": ["ポルカノイド"]}),
    ],
)
def test_a_one_off_near_miss_of_a_repeated_or_listed_term_is_found(text, table):
    assert [(alarm.words, alarm.candidates[0]) for alarm in alarms(text, **table)] == [("ポルカノイト", "ポルカノイド")]


@pytest.mark.parametrize(("text", "best"), [("川に橋を欠ける。", "架ける"), ("友人に電話を欠ける。", "掛ける")])
def test_the_homophones_of_any_word_are_ranked_by_its_sentence(text, best):
    assert choices_at(checked(text).document, text.index("欠")).homophones[0].spelling == best


def test_a_sentence_is_judged_alike_wherever_it_stands_and_however_long_its_paragraph():
    wrong = "変更はすぐに反映さます。"
    text = "朝は晴れていたが、" * 60 + "夜は雨になった。" + wrong
    assert [
        (a.span.start - text.index(wrong), a.candidates) for a in alarms(text) if a.span.start >= text.index(wrong)
    ] == [(a.span.start, a.candidates) for a in alarms(wrong)]


def test_an_edit_is_scored_alike_whatever_is_scored_before_it():
    text = "新しい設定を保存してから、もう一度プログラムを起動すると、前回の続きが表示されます。"
    batch = Batch(models(files.MODELS), [text])
    edits = [
        (REACH + n, REACH + n + 1, kana, Kind.REPLACE, 0, 0) for n in range(len(text)) for kana in "のをいしすてる"
    ]
    alone = np.concatenate([batch.character_scores(listed([edit])) for edit in edits])
    for seed in range(20):
        order = np.random.default_rng(seed).permutation(len(edits))
        assert batch.character_scores(listed(edits).chosen(order)) == pytest.approx(alone[order], abs=1e-3)


@pytest.mark.parametrize("damaged", ["network.bin", "rankers.bin", "lexicon.bin"])
def test_a_damaged_model_gives_one_message_and_the_other_rules_go_on(tmp_path, monkeypatch, damaged):
    for model in files.MODELS.iterdir():
        (tmp_path / model.name).write_bytes(model.read_bytes()[: 100 if model.name == damaged else None])
    monkeypatch.setattr(files, "MODELS", tmp_path)
    messages = []
    draft = Draft(Proofreader(report=messages.append), MARKDOWN)
    draft.check(f"{damaged[:3]}の扉をを開く。")
    assert [mark.code for mark in draft.check("壊れた窓をを直す。").marks] == ["JA208"]
    assert len(messages) == 1
    assert damaged in messages[0]


def test_a_runtime_that_cannot_be_loaded_gives_one_message_too(tmp_path):
    (tmp_path / "onnxruntime.py").write_text("raise ImportError('DLL load failed')")
    environment = os.environ | {"PYTHONPATH": str(tmp_path), "PYTHONIOENCODING": "utf-8"}
    text = "壊れた窓をを直す。"
    done = subprocess.run([AKAIRE, "check", "-"], input=text, env=environment, capture_output=True, encoding="utf-8")
    assert "JA208" in done.stdout
    assert done.stderr.count("DLL load failed") == 1
    assert "Traceback" not in done.stderr


ODD = [
    *"をにのっんーァ々時動。、．,.「」( \u3000\0\ud800𠮷😀ｶAＡ1\ufffc",
    "設定",
    "する",
    "ファイル",
    "`a`",
    "ました",
    "\n\n",
]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(ODD), max_size=14).map("".join))
def test_the_engine_copes_with_any_text_and_every_candidate_changes_it(text):
    document = checked(text).document
    # Called directly, because the proofreader would swallow an exception.
    reviews.review([placed.paragraph for placed in document.paragraphs])
    for placed, verdict in verdicts(document, Levels(0.01, 0.01), frozenset(), lambda *found: found):
        marked = verdict.span.cut(placed.paragraph.text)
        assert marked
        assert marked not in verdict.candidates


@pytest.mark.parametrize(
    ("text", "written", "mended", "message"),
    [
        ("次に、料金ついて説明します。", "料金", "料金に", "「料金」のあとに「に」が抜けている"),
        ("父は長く町内会の会計を努めた。", "努めた", "務めた", "「努めた」は、読みが同じ「務めた」の誤変換"),
        ("変更はすぐに反映さます。", "反映さます", "反映されます", "「反映されます」の「れ」が抜けている"),
        ("使い終わったら、電源の切ってください。", "電源の", "電源を", "「電源の」は「電源を」の誤り"),
        ("`open` 使ってファイルを開きます。", "使って", "を使って", "「使って」の前に「を」が抜けている"),
    ],
)
def test_whole_words_are_underlined_and_named(text, written, mended, message):
    (mark,) = [mark for mark in checked(text).marks if mark.rule.statistical]
    assert (mark.words, mark.candidates[0]) == (written, mended)
    assert message in mark.message


def test_the_explanation_names_the_cue_and_tells_the_words_apart():
    (mark,) = checked("姉は毎朝ギターを引いている。").marks
    assert mark.candidates[0].startswith("弾い")
    assert "「ギターを」に続くときは、ふつう「弾く」と書きます。" in mark.explanation
    assert "引く：" in mark.explanation
    assert "弾く：" in mark.explanation


def test_a_compound_that_only_a_large_dictionary_has_is_mended_and_then_trusted():
    assert [mark.candidates[0] for mark in checked("彼の票は法廷得票数に届かなかった。").marks] == ["法定"]
    assert checked("彼の票は法定得票数に届かなかった。").marks == []


SENTENCE = "この地域では古くから米の栽培が盛んで、秋になると多くの人が収穫を手伝うために村に集まる。"
SLIPS = "\n\n".join(
    SENTENCE[:n] + particle + SENTENCE[n + 1 :]
    for n, character in enumerate(SENTENCE)
    if character in "のがでにを"
    for particle in ("", *"のがでにをと")
)


def test_a_doubt_is_information_worded_as_a_doubt_and_sensitivity_moves_both_levels():
    marks = {level: checked(SLIPS, sensitivity=level).marks for level in ("quiet", "default", "thorough")}
    found = [[mark for mark in some if mark.rule.statistical] for some in marks.values()]
    quiet, default, thorough = ([sum(mark.severity.is_alarm for mark in some), len(some)] for some in found)
    assert all(a < b < c for a, b, c in zip(quiet, default, thorough, strict=True))
    assert {(mark.severity.value, mark.message.endswith("かもしれません。")) for mark in found[1]} == {
        ("warning", False),
        ("information", True),
    }


@pytest.mark.parametrize(
    "text",
    [
        "子どもが太鼓をぽこぽこたたいて遊んでいた。",
        "切手や古銭などなど、何でも集めている。",
        "故郷に帰りたくて帰りたくて、夜も眠れなかった。",
        "庭に大きな大きな木が立っている。",
        "帰ってから写真撮って送ります。",
        "## 公海について",
    ],
)
def test_emphasis_usual_omissions_and_bare_headings_raise_not_even_a_doubt(text):
    assert [mark for mark in checked(text).marks if mark.rule.statistical] == []


def test_a_decisive_cue_is_at_least_a_doubt_though_the_corpus_repeats_the_error():
    assert [mark.candidates[0] for mark in checked("湖面に写る月を眺めた。").marks] == ["映る"]


def test_an_entry_of_accept_for_a_narrow_span_still_holds():
    text = "使い終わったら、電源の切ってください。"
    assert [mark.words for mark in checked(text).marks] == ["電源の"]
    assert checked(text, accept={"JA231": ["の"]}).marks == []
