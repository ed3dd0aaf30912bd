"""A sentence that goes on after a list, a block of code or a displayed formula."""

import pytest

from tests.analysis.markup.reading import draft, prose

WHOLE = [
    ("a.md", "色は\n\n- 赤\n- 青\n\nの二色から選ぶ。", ["色は□の二色から選ぶ。", "赤", "青"]),
    (
        "a.md",
        "端末で\n\n```\nls\n```\n\nを実行し、\n\n    a.txt\n\nと出る。",
        ["端末で□を実行し、□と出る。"],
    ),
    ("a.md", "1. 末尾に\n\n   ```\n   a\n   ```\n\n   を足す。\n2. のりで貼る。", ["末尾に□を足す。", "のりで貼る。"]),
    ("a.md", "- 色は\n  - 赤\n  - 青\n\n  の二色。", ["色は□の二色。", "赤", "青"]),
    ("a.md", "面積は\n\n$$\nab\n$$\n\nで求まる。", ["面積は□で求まる。"]),
    ("a.md", "彼は\n\n> 春が来た。\n\nと書いた。", ["彼は□と書いた。", "春が来た。"]),
    ("a.md", "Wir rufen\n\n```\nls\n```\n\nauf und warten.", ["Wir rufen □ auf und warten."]),
    ("a.html", "<p>端末で</p><pre>ls</pre><p>を実行する。</p>", ["端末で□を実行する。"]),
    ("a.html", "<p>右の<button>保存</button>を押す。</p>", ["右の□を押す。", "保存"]),
    ("a.html", "<li>端末で<pre>ls</pre>を実行する。</li>", ["端末で□を実行する。"]),
    ("a.rst", "端末で\n\n.. code:: sh\n\n   ls\n\nを実行する。", ["端末で□を実行する。"]),
    ("a.adoc", "端末で\n\n----\nls\n----\n\nを実行する。", ["端末で□を実行する。"]),
    ("a.re", "端末で\n//cmd{\nls\n//}\nを実行する。", ["端末で□を実行する。"]),
    ("a.typ", "色は\n- 赤\n- 青\nの二色だ。", ["色は□の二色だ。", "赤", "青"]),
    ("a.txt", "色は\n・赤\n・青\nの二色だ。", ["色は□の二色だ。", "赤", "青"]),
    ("a.tex", "色は\n\\begin{itemize}\n\\item 赤\n\\end{itemize}\nの一色だ。", ["色は□の一色だ。", "赤"]),
    ("a.tex", "面積は\n\\[ ab \\]\n\nとなる。", ["面積は□となる。"]),
]
APART = [
    ("a.md", "次のように書きます\n\n```\na\n```\n\nとすれば動く。", ["次のように書きます", "□とすれば動く。"]),
    ("a.md", "# 色は\n\n- 赤\n\nの一色だ。", ["色は", "赤", "□の一色だ。"]),
    ("a.md", "例を示す。\n\n```\na\n```\n\nでは次に進む。", ["例を示す。", "では次に進む。"]),
    ("a.md", "まとめると、\n\n- 速い\n\n次に進む。", ["まとめると、", "速い", "次に進む。"]),
    ("a.md", "- 机\n- **椅子**\n- ものさし\n  - 長い\n- と金", ["机", "椅子", "ものさし", "長い", "と金"]),
    ("a.md", "手順は次のとおり\n\n- 開く\n\nでは始める。", ["手順は次のとおり", "開く", "では始める。"]),
    ("a.md", "本を\n\nを読む。", ["本を", "を読む。"]),
    ("a.tex", "よって\n\\[ a = b \\]\nまず左辺を見る。", ["よって□\nまず左辺を見る。"]),
    ("a.tex", "よって\n\\begin{equation}\na = b.\n\\end{equation}\nでは次に進む。", ["よって□\nでは次に進む。"]),
    ("a.tex", "次式を得る。\n\\[ a = b \\]\nここで割る。", ["次式を得る。\nここで割る。"]),
    ("a.tex", "次式を得る。\n\\[ a = b \\]\nを変形する。", ["次式を得る。□を変形する。"]),
    ("a.md", "よって\n$$ a = b $$\nまず左辺を見る。", ["よって□\nまず左辺を見る。"]),
    ("a.typ", "よって\n$ a = b $\nまず左辺を見る。", ["よって□\nまず左辺を見る。"]),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("name", "source", "expected"), WHOLE + APART)
def test_prose(name, source, expected, line_end):
    assert prose(name, source.replace("\n", line_end)) == expected


def test_fixes_in_both_halves_leave_what_stands_between():
    source = "本をを読むには\n\n- 絵をを見る\n\n```\nをを\n```\n\nの順に頁をを開く。\n"
    expected = source.replace("本をを", "本を").replace("絵をを", "絵を").replace("頁をを", "頁を")
    assert draft("a.md").fixed(source)[0] == expected


def test_the_second_half_is_found_under_the_cursor_after_a_list_of_any_length():
    for items in (19, 20, 50):
        source = "色は\n\n" + "- 赤\n" * items + "\nの中から選ぶ。"
        placed, offset = draft("a.md").check(source).document.at(source.index("選ぶ"))
        assert placed.paragraph.text[offset - 5 :] == "\ufffcの中から選ぶ。"
