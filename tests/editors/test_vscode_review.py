"""Working through findings in real VS Code. A window takes long to open, so one test goes through it all."""

import os
import re
from pathlib import Path

from playwright.sync_api import expect

from tests.editors.vscode import ROOT, Window

FIRST = """# 調査の報告

まず資料をを読んだ。

二十代の学生を対称に実験を行った。

結果はシュミレーションと一致した。シュミレーションは夜に動かす。

この手紙をを書いた。
"""
# Few rules, so that the counts do not follow every change of the models. JA301 stands for any doubt.
SETTINGS = """ignore = ["ALL"]
select = ["JA106", "JA150", "JA208", "JA301"]

[rules.JA301]
severity = "information"
"""
PROBLEM = ".markers-panel .monaco-list-row"


def test_from_the_first_finding_to_a_clean_workspace(code_server, akaire, tmp_path):
    folder = tmp_path / "原稿"
    folder.mkdir()
    files = {"1.md": FIRST, "2.txt": "水をを飲む。\n", "3.md": "# 題\n\n話をを聞く。\n", "akaire.toml": SETTINGS}
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    with code_server.window(folder / "1.md", {"akaire.server.path": str(akaire)}) as window:
        window.reopen("1.md")
        window.command("View: Close Primary Side Bar")
        expect(window.status).to_have_text(" Akaire: ready (5)")
        a_doubt_is_dotted_and_not_wavy(window)
        review_of_the_file(window, folder)
        check_and_review_of_the_workspace(window, folder)
        a_long_check_is_cancelled(window, folder)
        the_walkthrough_leads_to_a_sample_and_fix_all(window, tmp_path)
        the_server_goes_and_comes_back(window, code_server, akaire, tmp_path)
        the_settings_have_controls(window, tmp_path)


def a_doubt_is_dotted_and_not_wavy(window: Window) -> None:
    expect(window.find(".cdr[class*=TextEditorDecorationType]")).to_have_css("border-bottom-style", "dotted")
    expect(window.page.locator(".squiggly-hint")).to_have_count(1)
    expect(window.page.locator(".squiggly-info")).to_have_count(0)


def press(window: Window, left: int, line: int | None, key: str) -> None:
    box = window.find(".quick-input-box input")
    expect(window.find(".quick-input-title")).to_contain_text(f"{left} left")
    expect(box).to_have_attribute("placeholder", re.compile(f"^{line}: " if line else "the last finding"))
    expect(box).to_be_focused()
    window.keyboard.insert_text(key)


def review_of_the_file(window: Window, folder: Path) -> None:
    window.pick_from_status("Review This File")
    press(window, 5, 3, "１")  # as an input method types it
    expect(window.find(".view-line", "まず")).to_have_text("まず資料を読んだ。")
    expect(window.find(".quick-input-box input")).to_have_attribute("placeholder", re.compile("学生を【対称】に"))
    expect(window.find(".quick-input-title")).to_contain_text("「対象」")
    window.page.screenshot(path=folder.parent / "review.png")
    if os.environ.get("UPDATE_SCREENSHOTS"):
        window.page.screenshot(path=ROOT / "docs/images/vscode-review.png")
    press(window, 4, 5, "u")
    expect(window.find(".view-line", "まず")).to_have_text("まず資料をを読んだ。")
    press(window, 5, 3, "e")
    expect(window.find(".quick-input-box input")).to_have_value(re.compile("をを"))
    window.answer(window.find(".quick-input-box input").input_value().replace("をを", "も"))
    press(window, 4, 5, "w")
    press(window, 3, 7, "u")
    press(window, 4, 5, "s")
    press(window, 3, 7, "a")
    press(window, 1, 9, "d")
    press(window, 0, None, "u")
    press(window, 1, 9, "d")
    press(window, 0, None, "q")
    expect(window.find(".tab.dirty")).to_have_count(0)
    assert (folder / "1.md").read_text("utf-8") == FIRST.replace("資料をを", "資料も").replace("シュミ", "シミュ")
    expect(window.status).to_have_text(" Akaire: ready (1)")
    window.command("Akaire: Show Dismissed Findings")
    expect(window.webview.locator("tbody tr")).to_contain_text("1.md:9")
    window.find(".tab", "Dismissed: 1.md").click(button="middle")
    window.command("Notifications: Clear All Notifications")


def check_and_review_of_the_workspace(window: Window, folder: Path) -> None:
    window.command("Akaire: Check Workspace")
    expect(window.page.locator(PROBLEM, has_text="JA208")).to_have_count(2)
    window.command("Akaire: Clear the Workspace's Findings")
    expect(window.find(PROBLEM)).to_have_count(0)
    window.command("Notifications: Clear All Notifications")
    window.command("Akaire: Check Workspace")
    notice = window.find(".notification-toast", "Files checked: 3. Findings: 3.")
    expect(notice).to_be_visible()
    expect(window.page.locator(PROBLEM, has_text="JA208")).to_have_count(2)
    window.page.screenshot(path=folder.parent / "workspace.png")
    notice.get_by_role("button", name="Review").click()
    for answer in ((3, 5, "1"), (2, 1, "s"), (1, 3, "1"), (0, None, "q")):
        press(window, *answer)
    expect(window.find(".tab.dirty")).to_have_count(0)
    assert "対象" in (folder / "1.md").read_text("utf-8") and "話を聞く" in (folder / "3.md").read_text("utf-8")
    window.command("View: Close All Editors")
    expect(window.find(".tab")).to_have_count(0)
    expect(window.page.locator(PROBLEM, has_text="JA208")).to_have_count(1)


def a_long_check_is_cancelled(window: Window, folder: Path) -> None:
    for n in range(1000):
        (folder / f"章{n:03}.md").write_text("".join(f"第{n}章の{m}節を何度も読む。\n\n" for m in range(50)), "utf-8")
    window.command("Akaire: Check Workspace")
    progress = window.find(".notification-toast", "章0")
    progress.get_by_role("button", name="Cancel").click()
    expect(progress).to_have_count(0)
    expect(window.find(PROBLEM, "2.txt")).to_be_visible()
    expect(window.find(".notification-toast", "Files checked")).to_have_count(0)
    window.keyboard.press("Control+j")


def the_walkthrough_leads_to_a_sample_and_fix_all(window: Window, pictures: Path) -> None:
    window.command("Welcome: Open Walkthrough")
    window.find(".quick-input-box input").fill("Akaire")
    window.pick("Get Started with Akaire")
    picture = window.find(".getting-started-media img")
    expect(picture).to_have_js_property("complete", True)
    assert picture.evaluate("image => image.naturalWidth") > 0
    window.page.screenshot(path=pictures / "walkthrough.png")
    window.page.get_by_role("button", name="Open the Sample").click()
    expect(window.find(".squiggly-error")).to_be_visible()
    window.command("Akaire: Fix All Safe Findings")
    expect(window.find(".view-line", "この文書")).to_contain_text("データを保存")
    window.command("Akaire: Fix All Safe Findings")
    expect(window.find(".notification-toast", "No finding here is safe")).to_be_visible()
    window.command("Notifications: Clear All Notifications")


def the_server_goes_and_comes_back(window: Window, code_server, akaire: Path, pictures: Path) -> None:
    window.command("Akaire: Show KWIC")
    rows, notice = window.webview.locator(".row").first, window.webview.locator("#notice")
    expect(rows).to_be_visible()
    code_server.configure({"akaire.server.path": "/nowhere/akaire"})
    expect(window.status).to_have_text(" Akaire: no server")
    expect(notice).to_contain_text("not running")
    window.page.screenshot(path=pictures / "no-server.png")
    code_server.configure({"akaire.server.path": str(akaire)})
    expect(window.status).to_have_text(" Akaire: checking")
    expect(rows).to_be_visible()
    expect(notice).to_be_hidden()
    window.command("Notifications: Clear All Notifications")

    window.command("Akaire: Turn On or Off")
    expect(window.status).to_have_text(" Akaire: off")
    expect(window.find(".squiggly-info")).to_have_count(0)
    window.pick_from_status("Turn On")
    expect(window.find(".squiggly-info")).to_be_visible()
    window.find(".tab", "KWIC").click(button="middle")


def the_settings_have_controls(window: Window, pictures: Path) -> None:
    window.command("Akaire: Open Settings")
    control = '.setting-item-contents[data-key="akaire.{}"]'.format
    expect(window.find(control("sensitivity") + " select")).to_be_visible()
    expect(window.find(control("preset")).get_by_role("button", name="Add Item")).to_be_visible()
    window.page.screenshot(path=pictures / "settings.png")
    window.find(".settings-tree-container").hover()
    window.page.mouse.wheel(0, 300)
    window.find(control("messages") + " select").select_option("en")
    expect(window.find(".setting-item-contents.is-configured[data-key='akaire.messages']")).to_be_visible()
    window.find("[class*=modal-editor] .codicon-close").click()
    window.command("Problems: Focus on Problems View")
    expect(window.page.locator(PROBLEM, has_text="JA106").first).to_contain_text(re.compile("[a-z]+ [a-z]+"))
    window.command("Extensions: Show Installed Extensions")
    window.find(".extension-list-item", "Akaire").click()
    expect(window.webview.get_by_role("heading", name="使い方")).to_be_visible()
    window.page.screenshot(path=pictures / "page.png")
