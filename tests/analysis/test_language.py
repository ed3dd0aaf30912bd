"""Each paragraph is read in its own language, and the document settles the doubtful ones."""

import random

import pytest

from analysis.document import Document
from analysis.markup.markdown import MARKDOWN
from analysis.span import Span
from analysis.structure import Paragraph
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.finding import Finding, Severity, Text
from rules.rule import rule
from workbench.kwic.query import Query
from workbench.kwic.view import View

JAPANESE = "この章では、設定の手順を説明します。"
CHINESE = "我们明天在会议室讨论这个问题。"
GERMAN = "Wir treffen uns morgen vor dem Bahnhof und fahren dann weiter."
ENGLISH = "This page is about the settings and how to change them."


@rule("JA999", "everywhere", Severity.HINT, why=Text("", ""), wrong=[], right=[])
def everywhere(document: Document):
    seen = "".join(sorted(document.index.tally(language_of)))
    for placed in document.paragraphs:
        yield Finding(Span(0, 1), Text(seen, seen), placed=placed)


def language_of(paragraph: Paragraph):
    return [paragraph.language]


def draft(**settings):
    return Draft(Proofreader(Settings(**settings), [everywhere]), MARKDOWN)


def languages(*paragraphs, of=None):
    document = (of or draft()).check("\n\n".join(paragraphs)).document
    return [placed.paragraph.language for placed in document.paragraphs]


@pytest.mark.parametrize(
    ("text", "language"),
    [
        (JAPANESE, "ja"),
        ("機械学習基礎講座", "ja"),
        ("目的", "ja"),
        ("本日休業。", "ja"),
        ("Run the build and the tests を選びます。", "ja"),
        ("中国語では「我们」と書きます。", "ja"),
        (CHINESE, "zh"),
        ("這個問題我們明天再討論。", "zh"),
        ("公司的電腦系統需要更新。", "zh"),
        ("把門關上。", "zh"),
        ("家裏的人都在等他回去。", "zh"),
        ("他们说这家店的名字是さくら，我们都很喜欢。", "zh"),
        (GERMAN, "de"),
        ("Vielen Dank!", "de"),
        ("Das Wort 漢字 steht für die Schriftzeichen aus China.", "de"),
        (ENGLISH, ""),
        ("The war was in an old man's mind, so we let it die.", ""),
        ("The word 漢字 is the name of the characters.", ""),
        ("MIT License", ""),
        ("Il est sorti de la maison avec des amis.", ""),
        ("Hij gaat met de trein naar het werk, want die is er snel.", ""),
    ],
)
def test_a_paragraph_alone(text, language):
    assert languages(text) == [language]


def test_a_heading_in_kanji_follows_the_document():
    assert languages("# 基本方法", JAPANESE) == ["ja", "ja"]
    assert languages("# 基本方法", CHINESE) == ["zh", "zh"]
    assert languages("# 不在者投票的制度，概要。", JAPANESE * 2) == ["ja", "ja"]


def test_a_heading_in_kanji_follows_its_section_in_a_mixed_document():
    assert languages(CHINESE * 9, "# 会議室予約", CHINESE) == ["zh", "ja", "zh"]
    assert languages("# 基本方法", CHINESE * 9, "# 使用方法", JAPANESE) == ["zh", "zh", "ja", "ja"]


def test_a_heading_in_latin_letters_follows_the_document():
    assert languages("# Installation", GERMAN) == ["de", "de"]
    assert languages("# Gödel", ENGLISH) == ["", ""]
    assert languages("# Gödel", JAPANESE) == ["", "ja"]


def test_a_clear_paragraph_keeps_its_language_in_any_document():
    assert languages(JAPANESE * 9, CHINESE, GERMAN, ENGLISH) == ["ja", "zh", "de", ""]


def test_the_setting_overrules_detection():
    assert languages("Installation", ENGLISH, of=draft(language="de")) == ["de", "de"]


def test_a_revised_draft_is_read_as_a_fresh_one():
    chance, revised = random.Random(1), draft()
    pool = [JAPANESE, CHINESE, CHINESE * 3, GERMAN, ENGLISH, ENGLISH * 2, "# 基本方法", "# Installation", "Bis bald"]
    for _ in range(100):
        text = "\n\n".join(chance.choices(pool, k=chance.randint(1, 5)))
        assert languages(text, of=revised) == languages(text)
        assert revised.check(text).marks == draft().check(text).marks


def test_a_japanese_document_rule_neither_sees_nor_marks_other_languages():
    marks = draft().check("\n\n".join([GERMAN, JAPANESE, ENGLISH, CHINESE])).marks
    assert [(mark.words, mark.message) for mark in marks] == [("こ", "ja（この）")]


def test_german_words_are_in_the_kwic_in_dictionary_order():
    rows = View({"": draft().check("Der Zug hält, und die Äpfel rollen über den Boden.").document}, Query()).rows
    assert [row.use.text for row in rows] == ["Äpfel", "Boden", "hält", "rollen", "Zug"]
