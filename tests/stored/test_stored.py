"""Files that earlier releases wrote or read still open whole. A folder is one release's, and is never edited."""

import shutil
from pathlib import Path

import pytest

from tests.akaire.running import command  # noqa: F401

SELECTED = ("--ignore", "ALL", "--select", "JA208,long-sentence,US")


@pytest.fixture(autouse=True)
def project(tmp_path):
    shutil.copytree(Path(__file__).with_name("0.1.0"), tmp_path, dirs_exist_ok=True)


def test_settings_word_lists_and_rule_files_have_their_effect(akaire):
    done = akaire("check", *SELECTED, "--format", "json", "manual.md")
    assert done.err == ""
    # Line 9 is accepted in the settings, and line 11 is in the word list.
    expected = [(3, "doubled-particle"), (5, "prh"), (7, "project-phrase"), (13, "long-sentence")]
    assert [(finding["line"], finding["name"]) for finding in done.found] == expected
    assert akaire("test").status == 0


def test_a_baseline_hides_what_it_knew_and_nothing_else(akaire):
    with Path("manual.md").open("a", encoding="utf-8") as manual:
        manual.write("\n窓をを閉めます。\n")
    done = akaire("check", *SELECTED, "--baseline", "akaire-baseline.json", "--format", "json", "manual.md")
    assert [finding["line"] for finding in done.found] == [15]
