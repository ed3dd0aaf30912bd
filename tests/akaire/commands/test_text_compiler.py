"""`akaire analyze`, `stats` and `terms`, and the HTML report."""

import subprocess
import sys
from html.parser import HTMLParser

import pytest

from tests.akaire.running import write

MANUAL = """# 導入

差分同期とは、変わった部分だけを送る方法である。差分同期は回線の負担を減らす。問題はない。

# 運用

まず競合解決を設定する。差分同期の後で競合解決が動く。問題があれば競合解決の記録を見る。

差分同期処理は夜に行う。
"""


def test_words_with_readings_and_a_separator(akaire):
    write("a.md", "文書を`lint`で校正する。次だ。\n\n終わり。\n")
    out = akaire("analyze", "--readings", "--separator", "\t", "a.md").out
    assert (
        out.replace("\t", "/")
        == "文書[ぶんしょ]/を/`lint`/で/校正[こうせい]/する/。\n次[つぎ]/だ/。\n\n終わり[おわり]/。\n"
    )


@pytest.mark.parametrize(
    "tree",
    ["((超 大型) (計算 機))", "(国際 (宇宙 ステーション))", "((高速 道路) 料金)", "(新型 ((原子 力) (発電 所)))"],
)
def test_a_compound_gets_its_likeliest_tree(akaire, tree):
    compound = tree.translate({ord(c): None for c in "() "})
    assert akaire("analyze", "--trees", "-", stdin=f"{compound}がある。".encode()).out.startswith(tree)


def test_the_structure_as_json_points_into_the_source(akaire):
    text = "𠮷田は、**超大型計算機**を使った。\n"
    (file,) = akaire("analyze", "--format", "json", str(write("a.md", text))).found
    _, machine, verb = file["paragraphs"][0]["sentences"][0]["bunsetsu"]
    assert (machine["head"], machine["tail"]) == ("超大型計算機", "を")
    assert machine["compounds"] == [[["超", "大型"], ["計算", "機"]]]
    stem = verb["words"][0]
    assert (text[stem["start"] : stem["end"]], stem["base"]) == ("使っ", "使う")


def test_stats(akaire):
    write("a.md", "# 題\n\n猫がいます。カメもいます。\n\nAPIは12個もある長い文です。\n")
    (figures,) = akaire("stats", "--format", "json", "a.md").found
    assert (figures["characters"], figures["paragraphs"], figures["sentences"]) == (30, 3, 4)
    assert [one["count"] for one in figures["scripts"].values()] == [5, 15, 2, 3, 2, 3]
    assert {ending: one["count"] for ending, one in figures["endings"].items()} == {"ます": 2, "です": 1}
    assert [(one["length"], one["line"]) for one in figures["longest_sentences"]] == [(16, 5), (7, 3), (6, 3)]
    assert "文末表現" in akaire("stats", "a.md").out and "endings" in akaire("stats", "--messages", "en", "a.md").out


def test_terms_are_ranked_with_their_first_use_and_their_counts_by_place(akaire):
    found = {term["term"]: term for term in akaire("terms", "--format", "json", str(write("a.md", MANUAL))).found}
    assert [*found] == ["差分同期", "競合解決"]
    sync, conflicts = found.values()
    assert (sync["level"], sync["count"], sync["defined"], conflicts["defined"]) == (5, 4, True, False)
    assert (sync["first"]["line"], sync["first"]["tail"], sync["first"]["ending"]) == (3, "とは", "である")
    assert [(one["section"], one["count"]) for one in sync["sections"]] == [("導入", 2), ("運用", 2)]
    assert [(one["line"], one["count"]) for one in sync["paragraphs"]] == [(3, 2), (7, 1), (9, 1)]
    assert "競合解決 3、差分同期 2" in akaire("terms", "--by", "section", "a.md").out
    asked = akaire("check", "--format", "json", "--ignore", "ALL", "--select", "undefined-term", "a.md").found
    assert [(one["text"], one["line"]) for one in asked] == [("競合解決", 7)]


@pytest.mark.parametrize(
    "text", ["", "。", "```\ncode\n```\n", "Only English here, and twice English.", "Der Zug hält."]
)
@pytest.mark.parametrize("command", ["kwic", "analyze", "stats", "terms"])
def test_a_text_with_no_japanese_in_it(akaire, command, text):
    write("a.md", text)
    assert akaire(command, "a.md")[::2] == (0, "")
    assert akaire(command, "--format", "json", "a.md").found is not None


def test_no_view_starts_the_statistical_engine(akaire):
    script = """if True:
        import sys
        from akaire.main import main
        from analysis.ja.statistics import batch
        assert not any(main([command, "a.md"]) for command in ("kwic", "terms", "stats", "analyze"))
        sys.exit(batch.models.cache_info().misses)"""
    write("a.md", MANUAL)
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=False).returncode == 0


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.texts = [], [], {}
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self.texts.setdefault(self.lasttag, []).append(data)


def test_the_report_stands_alone_and_keeps_the_users_text_as_text(akaire):
    markup = '<script>alert(1)</script><img src=x onerror="a">'
    write("<i>.txt", f"手紙をを書きます。{markup}機械と機会。\n".encode("cp932"))
    for _ in ("checked", "recalled"):
        outcome = akaire.check("--format", "html", "<i>.txt", "missing.md")
        page = Page(outcome.out)
        assert not {"script", "img", "i", "link"} & set(page.tags)
        assert all(value.startswith("#") for name, value in page.attributes if name in ("href", "src", "onerror"))
        assert any(markup in text for texts in page.texts.values() for text in texts)
        assert page.texts["mark"][0] == "をを" and "JA208" in page.texts["summary"][0]
        assert {"機械", "機会"} <= set(page.texts["b"]) and page.tags.count("rect") >= 2
        assert "missing.md" in page.texts["li"][0] and outcome.status == 2
