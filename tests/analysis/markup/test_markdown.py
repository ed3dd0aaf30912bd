import pytest

from analysis.limits import LimitError
from tests.analysis.markup.reading import draft, kinds, prose


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("**太字**と*斜体*~~と取り消し~~。", ["太字と斜体。"]),
        ("これは **「大事」** です。", ["これは「大事」です。"]),
        ("`a.txt` と https://example.com/a_b を開く。", ["□ と □ を開く。"]),
        ("宛先はinfo@example.comです。", ["宛先は□です。"]),
        ('[案内](a.md "題")と![図](a.png)を見る。', ["案内と□を見る。", "図"]),
        ("[案内][a]と[規約]と[未定義]。\n\n[a]: a.md\n[規約]: b.md\n", ["案内と規約と[未定義]。"]),
        ('[前回]({{< ref "a.md" >}})の続き。', ["前回の続き。"]),
        ("式 $x_1$ は 2 * 3 で、$5 と $6 は金額。", ["式 □ は 2 * 3 で、$5 と $6 は金額。"]),
        ("前。\n\n$$\nx = 式\n\n+ y\n$$\n\n後。", ["前。", "後。"]),
        ("---\ntitle: 題\n---\n本文。", ["題", "本文。"]),
        ('+++\ntitle = "題"\n+++\n本文。', ["題", "本文。"]),
        ("本文[^1]です。\n\n[^1]: 脚注です。", ["本文です。", "脚注です。"]),
        ("<kbd>Ctrl</kbd>と<b>太字</b>と<ruby>朱<rt>しゅ</rt></ruby>。", ["□と太字と朱。"]),
        ("｜朝靄《あさもや》と{桟橋|さんばし}。", ["朝靄と桟橋。"]),
        (":::message alert\n注意です。\n:::\n\n:::note info\n補足です。\n:::", ["注意です。", "補足です。"]),
        ("A&amp;Bと\\*印。", ["A&Bと*印。"]),
        ("```\nコード\n\n- 続き\n# 注釈\n```\n本文。\n\n    字下げのコード", ["本文。"]),
        ("- 項目\n\n  ```\n  コード\n  ```\n- [x] 済み", ["項目", "済み"]),
        ("<!-- 注釈\n\n続き -->\n\n本文。", ["本文。"]),
        ("文の途中で\n折り返す。Hard\nwrap.  \n改行。", ["文の途中で折り返す。Hard wrap.\n改行。"]),
        ("| 左 | 右 |\n|---|---|\n| a\\|b | 升目 |", ["左", "右", "a|b", "升目"]),
    ],
)
def test_prose(source, expected):
    assert prose("a.md", source) == expected


def test_kinds_of_paragraph():
    source = "## 題\n\n本文\n\n- 項目\n\n> 引用\n\n> [!NOTE]\n> 補足\n\n| 升 |\n|---|\n"
    expected = [
        ("題", "heading2"),
        ("本文", "body"),
        ("項目", "item"),
        ("引用", "quote"),
        ("補足", "body"),
        ("升", "cell"),
    ]
    assert kinds("a.md", source) == expected


@pytest.mark.parametrize(
    "source",
    [
        "-\t本をを読む。\n",
        "1. 項目\n\n\t本をを読む。\n",
        "| a\\|b | 本をを読む |\n|---|---|\n",
        "| `をを` | 🍣 |\n|---|---|\n| 🍣 | 本をを読む |\n",
        "# 本をを読む #\n",
        "\0 本をを読む。\n",
        "**本**をを[読む](をを.md)。\n",
    ],
)
def test_a_fix_changes_the_error_and_nothing_else(source):
    assert draft("a.md").fixed(source)[0] == source.replace("本をを", "本を").replace("**をを", "**を")


def test_a_hard_wrap_does_not_hide_an_error_and_survives_its_fix():
    assert draft("a.md").fixed("- 厚い本を\n  を読む。\n")[0] == "- 厚い本を\n  読む。\n"


def test_a_missing_fence_does_not_turn_later_code_into_prose():
    source = "```\n書きかけ\n\n本文です。\n\n```\nコード\n```\n\n結びです。\n"
    assert prose("a.md", source) == ["本文です。", "結びです。"]


def test_a_long_table_reads_like_a_short_one():
    rows = "".join(f"| 行{n} | `a` と **太字** |\n" for n in range(400))
    assert kinds("a.md", "| 左 | 右 |\n|---|---|\n" + rows)[-2:] == [("行399", "cell"), ("\ufffc と太字", "cell")]


def test_a_long_script_is_no_prose():
    assert prose("a.md", "<script>\n" + 'say("挨拶");\n' * 1000 + "</script>\n\n本文。") == ["本文。"]


def test_deep_lists_are_read_and_absurd_ones_refused():
    assert prose("a.md", "- " * 30 + "深い項目") == ["深い項目"]
    with pytest.raises(LimitError, match="nested deeper"):
        prose("a.md", ">" * 10_000 + "引用")


def test_mdx():
    source = (
        'import Tabs from "./タブ"\n\n<Tabs groups={[{label: "分類"}]}>\n  <Tab label="見出し">\n\n'
        "    値は {count + 1} で、<Em>大事</Em>な<Icon />です。{/* 注釈 */}\n\n  </Tab>\n</Tabs>\n"
    )
    assert prose("a.mdx", source) == ["見出し", "値は □ で、大事な□です。"]
