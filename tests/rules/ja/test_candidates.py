"""What the coded rules propose, and what they leave alone. Their examples show only that they fire."""

import random

import pytest

from analysis.markup.markdown import MARKDOWN
from proofreader.draft import Draft
from proofreader.mark import applied
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.catalogue import all_rules, find_rule


def draft(*codes, **options):
    settings = Settings().overlaid({"select": list(codes), "rules": {codes[0]: options}})
    return Draft(Proofreader(settings, [find_rule(code) for code in codes]), MARKDOWN)


@pytest.mark.parametrize(
    ("code", "text", "revised"),
    [
        ("JA106", "式を表す。数を表す。図で表わした。", "式を表す。数を表す。図で表した。"),
        (
            "JA106",
            "ヴァイオリンを弾く。バイオリンを習う。バイオリンを買う。",
            "バイオリンを弾く。バイオリンを習う。バイオリンを買う。",
        ),
        ("JA106", "引っ越しの日だ。引越しは疲れる。", "引っ越しの日だ。引っ越しは疲れる。"),
        ("JA108", "犬が3匹、猫が4匹、亀が十二匹いる。", "犬が3匹、猫が4匹、亀が12匹いる。"),
        (
            "JA109",
            "JavaScriptを学ぶ。JavaScriptで書く。Javascriptは楽しい。",
            "JavaScriptを学ぶ。JavaScriptで書く。JavaScriptは楽しい。",
        ),
        ("JA110", "明日は来れますか。", "明日は来られますか。"),
        ("JA110", "とても信じれない。", "とても信じられない。"),
        ("JA110", "私に行かさせてください。", "私に行かせてください。"),
        ("JA113", "部長がお読みになられた本です。", "部長がお読みになった本です。"),
        ("JA114", "昨日、清掃を行った。", "昨日、清掃した。"),
        ("JA114", "後から変更することはできません。", "後から変更はできません。"),
        ("JA120", "朝です。晴れです。本を読んだ。", "朝です。晴れです。本を読みました。"),
        ("JA120", "朝だ。晴れだ。川で泳ぎました。", "朝だ。晴れだ。川で泳いだ。"),
        ("JA120", "朝だ。晴れだ。傘はありません。", "朝だ。晴れだ。傘はない。"),
        ("JA120", "朝です。晴れです。今日は休日である。", "朝です。晴れです。今日は休日です。"),
        ("JA129", "二百三十円を払う。", "230円を払う。"),
        ("JA203", "本稿では手法を示す．次に評価する", "本稿では手法を示す．次に評価する．"),
        ("JA205", "ありがとうございまs。", "ありがとうございます。"),
        ("JA205", "今日は天気gあいい。", "今日は天気がいい。"),
        ("JA206", "それは違いませんんでした。", "それは違いませんでした。"),
        ("JA207", "『坊っちゃん」を読む。", "『坊っちゃん』を読む。"),
        ("JA208", "原因がが分からない。", "原因が分からない。"),
        ("JA210", "窓を窓を開ける。", "窓を開ける。"),
        ("JA211", "データベースカラ読み込む。", "データベースから読み込む。"),
        ("JA211", "ボタンヲクリックする。", "ボタンをクリックする。"),
        ("JA212", "次のぺーじを開く。", "次のページを開く。"),
        ("JA213", "新しいアルゴリズヌを試す。", "新しいアルゴリズムを試す。"),
        ("JA216", "\u2f3eを閉める。", "戸を閉める。"),
        ("JA218", "コンピュ一タを使う。", "コンピュータを使う。"),
        ("JA303", "処理を高速かした。", "処理を高速化した。"),
        ("JA304", "SQL野ような言語です。", "SQLのような言語です。"),
        ("JA304", "フォルダ荷保存します。", "フォルダに保存します。"),
        ("JA305", "手紙を書くません。", "手紙を書きません。"),
        ("JA305", "時間があるれば行く。", "時間があれば行く。"),
        ("JA307", "相手にれんらくする。", "相手に連絡する。"),
    ],
)
def test_the_first_candidate_mends_the_text(code, text, revised):
    assert applied(text, draft(code).check(text).marks) == revised


def test_a_variant_links_to_the_usual_spelling():
    text = "最初の受付けは朝だ。\n\n受け付けは一階にある。受け付けで待つ。"
    (mark,) = draft("JA106").check(text).marks
    assert [place.span.start for place in mark.related] == [text.index("受け付け")]
    assert not mark.safe


def test_katakana_is_compared_with_the_alphabet_on_request():
    text = "ファイルを開く。ファイルを読む。最後にfileを閉じる。"
    assert not draft("JA109").check(text).marks
    assert [mark.proposals for mark in draft("JA109", katakana=True).check(text).marks] == [("ファイル",)]


def test_a_house_style_wins_over_the_habit_of_the_document():
    marks = draft("JA106", "JA131").check("ユーザーを招く。ユーザを足す。ユーザを消す。").marks
    assert [(mark.code, mark.words) for mark in marks] == [("JA131", "ユーザ")] * 2


def test_findings_do_not_depend_on_the_order_of_writing():
    rules = [
        rule for rule in all_rules() if rule.scope.__name__ == "Document" and rule.code.startswith(("JA1", "JA20"))
    ]
    codes = [rule.code for rule in rules]
    paragraphs = [*(text for rule in rules for text in rule.wrong), "サーバを置く。", "サーバーを置く。"]
    whole = "\n\n".join(paragraphs)
    for seed in range(3):
        checker, shuffled = draft(*codes), random.Random(seed).sample(paragraphs, len(paragraphs))
        for count in range(len(shuffled)):
            checker.check("\n\n".join(shuffled[:count]))
        assert checker.check(whole).marks == draft(*codes).check(whole).marks


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("新しい USB を 2 本買う。", "新しいUSBを2本買う。"),
        ("**「USB」** を買う。", "**「USB」** を買う。"),
        ("ﾊﾟｽﾜｰﾄﾞを変える。。", "パスワードを変える。"),
        ("半角の「ｶﾅ」は使えません。", "半角の「ｶﾅ」は使えません。"),
        ("テ\u3099ータを消す。", "データを消す。"),
    ],
)
def test_safe_fixes_leave_markup_and_shown_characters_alone(text, fixed):
    assert draft("JA140", "JA142", "JA201", "JA214", "JA217").fixed(text)[0] == fixed


@pytest.mark.parametrize("code", ["JA209", "JA133"])
@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("雨がやみ, 空が晴れた。", "雨がやみ、空が晴れた。"),
        ("雨がやみ,空が晴れた。", "雨がやみ、空が晴れた。"),
        ("雨がやみ, **空**が晴れた。", "雨がやみ、**空**が晴れた。"),
        ("**雨がやみ,** 空が晴れた。", "**雨がやみ、** 空が晴れた。"),
        ("雨がやんだ. 空が晴れた。", "雨がやんだ。空が晴れた。"),
        ("雨がやんだ.", "雨がやんだ。"),
        ("雨がやみ,\n空が晴れた。", "雨がやみ、\n空が晴れた。"),
        ("雨がやんだ.\nUSBを買った。", "雨がやんだ。\nUSBを買った。"),
    ],
)
def test_a_half_width_mark_takes_its_space_with_it(code, text, fixed):
    habit = "朝、起きた。" * 6 + "\n\n"
    assert applied(habit + text, draft(code).check(habit + text).marks) == habit + fixed


def test_no_rule_fails_on_scraps_of_text(caplog):
    codes = [rule.code for rule in all_rules() if rule.language == "ja" and not rule.statistical]
    examples = [text for code in codes for text in find_rule(code).wrong]
    checker, rng = draft(*codes), random.Random(0)
    for _ in range(1500):
        scraps = (text[(at := rng.randrange(len(text))) : at + rng.randint(1, 6)] for text in rng.sample(examples, 3))
        text = rng.choice(["", " ", "`a`", "\n"]).join(scraps)
        assert all(0 <= mark.span.start < mark.span.end <= len(text) for mark in checker.check(text).marks), text
    assert caplog.text == ""
