import pytest

from tests.analysis.markup.reading import kinds, prose

CASES = [
    (
        "#+TITLE: 題\n#+OPTIONS: 値\n* TODO [#A] 予定 [1/2] :仕事:\nSCHEDULED: <2020-01-01>\n本文。",
        ["題", "予定", "本文。"],
    ),
    ("* 題\n:PROPERTIES:\n:ID: 値\n:END:\n: 出力\n# 注\n本文の\n続き。", ["題", "本文の続き。"]),
    ("#+BEGIN_SRC sh\n値\n\n続き\n#+END_SRC\n#+begin_note\n補足。\n#+end_note", ["補足。"]),
    ("これは *太字* と\u200b/斜体/\u200bと =値= と~値~と +消す+ 印。", ["これは太字と斜体と □ と□と印。"]),
    ("1~2と3~4、a/b/c と x=1, y=2。", ["1~2と3~4、a/b/c と x=1, y=2。"]),
    ("[[https://a][案内]]と[[図.png]]と$x$と{{{名}}}[fn:1]。\n\n[fn:1] 脚注。", ["案内と□と□と□。", "脚注。"]),
    ("本文[fn::脚注。]の続き。", ["本文の続き。", "脚注。"]),
    ("- [X] 甲の\n  続き\n- 語 :: 説明\n\n| 左 | 右 |\n|---+---|", ["甲の続き", "語", "説明", "左", "右"]),
    ("* COMMENT 没\n下書き\n\n** 小見出し\n下書き\n* 題", ["題"]),
    ("端末で\n#+begin_src sh\nls\n#+end_src\nを実行する。", ["端末で□を実行する。"]),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("source", "expected"), CASES)
def test_prose(source, expected, line_end):
    assert prose("a.org", source.replace("\n", line_end)) == expected


def test_kinds_of_paragraph():
    source = "** 題\n- 項目\n\n  続き\n本文\n#+begin_quote\n\n引用\n#+end_quote"
    assert [kind for _, kind in kinds("a.org", source)] == ["heading2", "item", "item", "body", "quote"]
