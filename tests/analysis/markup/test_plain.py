import pytest

from tests.analysis.markup.reading import draft, kinds, prose

FULL_LINE = "この行は決まった幅で折り返されていて、文の途中で終"


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("題名\n本文です。\n次の段落です。", ["題名", "本文です。", "次の段落です。"]),
        (f"{FULL_LINE}\nわります。", [f"{FULL_LINE}わります。"]),
        (f"{FULL_LINE}\n\nわります。", [FULL_LINE, "わります。"]),
        (f"{FULL_LINE}わる（括弧の中。\nその続き）。", [f"{FULL_LINE}わる（括弧の中。その続き）。"]),
        (
            "「閉じ忘れた台詞がここに長々と続いている。\n「次の台詞」",
            ["「閉じ忘れた台詞がここに長々と続いている。", "「次の台詞」"],
        ),
        ("・項目\n・次の項目", ["項目", "次の項目"]),
        ("｜連絡船《フェリー》が港《みなと》を《《出た》》。", ["連絡船が港を出た。"]),
        ("|桟橋(さんばし)と[[rb:汽笛 > きてき]]。", ["桟橋と汽笛。"]),
        ("［＃２字下げ］※［＃「木＋世」、第3水準］の木。", ["□の木。"]),
        ("絵画《睡蓮》を見る。", ["絵画《睡蓮》を見る。"]),
        ("｜朝靄《あさ", ["朝靄あさ"]),
    ],
)
def test_prose(source, expected):
    assert prose("a.txt", source) == expected


def test_quoted_mail_is_a_quotation():
    assert kinds("a.txt", "> 届きましたか。\n届きました。") == [("届きましたか。", "quote"), ("届きました。", "body")]


def test_an_endless_line_is_checked_in_parts_that_lose_nothing():
    source = "「ここにも。文がある」と彼は言った。" * 1000 + "本をを読む。"
    parts = prose("a.txt", source)
    assert "".join(parts) == source
    assert len(parts) > 4
    assert all(part.count("「") == part.count("」") for part in parts)
    assert draft("a.txt").fixed(source)[0] == source.replace("をを", "を")


def test_a_commit_message():
    source = (
        "fix(cli): 終了コードを直す\n\n`run` が #12 で落ちていた。\n\n    出力の引用\n\n"
        "Signed-off-by: 名前 <a@example.com>\n"
        "# 変更の説明を入力\n# ------------------------ >8 ------------------------\n+差分の行\n"
    )
    assert prose(".git/COMMIT_EDITMSG", source) == ["終了コードを直す", "□ が □ で落ちていた。"]
    assert kinds("COMMIT_EDITMSG", source)[0][1] == "heading1"


@pytest.mark.parametrize(
    ("name", "source", "expected"),
    [
        (
            "a.txt",
            "強敵《ライバル！》と１２《じゅうに》の葛\U000e0100《くず》と桟橋《さん",
            ["強敵と１２の葛\U000e0100と桟橋"],
        ),
        (
            "a.txt",
            "[chapter:序章]\n[pixivimage:12]<i1|2>\n[[jumpuri:案内 > https://a]]｜（注）",
            ["序章", "案内（注）"],
        ),
        (
            "a.txt",
            f"題\n\n{'-' * 50}\n【テキスト中に現れる記号について】\n\n《》：ルビ\n{'-' * 50}\n本文。",
            ["題", "本文。"],
        ),
        ("COMMIT_EDITMSG", ":bug: 直す\n\n本文。\n\nFixes: #12\n", ["直す", "本文。"]),
        ("MERGE_MSG", "Merge branch '新機能'\n", []),
    ],
)
def test_what_sites_and_tools_add_is_no_prose(name, source, expected):
    assert prose(name, source) == expected
