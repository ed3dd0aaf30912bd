"""Across the markups: what shows without text is a noun, what does not show is not read, and labels are prose."""

import pytest

from tests.analysis.markup.reading import draft, kinds, prose

NOUNS = [
    *((name, '左の<button class="a"></button>を押す。', ["左の□を押す。"]) for name in ("a.md", "a.html")),
    ("a.md", "左の<button>保存</button>を押す。", ["左の保存を押す。"]),
    *((name, '左の<i class="icon"></i>を押す。', ["左の□を押す。"]) for name in ("a.md", "a.mdx", "a.html")),
    *((name, "左の<Gear />と<Ui.Pen a={1} />と<x-y></x-y>だ。", ["左の□と□と□だ。"]) for name in ("a.md", "a.mdx")),
    ("a.html", '左の<a href="a"><span id="b"></span></a>と<Gear/>を押す。', ["左の□と□を押す。"]),
    ("a.html", '設<span style="a"></span>定<a id="b"></a>を<wbr/>開<b></b>く。', ["設定を開く。"]),
    ("a.md", "左の![][a]と[](b.md)と@fig-c と\\@ref(tab:d)を見る。", ["左の□と□と□ と□を見る。"]),
]
STRUCK = [
    ("a.md", "今日は~~**雨**~~晴れ<s>だった</s>だ。", ["今日は晴れだ。"]),
    ("a.md", "今日は{--雨--}{++晴れ++}{~~だった~>だ~~}。{>>天気<<}", ["今日は晴れだ。"]),
    ("a.md", "~~旧版~~は配らない。", ["□は配らない。"]),
    ("a.md", "やった~~！　うれしい~~！", ["やった！　うれしい！"]),
    (
        "a.html",
        '今日は<strike>雨</strike><span style="text-decoration:line-through">雪</span>晴れ。',
        ["今日は晴れ。"],
    ),
    ("a.tex", "今日は\\deleted[id=a]{雨}\\added{晴れ}\\replaced{だ}{だった}\\st{ね}。", ["今日は晴れだ。"]),
    ("a.adoc", "今日は[.line-through]##雨##晴れ。", ["今日は晴れ。"]),
    ("a.typ", "今日は#strike[雨]晴れ。", ["今日は晴れ。"]),
    ("a.rst", "今日は :del:`雨` 晴れ。", ["今日は晴れ。"]),
]
UNREAD = [
    ("a.md", "%%注%%\n\n%% 注\n\n続き %% 本文%%注\n続き%%です。", ["本文です。"]),
    ("a.md", "前。%%注\n\n続き%%中。<!-- 注\n\n- 続き -->後。", ["前。中。後。"]),
    ("a.md", "印は`と%%`だ。\n\n本文。\n\n```\n値 %% 2\n```", ["印は□だ。", "本文。"]),
    ("a.md", "%%time と書く。\n\n本文。\n\n%%注%%", ["%%time と書く。", "本文。"]),
    ("a.md", "{% codeblock 題 %}\n値\n\n続き\n{% endcodeblock %}\n\n{% mermaid %}\n図\n{%- endmermaid -%}", []),
    *(
        (name, "前{% comment %}注{% endcomment %}と{% highlight c %}値{% endhighlight %}。{# 注 #}", ["前と□。"])
        for name in ("a.md", "a.html")
    ),
    ("a.html", "{% comment %}<p>注</p>\n<p>続き</p>{% endcomment %}<p>本文。", ["本文。"]),
    *(
        ("a.tex", f"{declaration}\n\n\\begin{{shell}}\n$ 値\n\n続き\n\\end{{shell}}\n本文と$n$。", ["本文と□。"])
        for declaration in (
            "\\lstnewenvironment{shell}[1][]{}{}",
            "\\DefineVerbatimEnvironment{shell}{Verbatim}{}",
            "\\newminted[shell]{sh}{}",
            "\\newenvironment{shell}{\\small\\verbatim}{\\endverbatim}",
        )
    ),
]
LABELS = [
    ("a.md", '![`ls`の**結果**](a.png "図の題")![画面 1.png](b.png)', ["□の結果", "図の題"]),
    ("a.md", '<img src="図" alt="海の絵">と<code>a title="値"</code>', ["□と□", "海の絵"]),
    ("a.md", '{{< figure src="図" caption="海の絵" >}}\n\n::: {.callout-tip title="こつ"}\n:::', ["海の絵", "こつ"]),
    ("a.md", '```{r a, fig.cap="海の絵"}\n#| fig-alt: "青い海"\nplot("値")\n```', ["海の絵", "青い海"]),
    ("a.md", "```{image} a.png\n:alt: 海の絵\n```", ["海の絵"]),
    ("a.html", '<meta name="description" content="店の案内"><meta name="a" content="値">', ["店の案内"]),
    ("a.typ", '#image("図.png", alt: "海の絵")', ["海の絵"]),
    ("a.adoc", "ifdef::a[本文。]\nifdef::a[:b: 値]\n\nimage::図.png[海の絵,200]", ["本文。", "海の絵"]),
]
GERMAN = [
    ("a.md", '!!! tip "Gut zu wissen"\n\n:::note info\nDas ist ==sehr gut==.', ["Gut zu wissen", "Das ist sehr gut."]),
    ("a.tex", "Er sagt \\enquote{ja} und \\mine{geht nach Hause}.", ["Er sagt “ja” und geht nach Hause."]),
    ("a.tex", "\\begin{frame}[fragile]{Überblick}\n\\addsec{Ziel}\\cmd{git-log}", ["Überblick", "Ziel"]),
    ("a.tex", 'Die T"ur ist "`gro"s"\' und wei"-ter.', ["Die Tür ist „groß“ und weiter."]),
    ("a.tex", 'He said "a word".', ['He said "a word".']),
    (
        "a.txt",
        "Am Abend gingen wir noch einmal an den\nFluss hinunter.",
        ["Am Abend gingen wir noch einmal an den Fluss hinunter."],
    ),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("name", "source", "expected"), NOUNS + STRUCK + UNREAD + LABELS + GERMAN)
def test_prose(name, source, expected, line_end):
    assert prose(name, source.replace("\n", line_end)) == expected


@pytest.mark.parametrize("title", ["**Note**", "**注意:**", "**Hinweis**:", "NOTE:", "⚠️ **Warning**"])
def test_a_callout_is_the_writers_own(title):
    assert [kind for _, kind in kinds("a.md", f"- 項目\n\n  > {title}\n  > 補足。\n  >\n  > 続き。")] == ["item"] * 3


def test_a_quotation_that_starts_in_bold_is_still_one():
    assert kinds("a.md", "> **春**は来る。") == [("春は来る。", "quote")]


@pytest.mark.parametrize("comment", ["%% {} %%", "{{% comment %}}{}{{% endcomment %}}"])
def test_any_comment_can_turn_a_rule_off(comment):
    assert draft("a.md").check(comment.format("akaire-disable") + "\n\n本をを読む。").marks == []
