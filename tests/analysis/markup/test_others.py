"""What is prose in reStructuredText, LaTeX, HTML, AsciiDoc, Typst and Re:VIEW."""

import pytest

from tests.analysis.markup.reading import draft, kinds, prose

RST = [
    ("``a`` と *強調* と :ref:`label` と |名前| です [#]_ 。", ["□ と強調と □ と □ です。"]),
    ("詳細は\\ `案内 <https://example.com>`_\\ と :doc:`手順 <a>` にある。", ["詳細は案内と手順にある。"]),
    ("例です::\n\n   コード\n\n   続き\n\n本文。", ["例です:", "本文。"]),
    (".. code-block:: sh\n   :caption: 題\n\n   コード\n\n本文。", ["題", "本文。"]),
    (".. note:: 注意の\n   続き。\n\n   次の段落。", ["注意の続き。", "次の段落。"]),
    (".. 注釈\n   続き\n\n.. _目印:\n\n.. [1] 脚注。", ["脚注。"]),
    ("- 項目の\n  続き\n- 次::\n\n    コード\n\n  補足", ["項目の続き", "次:", "補足"]),
    ("+------+----+\n| 長い | 右 |\n| 升目 |    |\n+------+----+", ["長い升目", "右"]),
    ("====  ====\n左    右\n====  ====\n\n本文の\n続き。", ["左", "右", "本文の続き。"]),
    ('.. csv-table::\n\n   "左", 右\n\n>>> print("出力")', ["左", "右"]),
    (".. versionadded:: 3.1 追加した。\n\n.. prompt:: bash\n\n   ls # 注釈", ["追加した。"]),
    (".. figure:: a.png\n   :alt: 代替の\n      続き\n   :width: 10\n\n   題", ["代替の続き", "題"]),
    (".. function:: f(a)\n              g(引数)\n\n   説明。", ["説明。"]),
    ('.. csv-table::\n   :header: "左", "右"\n\n-a     全部。\n--b=C  次。', ["左", "右", "全部。", "次。"]),
    ("次のとおり。::\n\n   コード\n\n例えば ::\n\n   コード", ["次のとおり。", "例えば"]),
    ("+------+\n| - 甲 |\n| - 乙 |\n+------+\n\n詳細は :ref:`書きかけ", ["甲", "乙", "詳細は書きかけ"]),
]
LATEX = [
    ("\\textbf{太字}と{\\it 斜体}と$x$と\\verb|{|と\\ref{図}。", ["太字と斜体と□と□と□。"]),
    ("本文\\footnote{脚注です。}の続き\\index{さくいん@索引}。", ["本文の続き。", "脚注です。"]),
    ("途中で% 注釈\n続く。50\\%です。", ["途中で続く。50%です。"]),
    ("\\newcommand{\\a}[1]{定義}\n\\usepackage[設定]{x}\n本文。", ["本文。"]),
    ("式\n\\begin{align*}\n x &= \\text{式}\n\\end{align*}\nを解く。", ["式□を解く。"]),
    ("\\begin{lstlisting}\nコード\n\n続き\n\\end{lstlisting}\n本文。", ["本文。"]),
    ("\\begin{tabular}{cc}\n左 & 右 \\\\ \\hline\n下\n\\end{tabular}", ["左", "右", "下"]),
    ("\\ruby{桟橋}{さんばし}と\\href{http://a/%20}{案内}と\\textcolor{red}{赤}。", ["桟橋と案内と赤。"]),
    ("\\mine{自作の命令}と\\two{甲}{乙}と\\TeX\\kern1pt です。", ["自作の命令と□と□です。", "甲", "乙"]),
    ("\\begin{itemize}\\item[語] 説明\\item 次\\end{itemize}", ["語", "説明", "次"]),
    ("\\iffalse\n没\n\n原稿\n\\fi 本文。", ["本文。"]),
    ("\\newcommand{\\a}{定義\n\n続き}\n本文\\footnote{甲。\n\n乙。}です。", ["本文です。", "甲。乙。"]),
    ("\\item<1-> 項目と\\alert<2>{強調}\\item [語] 説明", ["項目と強調", "語", "説明"]),
    ("\\lstinline{文字}と\\mintinline{c}{文字}と\\TeX を\\label {a}使う。", ["□と□と□を使う。"]),
    ('Gr\\"o\\ss e, G\\"{o}del, Erd\\H{o}s', ["Größe, Gödel, Erdős"]),
    ("\\begin{ccode}\nコード\n\n続き\n\\end{ccode}\n\\if0\n没\n\n案\n\\fi 本文。", ["本文。"]),
    ("\\setlength\\parskip{1em}\n{\\small 本文。}\\input a.tex", ["本文。"]),
]
HTML = [
    ('<p title="a>b">A&amp;Bと<b>太字</b>と<code>コード</code>。</p>', ["A&Bと太字と□。"]),
    ("<style>p{}</style><script>a='<p>文</p>'</script><pre>\n整形</pre><P>本文<BR>次</P>", ["本文\n次"]),
    ("<ruby>朱<rp>（<rt>しゅ<rp>）</ruby>を<!-- 注<p>釈 -->入れる", ["朱を入れる"]),
    ("<ul><li>一<li>二</ul><p>途中で\n    折り返す。1 < 2", ["一", "二", "途中で折り返す。1 < 2"]),
    ("<p>{{ name }}さんと<?php echo '名'; ?>さん", ["□さんと□さん"]),
    ("---\ntitle: 題\n---\n{# 注釈 #}<p>式\\(a_1\\)と<a <?= $b ?>>案内</a>。", ["題", "式□と案内。"]),
    ('<a href="a">会社</a>\n<a href="b">地図</a><noscript>補足</noscript>', ["会社\n地図", "補足"]),
]
ASCIIDOC = [
    (":toc: 設定\n\n*太字* と _斜体_ と `a` と {名前} です。", ["太字と斜体と □ と □ です。"]),
    ("https://example.com[案内^] と <<a,手順>> と <<b>> と kbd:[F1]。", ["案内と手順と □ と □。"]),
    ("本文footnote:[脚注です。]の続き。", ["本文の続き。", "脚注です。"]),
    (".題\n[source,sh]\n----\nコード\n\n続き\n----\n\n////\n注釈\n////\n\n 字下げ\n\n本文。", ["題", "本文。"]),
    ("NOTE: 注意の\n// 注釈\n続き。\n\n====\n例の中。\n====", ["注意の続き。", "例の中。"]),
    ("|===\n|左 2+|右\n\n|下の\n升目\n|===\n\n語:: 説明", ["左", "右", "下の升目", "語", "説明"]),
    ("----\n書きかけ\n\n本文。\n\n----\nコード\n----\n\n結び。", ["本文。", "結び。"]),
    ("= 題 =\n山田 <a@example.com>\nv1.0\n:a: 値の \\\n続き\n\n本文。", ["題", "本文。"]),
    ("設定の方法\n-----\n\n本文。\n\n実行の方法\n-----\n\n結び。", ["設定の方法", "本文。", "実行の方法", "結び。"]),
    ('((索引))とindexterm:[語]"`引用`"。\n\nimage::図 1.png[題]', ["索引と“引用”。", "題"]),
    ("a. 甲\nb. 乙\n\n語;; 説明\n\n[graphviz]\n--\n甲 -> 乙\n--\n", ["甲", "乙", "語", "説明"]),
]
TYPST = [
    ("*太字*と$x$と`a`と@fig:a と#emph[強調]と#name;です。<目印>", ["太字と□と□と□ と強調と□です。"]),
    ('#let a = (\n  b: "文字列",\n\n  c: 1)\n#set text(font: "明朝")\n本文。', ["本文。"]),
    ('本文#footnote[脚注です。]と#link("https://a")[案内]。// 注釈', ["本文と案内。", "脚注です。"]),
    ("#figure(table([左], [右]), caption: [題])", ["左", "右", "題"]),
    ("```\nコード\n\n続き\n```\n\n/* 注\n\n釈 */\n本文。", ["本文。"]),
    ("#block[\n最初の段落。\n\n次の段落。\n]\n[括弧]は残る。", ["最初の段落。", "次の段落。", "[括弧]は残る。"]),
    ('#today().display("年")と@a[3頁]と@tab:結果 を見る。', ["□と□と□ を見る。"]),
    ("#align(center)[題]\n#figure(a)\n本文。\n\n$ a\n\nb $", ["題", "本文。"]),
    ("#if a { [甲] } else { [乙] }", ["甲", "乙"]),
]
REVIEW = [
    ("@<b>{太字と@<code>{a\\}b}}と@<m>$x$と@<list>{a}です@<fn>{b}。", ["太字と□と□と□です。"]),
    ("@<ruby>{桟橋,さんばし}と@<href>{https://a,案内}と@<kw>{語,word}。", ["桟橋と案内と語。"]),
    ("//list[a][題]{\nコード\n\n続き\n//}\n本文の\n#@# 注釈\n続き。", ["題", "本文の続き。"]),
    ("//note[題]{\n補足。\n//}\n//footnote[a][脚注\\]です。]", ["題", "補足。", "脚注]です。"]),
    ("//table[a][題]{\n左\t右\n------------\n下\t.\n//}", ["題", "左", "右", "下"]),
    ("//list[a][甲]{\n書きかけ\n\n本文。\n\n//list[b][乙]{\nコード\n//}", ["甲", "本文。", "乙"]),
    ("#@mapfile(a.rb)\nコード\n\n続き\n#@end\n@<href>{https://a/b\\,c,案内}。", ["案内。"]),
    ("//footnote[a][配列@<code>{a[0]}を使う。]", ["配列□を使う。"]),
]
CASES = {"a.rst": RST, "a.tex": LATEX, "a.html": HTML, "a.adoc": ASCIIDOC, "a.typ": TYPST, "a.re": REVIEW}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("name", "source", "expected"), [(name, *case) for name in CASES for case in CASES[name]])
def test_prose(name, source, expected, line_end):
    assert prose(name, source.replace("\n", line_end)) == expected


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("a.rst", "==\nA\n==\n\n題\n--\n\n* 項目\n\n本文\n\n   引用\n"),
        (
            "a.tex",
            "\\section*{題}\n\\begin{itemize}\n\\item 項目\n\\end{itemize}\n本文\n\\begin{quote}\n\n引用\\end{quote}",
        ),
        ("a.html", "<h2>題</h2><ul><li><p>項目</p></li></ul>本文<blockquote><p>引用</p></blockquote>"),
        ("a.adoc", "== 題\n\n* 項目\n\n本文\n\n____\n引用\n____\n"),
        ("a.typ", "== 題\n- 項目\n本文\n\n#quote(block: true)[引用]"),
        ("a.re", "=={a} 題\n * 項目\n\n本文\n//quote{\n\n引用\n//}"),
    ],
)
def test_kinds_of_paragraph(name, source):
    assert kinds(name, source)[-4:] == [("題", "heading2"), ("項目", "item"), ("本文", "body"), ("引用", "quote")]


def test_the_word_after_a_footnote_is_found_under_the_cursor():
    source = "本文\\footnote{脚注です。}の続きを読む。"
    placed, offset = draft("a.tex").check(source).document.at(source.index("続き"))
    assert placed.paragraph.text[offset:] == "続きを読む。"
