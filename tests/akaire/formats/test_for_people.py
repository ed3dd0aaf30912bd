"""The concise format, the count by rule, quiet doubts, and the report's list of findings."""

import re
import shutil

import pytest

from tests.akaire.running import write

TEXT = "本をを読む。水をを飲む。\n\n星が見れた。\n"
AS_DOUBT = '[rules.JA301]\nseverity = "information"\n'


def test_concise_gives_a_line_a_finding(akaire):
    write("a.md", TEXT)
    outcome = akaire.check("--format", "concise")
    assert outcome.out.splitlines() == [
        "a.md:1:2: error JA208 助詞「を」が重なっています。（本をを読む。） -> を",
        "a.md:1:8: error JA208 助詞「を」が重なっています。（水をを飲む。） -> を",
    ]
    assert (outcome.status, outcome.err.startswith("2 errors")) == (1, True)


def test_findings_are_counted_by_rule(akaire):
    write("a.md", TEXT)
    rows = akaire.check("--select", "JA110", "--statistics").out.splitlines()
    assert [row.split()[:2] for row in rows] == [["2", "JA208"], ["1", "JA110"]]


def test_a_doubt_is_faint_and_counted_apart(akaire, monkeypatch):
    write("akaire.toml", AS_DOUBT)
    write("a.md", "このマニュアルは初心者を対称としています。\n")
    monkeypatch.setenv("FORCE_COLOR", "1")
    monkeypatch.delenv("NO_COLOR", raising=False)
    outcome = akaire.check("--select", "JA301")
    assert set(re.findall(r"\x1b\[([\d;]+)m", outcome.out)) == {"2", "0"}
    assert (outcome.status, outcome.err) == (0, "No findings in 1 file. Worth a look: 1 doubt.\n")
    assert '<mark class="doubt">' in akaire.check("--select", "JA301", "--format", "html").out


@pytest.mark.parametrize("messages", ["ja", "en"])
def test_the_report_is_not_proofread(akaire, messages):
    write("a.md", TEXT)
    write("report.html", akaire.check("--format", "html", "--messages", messages).out)
    assert set(akaire.json().paths) == {"a.md"}


def test_the_report_opens_on_its_findings_and_filters_them(akaire):
    from playwright.sync_api import sync_playwright

    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed")
    write("a.md", TEXT + "\n静かな夜です。\n" * 300)
    write("b.md")
    report = akaire.check("--select", "JA110", "--format", "html").out
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium).new_page()
        page.set_content(report)
        marked = page.locator(".finding mark:visible").all_inner_texts
        assert marked() == ["をを", "をを", "見れた", "をを"]
        assert page.evaluate("document.body.scrollHeight") < 1500
        page.get_by_label("ルール").select_option("JA208")
        assert marked() == ["をを"] * 3
        page.get_by_label("ファイル").select_option(label="b.md (1)")
        assert marked() == ["をを"]
        page.locator(".finding a:visible").click()
        assert page.locator(".paragraph:visible p").first.inner_text().startswith("手紙をを")
