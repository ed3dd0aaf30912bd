"""Prose inside strings: notebooks, gettext catalogues, message files and front matter."""

import json
import tomllib
from dataclasses import replace

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.span import Span
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from rules.catalogue import find_rule
from rules.finding import Finding, Text
from tests.analysis.markup.reading import blocks, draft, markup, prose


def notebook(*cells, **options):
    listed = [{"source": lines, "metadata": {"source": "値"}, "cell_type": kind} for kind, lines in cells]
    return json.dumps({"cells": listed}, **{"indent": 1, "ensure_ascii": False, **options})


CASES = [
    (
        "a.ipynb",
        notebook(("markdown", ["# 題\n", "\n", '"本"を\n', "読む。"]), ("code", ["値"])),
        ["題", '"本"を読む。'],
    ),
    ("a.ipynb", notebook(("markdown", "🍣を\n\n```\n値\n```"), ("raw", "値"), ensure_ascii=True), ["🍣を"]),
    ("a.po", 'msgid ""\nmsgstr "Language: 値\\n"\n\nmsgid "鍵"\nmsgstr ""\n"開けな"\n"い。"', ["開けない。"]),
    ("a.po", 'msgid "a"\nmsgid_plural "b"\nmsgstr[0] "%d 個の\\"%(a)s\\""\n#~ msgstr "古い"', ['□ 個の"□"']),
    ("a.po", 'msgid "a"\nmsgstr ":func:`f` は *x* を\\\\ 返す。\\n保存(&S)"', ["□ は x を返す。", "保存"]),
    ("a.json", '{"鍵": {"a": ["{name}の<b>本</b>", 1], "b": "<file>と{{n}}"}} // 注', ["□の本", "□と□"]),
    ("a.po", 'msgid "a"\nmsgstr "  -n NUM   NUM 行を表示する"', ["-n NUM\nNUM 行を表示する"]),
    ("a.json", '{"a": "書きかけ\n"b": "本文"}', ["書きかけ", "本文"]),
    ("a.yml", "鍵:\n  a: 長い\n    文。 # 注\n  b: ['甲''s', \"乙\\u3092\\\n    丙\"]", ["長い文。", "甲's", "乙を丙"]),
    ("a.yml", "a: | # 注\n  一行目。\n  %{n}行目。\nb: >-\n  Ein\n  Satz", ["一行目。", "□行目。", "Ein Satz"]),
    ("a.yml", "a:\n\tb: 甲", ["甲"]),
    ("a.yml", "a: 甲\nb: @誤り\nc: 乙", ["甲", "乙"]),
    (
        "a.qmd",
        "---\ntitle: 題\nslug: 値\ndescription: >\n  説明の\n  続き\n---\n本文。",
        ["題", "説明の続き", "本文。"],
    ),
    ("a.Rmd", '+++\ntitle = \'題\'\nslug = "値"\nsummary = """\n要約"""\n+++\n`r n`個。', ["題", "要約", "□個。"]),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("name", "source", "expected"), CASES)
def test_prose(name, source, expected, line_end):
    assert prose(name, source.replace("\n", line_end)) == expected


@pytest.mark.parametrize("options", [{}, {"ensure_ascii": True}, {"indent": None}])
def test_a_fix_leaves_the_rest_of_a_notebook_as_it_was(options):
    def written(text):
        return notebook(("markdown", ["🍣\t\\*\n", "\n", text]), ("code", ["本をを"]), **options)

    assert draft("a.ipynb").fixed(written('"本をを読む"'))[0] == written('"本を読む"')


def test_a_fix_across_two_strings_keeps_both():
    source = 'msgid "a"\nmsgstr "本を"\n"を読む。"'
    (mark,) = draft("a.po").check(source).marks
    assert source[: mark.span.start] + mark.candidates[0] + source[mark.span.end :] == source.replace("を読", "読")


LOADED = [
    ("a.json", '{"a": "あいう"}', lambda text: json.loads(text)["a"]),
    ("a.json", '{"a": "\\u3042\\u3044\\u3046"}', lambda text: json.loads(text)["a"]),
    ("a.ipynb", notebook(("markdown", ["あい", "う"])), lambda text: "".join(json.loads(text)["cells"][0]["source"])),
    *(
        ("a.yml", f"a: {value}", lambda text: yaml.safe_load(text)["a"])
        for value in ("あいう", "'あいう'", '"あいう"', "|-\n  あいう")
    ),
    ("a.yml", "[あいう]", lambda text: yaml.safe_load(text)[0]),
    *(("a.md", f"+++\ntitle = {q}あいう{q}\n+++", lambda text: tomllib.loads(text[3:-3])["title"]) for q in "'\""),
]


@pytest.mark.parametrize(("name", "source", "load"), LOADED)
@settings(max_examples=40, derandomize=True, deadline=None)
@given(start=st.integers(0, 2), new=st.text("\"'\\:#,[*%\n🍣aん", min_size=1, max_size=3))
def test_a_replacement_is_escaped_or_refused(name, source, load, start, new):
    ((origin, block),), span, new = blocks(name, source), Span(start, 3), new + "ん"
    if block.can_hold(span, new):
        place = block.source(span).shifted(origin)
        edited = source[: place.start] + block.rewrite(source, origin, span, new) + source[place.end :]
        assert load(edited) == "あいう"[:start] + new
    else:
        assert name in ("a.yml", "a.md")


@pytest.mark.parametrize(("value", "expected"), [("＃１を選ぶ", []), ("'＃１を選ぶ'", ["#"])])
def test_a_candidate_that_would_break_the_file_is_not_offered(value, expected, narrowing_rule):
    (mark,) = Draft(Proofreader(rules=[narrowing_rule]), markup("a.yml")).check(f"a: {value}").marks
    assert (list(mark.candidates), mark.safe) == (expected, bool(expected))


@pytest.fixture
def narrowing_rule():
    return replace(
        find_rule("doubled-particle"), check=lambda _: [Finding(Span(0, 1), Text("", ""), ("#",), safe=True)]
    )


NEXT = "akaire-disable-next-line"
IGNORING = [
    *(
        ("a.ipynb", notebook(("markdown", lines), indent=indent))
        for text in [f"<!-- {NEXT} -->\n\n絵をを見る。\n本をを読む。"]
        for lines, indent in ((text.splitlines(keepends=True), 1), (text, None))
    ),
    ("a.po", f'# {NEXT}\n#: a.c:1\nmsgid "a"\nmsgstr ""\n"絵をを見る。"\n\nmsgid "b"\nmsgstr "本をを読む。"'),
    ("a.json", f'{{\n// {NEXT}\n"a": "絵をを見る。",\n"b": "本をを読む。"}}'),
    ("a.yml", f"ja:\n  # {NEXT}\n  a: |\n    絵をを見る。\n  b: 本をを読む。"),
    ("a.md", f"---\n# {NEXT}\ntitle: 絵をを見る\nsummary: 本をを読む\n---\n"),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(("name", "source"), IGNORING)
def test_ignore_comments(name, source, line_end):
    source = source.replace("\n", line_end)
    assert [source[mark.span.start - 1] for mark in draft(name).check(source).marks] == ["本"]
