"""`akaire kwic`."""

import csv
import io
from pathlib import Path

import pytest

from tests.akaire.running import write

PAPER = Path(__file__).parents[4] / "shared/papers/critac-1989-ja.txt"
TEXT = """# 機械の話

しかし、田中は東京で新しい機械を買った。次の機会にはＡＰＩサーバーも調べます。

また、申し込みは明日です。申込みの前に、API の説明を読んだ。申し込みを待つ。
"""


def rows(akaire, text, *options):
    outcome = akaire("kwic", "--format", "json", *options, str(write("a.md", text)))
    assert (outcome.status, outcome.err) == (0, "")
    return outcome.found["rows"]


def keywords(akaire, text, *options):
    return [row["keyword"] for row in rows(akaire, text, *options)]


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("compounds", ["ＡＰＩサーバー"]),
        ("names", ["田中", "東京"]),
        ("katakana", ["サーバー"]),
        ("latin", ["ＡＰＩ", "API"]),
        ("conjunctions", ["しかし", "また"]),
        ("endings", ["た", "ます", "です", "だ", "待つ"]),
        ("first-sentences", ["しかし、田中は東京で新しい機械を買った。", "また、申し込みは明日です。"]),
    ],
)
def test_each_kind_of_keyword(akaire, kind, expected):
    assert keywords(akaire, TEXT, "--keywords", kind, "--order", "position") == expected


def test_bunsetsu_as_keywords_and_each_context(akaire):
    text = "雨が降る。赤い傘を駅で買った。"
    assert keywords(akaire, text, "--keywords", "bunsetsu", "--order", "position")[2:] == [
        "赤い",
        "傘を",
        "駅で",
        "買った",
    ]
    for context, sides in {
        "bunsetsu": ("", "を"),
        "sentence": ("赤い", "を駅で買った。"),
        "paragraph": ("雨が降る。赤い", "を駅で買った。"),
    }.items():
        (row,) = rows(akaire, text, "--word", "傘", "--context", context)
        assert (row["left"], row["right"]) == sides


def test_readings_are_in_the_order_of_a_dictionary(akaire):
    found = keywords(akaire, "Zebraと柿と貝と学校とカードと鍵とappleと傘。")
    assert found == ["カード", "貝", "柿", "鍵", "傘", "学校", "apple", "Zebra"]


def test_the_other_orders(akaire):
    text = "山の猫を描く。海の犬を描く。川の猫が描く。"
    assert keywords(akaire, text, "--order", "frequency")[:5] == ["描く"] * 3 + ["猫"] * 2
    assert (found := keywords(akaire, text, "--order", "spelling")) == sorted(found)
    assert [row["left"] for row in rows(akaire, text, "--word", "猫", "--order", "before")] == ["川の", "山の"]
    assert [row["right"][0] for row in rows(akaire, text, "--word", "猫", "--order", "after")] == ["が", "を"]


def test_groups_are_marked_and_can_be_shown_alone(akaire):
    assert keywords(akaire, TEXT, "--only", "homophones") == ["機械", "機械", "機会"]
    assert set(keywords(akaire, TEXT, "--only", "variants")) == {"申し込み", "申込み", "ＡＰＩ", "API"}
    assert all(row["marks"] for row in rows(akaire, TEXT, "--only", "groups"))


def test_inflected_forms_join_their_group_and_are_no_variants_of_each_other(akaire):
    assert keywords(akaire, "本を書く。本を書いた。本を書かない。", "--only", "groups") == []
    found = rows(akaire, "議長を務めた。解決に努める。重さを量る。距離を測った。", "--only", "groups")
    assert [(row["group"], *row["marks"]) for row in found] == [("つとめる", "homophone")] * 2 + [
        ("はかる", "homophone")
    ] * 2


def test_a_row_points_at_its_source_through_markup(akaire):
    text = "𠮷田の**機**械と`code`の\r\n機会。\r\n"
    found = rows(akaire, text, "--word", "きかい")
    assert [(text[row["start"] : row["end"]], row["line"]) for row in found] == [("機**械", 1), ("機会", 2)]


def test_findings_are_in_the_rows_only_when_asked_for(akaire):
    assert "findings" not in rows(akaire, "手紙をを書きます。", "--word", "手紙")[0]
    (row,) = rows(akaire, "手紙をを書きます。", "--word", "手紙", "--findings")
    line = row["left"] + row["keyword"] + row["right"]
    assert [line[one["start"] : one["end"]] for one in row["findings"]] == ["をを"]


def test_csv_is_marked_as_utf_8_and_holds_no_formula_or_date(akaire):
    write("a.txt", '=SUM(A1)機械,"引用"\n1-2機会TRUE\n＠記号007\n')
    out = akaire("kwic", "--format", "csv", "a.txt").out
    assert out.startswith("\ufeffgroup,") and "\r\n" in out
    cells = {row["keyword"]: (row["left"], row["right"]) for row in csv.DictReader(io.StringIO(out, newline=""))}
    assert cells["機械"] == ("'=SUM(A1)", ',"引用"')
    assert cells["機会"] == ("'1-2", "'TRUE")
    assert cells["記号"] == ("'＠", "'007")


def test_a_folder_is_one_view_and_a_bad_file_hides_no_other(akaire):
    write("book/1.md", "サーバーを置く。")
    write("book/2.md", "サーバを置く。")
    write("book/.gitignore", "old.md")
    write("book/old.md", "サーバを置く。")
    outcome = akaire("kwic", "--format", "json", "book", "missing.md")
    assert outcome.found["groups"] == [
        {"group": "さーばー", "marks": ["variant"], "spellings": {"サーバー": 1, "サーバ": 1}}
    ]
    assert outcome.status == 2 and "missing.md" in outcome.err


def test_unify_respells_each_form_and_keeps_the_encoding(akaire):
    first = write("1.md", "点検を行う。\r\n".encode("cp932"))
    second = write("2.md", "修理を**行なった**。掃除も行なわない。\r\n".encode("cp932"))
    assert akaire("kwic", "--unify", "行う", ".").status == 0
    assert second.read_bytes().decode("cp932") == "修理を**行った**。掃除も行わない。\r\n"
    assert first.read_bytes().decode("cp932") == "点検を行う。\r\n"
    assert akaire("kwic", "--unify", "走る", ".").status == 2


def test_unify_leaves_homophones_alone(akaire):
    file = write("a.md", "重さを量る。距離を測った。解決を図る。")
    outcome = akaire("kwic", "--unify", "量る", "a.md")
    assert outcome.status == 0 and "no other spelling" in outcome.out
    assert file.read_text("utf-8") == "重さを量る。距離を測った。解決を図る。"


def test_the_terminal_gets_no_control_character(akaire):
    out = akaire("kwic", "-", stdin="機械\x1b[2Jを買う。とても良い機会だ。".encode()).out
    assert "\x1b" not in out and "【機械】" in out


@pytest.mark.skipif(not PAPER.exists(), reason="the CRITAC paper is not beside the checkout")
def test_the_critac_paper(akaire):
    found = akaire("kwic", "--format", "json", "--word", "インタフェ", str(PAPER)).found
    (group,) = found["groups"]
    assert {"インタフェース", "インタフェイス", "インターフェイス"} <= group["spellings"].keys()
    assert {row["group"] for row in found["rows"]} == {group["group"]}
    terms = [term["term"] for term in akaire("terms", "--format", "json", "--level", "4", str(PAPER)).found]
    assert {"構造化文書", "校正知識", "重要語"} <= set(terms) and len(terms) < 20
