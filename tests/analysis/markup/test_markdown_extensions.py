"""What MkDocs, MyST, Hugo, Jekyll, Obsidian, Pandoc and MDX add to Markdown."""

import pytest

from analysis.limits import LimitError
from tests.analysis.markup.reading import draft, kinds, prose

BLOCKS = [
    ('!!! note "題"\n    一つ目。\n\n    二つ目。\n\n        コード\n外。', ["題", "一つ目。", "二つ目。", "外。"]),
    ("???+ tip inline end\n\n\t本文。\n\n\t```\n\tコード\n\t```", ["本文。"]),
    ('=== "甲"\n\n    !!! note\n        奥。\n\n=== "Mac"\n    本文。', ["甲", "奥。", "Mac", "本文。"]),
    ("1. 手順\n\n    !!! warning\n        注意。\n\n2. 次", ["手順", "注意。", "次"]),
    ("!!! note\n字下げを忘れた。\n\n!!!と叫んだ。", ["字下げを忘れた。", "!!!と叫んだ。"]),
    ("```{note}\n:class: 種類\n一つ目。\n\n二つ目。\n```\n外。", ["一つ目。", "二つ目。", "外。"]),
    ("````{admonition} 題\n---\nname: 名\n---\n本文。\n\n```py\nコード\n```\n````", ["題", "本文。"]),
    ("- 項目\n\n  ~~~{tip}\n  本文。\n  ~~~", ["項目", "本文。"]),
    ("```{code-block} py\nコード\n```\n\n```{r}\nコード\n```\n\n```{toctree}\n目次\n```", []),
    (":::{code-cell}\nコード\n\n続き\n:::\n\n:::{note}\n:class: a\n本文。\n:::", ["本文。"]),
    ("```{note}\n書きかけ。\n\n本文。", ["書きかけ。", "本文。"]),
    (":::details 題\n本文。\n:::\n\n/// note | 次の題\n補足。\n///", ["題", "本文。", "次の題", "補足。"]),
    ('(目印)=\n# 題\n\n% 注釈\n\n[TOC]\n\n--8<-- "断片.md"\n\n*[語]: 略語\n\n@[card](a)', ["題"]),
    ("{{< note >}}\n本文。\n{{< /note >}}\n\n{{< term a >}}\nを使う。", ["本文。", "□を使う。"]),
    ("{{< highlight go >}}\nコード\n\n続き\n{{< /highlight >}}\n本文。", ["本文。"]),
    ("前。\n{% highlight c %}\nコード\n{% endhighlight %}\n\n{% comment %}\n\n後。", ["前。", "後。"]),
    ("式\n\\begin{align}\na &= b\n\\end{align}\nを解く。\n\n\\[\nx\n\n+ y\n\\]", ["式□を解く。"]),
    ("> [!tip]- 題\n> 本文。\n\n語\n: 説明。", ["題\n本文。", "語\n説明。"]),
    ("---\ntitle: 書きかけ\n\n| 左 | 右 |", ["書きかけ", "左\n右"]),
    ("\u3000朝だ。\n\u3000夜だ。", ["\u3000朝だ。\n\u3000夜だ。"]),
]
INLINE = [
    ("[[頁|案内]]と[[頁]]と![[図.png]]と![図](a.png =50x)。", ["案内と□と□と□。", "図"]),
    ("==大事==な^^語^^と[印]{.mark}と++ctrl+c++を押す:smile:。", ["大事な語と印と□を押す。"]),
    ("[@sato, p. 3]によれば^[脚注。]、\\(x_1\\)は正\\(注\\)。%%覚え書き%%", ["□によれば、□は正(注)。"]),
    ("a==b のとき c==d で、host:port:path と書く。", ["a==b のとき c==d で、host:port:path と書く。"]),
    ("`{{`で始めて`}}`で閉じ、`%%`と`%%`で囲む。", ["□で始めて□で閉じ、□と□で囲む。"]),
]
MDX = [
    ('export const a = {\n  b: 1,\n\n  c: "値",\n};\n\n本文。', ["本文。"]),
    ("{/*\n注釈\n\n続き\n*/}\n\n本文。", ["本文。"]),
    ('<Tabs a={[\n  "甲",\n\n  "乙",\n]}>\n本文。\n</Tabs>', ["本文。"]),
    ("<Code>\n{`コード\n\n続き`}\n</Code>", []),
    ("<Card>甲</Card>\n<Card>乙</Card>", ["甲\n乙"]),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("name", "source", "expected"), [*(("a.md", *one) for one in BLOCKS + INLINE), *(("a.mdx", *one) for one in MDX)]
)
def test_prose(name, source, expected, line_end):
    assert prose(name, source.replace("\n", line_end)) == expected


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "source",
    [
        '!!! note "本をを読む"\n\n\t🍣と、\n\t本をを読む。\n\n\t    をを\n',
        '- === "甲"\n      - 本をを読む。\n',
        "```{note} 本をを読む。\n:class: をを\n\n| 本をを読む |\n|---|\n```\n",
        "```{tip}\n<!-- akaire-disable-next-line -->\n絵をを見る。\n\n本をを読む。\n```\n",
    ],
)
def test_a_fix_changes_the_error_and_nothing_else(source, line_end):
    source = source.replace("\n", line_end)
    assert draft("a.md").fixed(source)[0] == source.replace("本をを", "本を")


def test_kinds_of_paragraph():
    source = "```{figure} 図.png\n図の題\n```\n\n```{epigraph}\n名言\n```\n\n<blockquote>引用</blockquote>"
    assert kinds("a.md", source) == [("図の題", "caption"), ("名言", "quote"), ("引用", "quote")]


def test_absurdly_nested_admonitions_are_refused():
    with pytest.raises(LimitError, match="nested deeper"):
        prose("a.md", "".join("    " * depth + "!!! note\n" for depth in range(400)))
