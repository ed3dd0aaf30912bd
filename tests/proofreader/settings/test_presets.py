"""Presets, the way over from textlint, and that the rules of a preset do not contradict each other."""

import tomllib
from pathlib import Path

import pytest

from analysis.markup.markdown import MARKDOWN
from proofreader.draft import Draft
from proofreader.mark import applied
from proofreader.runner import Proofreader
from proofreader.settings import Settings, SettingsError
from proofreader.settings.presets import presets
from rules.catalogue import all_rules, find_rule

ROOT = Path(__file__).parents[3]
TEXTLINT = tomllib.loads((ROOT / "akaire/data/textlint.toml").read_text("utf-8"))
JAPANESE = [rule for rule in all_rules() if rule.language == "ja"]
# Where the document's habit and a house style pull in opposite directions.
CONFLICTS = [
    "サーバを置く。サーバを動かす。サーバを止める。サーバを捨てる。",
    "保存出来る。印刷出来る。共有出来る。検索出来る。削除出来る。複製出来る。",
    "ＵＳＢをつなぐ。ＵＳＢを外す。ＵＳＢを買う。",
    "箱が二個、袋が三個、缶が四個、瓶が五個ある。",
    "一に，二に，三に，四に，五に，六に，七に，八に，九にと進む．",
    "秘密の漏洩を防ぐ。",
    "道を辿る。川を辿る。線を辿る。跡を辿る。糸を辿る。謎を辿る。",
    "窓を開けます。風が入ります。外を見ます。",
    "皿が２枚、椀が３つ、箸が４膳、鍋が５つ、匙が６本、杯が７つある。",
]


def draft(table):
    return Draft(Proofreader(Settings().overlaid(table)), MARKDOWN)


def codes(table, text):
    return {mark.code for mark in draft(table).check(text).marks}


def test_a_preset_turns_rules_on_and_the_users_own_settings_win():
    text = "この方法で速くなるかもしれません。"
    assert "JA125" not in codes({}, text)
    assert "JA125" in codes({"preset": "technical-writing"}, text)
    assert "JA125" not in codes({"preset": "technical-writing", "ignore": ["weak-phrase"]}, text)


def test_presets_combine_and_their_options_can_be_changed():
    text = "窓を開けます。PDFを印刷します。"
    assert codes({"preset": ["academic", "spacing"]}, text) == {"JA120"}
    changed = {"mixed-style": {"body": "polite"}, "latin-spacing": {"space": "always"}}
    assert codes({"preset": ["academic", "spacing"], "rules": changed}, text) == {"JA140"}


def test_fiction_lets_the_narrator_speak_colloquially():
    assert "JA110" not in codes({"preset": "fiction"}, "僕はもう何も食べれなかった。")


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ({"preset": "novel"}, "must be one of .*fiction"),
        ({"preset": 3}, "`preset` must be a list of strings"),
        ({"rules": {"latin-spacing": {"space": "sometimes"}}}, "must be one of never, always"),
    ],
)
def test_a_wrong_value_is_refused_with_the_right_ones(table, said):
    with pytest.raises(SettingsError, match=said):
        Settings().overlaid(table)


@pytest.mark.parametrize(
    "table", [{}, *({"preset": name} for name in presets()), {"select": ["JA"]}], ids=lambda table: str(table)
)
def test_accepting_a_candidate_never_raises_a_finding_that_undoes_it(table):
    checker, undone, accepted = draft(table), [], 0
    for text in [*CONFLICTS, *(text for rule in JAPANESE for text in (*rule.wrong, *rule.right))]:
        for mark in checker.check(text).marks:
            # A statistical rule's later candidates are what it would itself report as errors.
            for candidate in mark.candidates[: 1 if mark.rule.statistical else None]:
                revised = text[: mark.span.start] + candidate + text[mark.span.end :]
                accepted += 1
                undone += [
                    (mark.code, other.code, revised)
                    for other in checker.check(revised).marks
                    if other.candidates and applied(revised, [other]) == text
                ]
    assert accepted > 50
    assert undone == []


def test_the_table_from_textlint_names_our_rules_options_and_presets():
    assert set(TEXTLINT["presets"].values()) <= presets().keys()
    for name, entry in TEXTLINT["rules"].items():
        rules = [find_rule(code) for code in entry["codes"]]
        assert all(rules) and (rules or entry["note"]), name
        assert all(option in rules[0].options for option in entry.get("options", {}).values()), name


def test_the_manual_shows_that_table_and_every_preset():
    page = (ROOT / "docs/textlint.md").read_text("utf-8")
    for name, entry in TEXTLINT["rules"].items():
        assert f"| `{name}` | {', '.join(entry['codes']) or 'left out'} |" in page
    assert all(f"| `{name}` |" in page for name in presets())
