"""What a later run takes over of an earlier one."""

import pytest

from analysis.markup.markdown import MARKDOWN
from analysis.structure import Paragraph
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.finding import Severity, Text
from rules.rule import rule
from tests.proofreader.test_draft import PARAGRAPHS

SOURCE = "\n\n".join(paragraph for paragraph in PARAGRAPHS if paragraph != "```")


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("AKAIRE_CACHE_DIR", str(tmp_path))


def checked(source, table=None, *, cached=True, rules=None):
    return Draft(Proofreader(Settings().overlaid(table or {}), rules), MARKDOWN, cached=cached).check(source)


def test_a_later_run_cuts_few_paragraphs_into_words_and_finds_the_same():
    checked(SOURCE)
    document, marks = checked(edited := SOURCE + "\n\n予備のサーバをを買う。")
    assert marks == checked(edited, cached=False).marks
    cut = [placed for placed in document.paragraphs if "sentences" in vars(placed.paragraph)]
    assert document.paragraphs[-1] in cut
    assert len(cut) < len(document.paragraphs) / 3


@pytest.mark.parametrize(
    "table",
    [{"select": ["ALL"]}, {"words": ["本をを"]}, {"select": ["JA101"], "rules": {"JA101": {"limit": 5}}}],
    ids=["rules", "words", "options"],
)
def test_other_settings_find_what_they_would_without_notes(table):
    checked(SOURCE, {"select": ["JA101"]})
    assert checked(SOURCE, table).marks == checked(SOURCE, table).marks == checked(SOURCE, table, cached=False).marks


def test_nothing_is_noted_while_a_rule_fails():
    seen = []

    @rule("JA901", "failing", Severity.WARNING, why=Text("", ""), wrong=[], right=[])
    def failing(paragraph: Paragraph):
        seen.append(paragraph.text)
        raise ZeroDivisionError

    checked("春が来た。", rules=[failing])
    checked("春が来た。", rules=[failing])
    assert len(seen) == 2
