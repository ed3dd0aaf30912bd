"""What the proofreader does with the findings of any rule."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.markup.markdown import MARKDOWN
from analysis.markup.plain import PLAIN
from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings, settings_file
from proofreader.settings.settings_file import SettingsFileError
from rules.catalogue import find_rule
from rules.finding import Finding, Severity, Text
from rules.rule import rule

SAID = Text("説明", "explanation")


def made_up(code, check, severity=Severity.WARNING):
    return rule(code, code.lower(), severity, why=SAID, wrong=[], right=[])(check)


def marked_lines(source, table=None):
    marks = Draft(Proofreader(Settings().overlaid(table or {})), MARKDOWN).check(source).marks
    return [source.count("\n", 0, mark.span.start) + 1 for mark in marks if mark.code == "JA208"]


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        ("<!-- akaire-disable-next-line JA208 -->\n\n窓をを開く。\n戸をを閉める。", [4]),
        ("<!-- akaire-disable-next-line JA101 -->\n窓をを開く。", [2]),
        ("<!-- akaire-disable -->\n窓をを開く。\n<!-- akaire-enable doubled-particle -->\n戸をを閉める。", [4]),
        ("`<!-- akaire-disable -->`\n\n窓をを開く。", [3]),
        ("> 窓をを開く。\n\n戸をを閉める。", [3]),
    ],
)
def test_comments_and_block_quotes_silence_what_they_cover(source, lines):
    assert marked_lines(source) == lines


@pytest.mark.parametrize(
    ("table", "lines"),
    [
        ({"ignore": ["JA2"]}, []),
        ({"ignore": ["JA2"], "select": ["doubled-particle"]}, [1]),
        ({"accept": {"JA208": ["をを"]}}, []),
        ({"words": ["窓をを"]}, []),
        ({"words": ["戸をを"]}, [1]),
    ],
)
def test_settings_silence_what_they_name(table, lines):
    assert marked_lines("窓をを開く。", table) == lines


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            'words = []\nsensitivty = "quiet"\n',
            "akaire.toml:2: unknown setting `sensitivty`; did you mean `sensitivity`?",
        ),
        ('# quiet\n\nsensitivity = "loud"\n', "akaire.toml:3: `sensitivity` must be one of"),
        ('ignore = [\n  "JA208",\n  "JA999",\n]\n', "akaire.toml:3: unknown rule `JA999`"),
        ("words = []\nignore = [JA208]\n", "akaire.toml:2: "),
    ],
)
def test_a_bad_settings_file_is_named_with_its_line_and_cause(tmp_path, text, said):
    (tmp_path / "akaire.toml").write_text(text, "utf-8")
    with pytest.raises(SettingsFileError) as raised:
        settings_file.load(tmp_path / "akaire.toml", Settings())
    assert said in str(raised.value)


def test_a_rule_that_raises_costs_only_its_own_findings(caplog):
    def broken(sentence: Sentence):
        raise ZeroDivisionError

    proofreader = Proofreader(rules=[made_up("JA901", broken), find_rule("JA208")])
    marks = Draft(proofreader, PLAIN).check("窓をを開く。\n戸をを閉める。").marks
    assert [mark.code for mark in marks] == ["JA208", "JA208"]
    assert caplog.text.count("rule JA901 failed") == 1


def test_only_a_changed_paragraph_is_checked_again():
    seen = []

    def watching(paragraph: Paragraph):
        seen.append(paragraph.text)
        return []

    draft = Draft(Proofreader(rules=[made_up("JA901", watching)]), MARKDOWN)
    draft.check("春が来た。\n\n夏が来た。\n\n秋が来た。")
    draft.check("冬が来た。\n\n春が来た。\n\n秋が来た。")
    draft.check("春が来た。\n\n夏が来た。\n\n秋が来た。")
    assert seen == ["春が来た。", "夏が来た。", "秋が来た。", "冬が来た。"]


def test_overlapping_findings_become_one_but_advice_on_the_sentence_hides_nothing():
    def other(paragraph: Paragraph):
        yield Finding(Span(2, 3), SAID, ("も",))

    def whole(sentence: Sentence):
        yield Finding(Span.of(sentence), SAID)

    rules = [made_up("JA901", other), made_up("JA902", whole, Severity.HINT), find_rule("JA208")]
    marks = Draft(Proofreader(rules=rules), PLAIN).check("窓をを開いて、部屋に風を入れる。").marks
    assert [(mark.code, mark.candidates) for mark in marks] == [("JA902", ()), ("JA208", ("を", "をも"))]


PIECES = [
    "設定",
    "を",
    "をを",
    "保存する",
    "、",
    "。",
    "「",
    "」",
    "**",
    "`",
    "\n",
    "\r\n",
    "\n\n",
    "- ",
    "# ",
    "𠮷",
    "ｶﾞ",
    "か\u3099",
]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=25).map("".join), st.sampled_from([MARKDOWN, PLAIN]))
def test_spans_lie_inside_the_text_and_fixes_converge(source, markup):
    draft = Draft(Proofreader(), markup)
    for mark in draft.check(source).marks:
        for span in (mark.span, *(place.span for place in mark.related)):
            assert 0 <= span.start < span.end <= len(source)
    fixed, remaining = draft.fixed(source)
    assert not [mark for mark in remaining.marks if mark.safe]
    assert draft.fixed(fixed)[0] == fixed
