"""The workbench's views in real VS Code. A window takes long to open, so each test goes through several."""

import os
from pathlib import Path

from playwright.sync_api import expect

from tests.editors.vscode import ROOT, Window

CHAPTER = """# 差分同期の手引き

差分同期とは、変わった部分だけをサーバーに送る方法です。差分同期を使うと、回線の負担をを減らせます。

𠮷田さんは、次の機械にサーバーを増やします。古い機械は倉庫に移します。

競合解決は`sync`で動きます。競合解決の記録は、申し込みの画面で確認できます。

申込みが多い日は、サーバの処理が遅れます。差分同期は夜に行い、保守の機会を待ちます。
"""


def photograph(window: Window, folder: Path, name: str) -> None:
    """In a dark and a light theme, to look at. With UPDATE_SCREENSHOTS=1, also for the manual."""
    window.page.mouse.move(400, 700)
    for theme in ("dark", "light"):
        window.page.emulate_media(color_scheme=theme)
        expect(window.webview.locator(f"body.vscode-{theme}")).to_be_visible()
        window.page.screenshot(path=folder / f"{name}-{theme}.png")
    if os.environ.get("UPDATE_SCREENSHOTS"):
        window.page.screenshot(path=ROOT / f"docs/images/{name}.png")


def test_each_view(code_server, akaire, tmp_path):
    file = tmp_path / "1.md"
    file.write_text(CHAPTER, "utf-8")
    (tmp_path / "2.md").write_text("申込みは明日までです。\n", "utf-8")
    with code_server.window(file, {"akaire.server.path": str(akaire)}) as window:
        window.reopen(file.name)
        window.command("View: Close Primary Side Bar")
        kwic_and_its_edits(window, tmp_path)
        tables_marks_and_exports(window, tmp_path)


def kwic_and_its_edits(window: Window, folder: Path) -> None:
    window.command("Go to Line/Column")
    window.answer(":5")
    expect(window.find(".monaco-editor.focused")).to_be_visible()
    for _ in "𠮷田さんは、次の機":
        window.keyboard.press("ArrowRight")
    window.command("Akaire: Show This Word in KWIC")
    view = window.webview
    keywords, selected = view.locator(".keyword"), view.locator("[aria-selected=true]")
    expect(selected.locator(".keyword")).to_have_text("機械")
    expect(selected).to_contain_text("次の機械に")
    expect(view.locator("#list")).to_be_focused()
    expect(view.locator("u.error").first).to_have_text("をを")
    photograph(window, folder, "kwic")

    view.locator("#list").press("F2")
    window.pick("同音語「機会」に変える")
    expect(window.find(".view-line", "𠮷田")).to_contain_text("次の機会に")
    view.locator("[name=only]").select_option("homophones")
    expect(keywords).to_have_text(["機会", "機会", "機械"])
    view.locator(".row", has_text="倉庫").click(button="right")
    window.pick("文を書き直す")
    expect(window.find(".quick-input-box input")).to_have_value("古い機械は倉庫に移します。")
    window.answer("古い機械は売ります。")
    expect(view.locator(".row", has_text="売ります")).to_be_visible()

    view.locator("[name=only]").select_option("variants")
    view.locator("[name=scope]").select_option("workspace")
    view.locator(".row", has_text="2.md:1").click(button="right")
    window.pick("を「申し込み」に統一する（2か所）")
    expect(keywords).to_have_text(["サーバー", "サーバー", "サーバ"])
    window.turn_to("1.md")
    expect(window.find(".view-line", "多い日")).to_contain_text("申し込みが")
    window.keyboard.press("Control+z")
    expect(keywords.filter(has_text="申込み")).to_have_count(2)

    view.locator("[name=only]").select_option("all")
    view.locator("#filter").fill("動き")
    expect(view.locator(".row")).to_contain_text("競合解決は…で")
    view.locator("#filter").clear()

    view.locator("#export").click()
    expect(window.find(".quick-input-box input")).to_have_value(str(folder / "1-kwic.csv"))
    window.find(".quick-input-box input").press("Enter")
    expect(window.find(".statusbar-item", "Saved 1-kwic.csv")).to_be_visible()
    assert (folder / "1-kwic.csv").read_bytes().startswith(b"\xef\xbb\xbfgroup,")

    # Only the rows in sight are drawn, however many there are.
    view.locator("body").evaluate("""() => {
        const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };
        const row = (_, n) => ({ keyword: `語${n}`, reading: "ご", group: "ご", left: "", right: "", uri: "", range });
        const data = { rows: Array.from({ length: 100000 }, row), versions: {}, query: {} };
        window.dispatchEvent(new MessageEvent("message", { data }));
    }""")
    view.locator("#list").press("End")
    expect(selected.locator(".keyword")).to_have_text("語99999")
    assert keywords.count() < 50
    # By its tab: VS Code polls for a panel's focus, so "Close Editor" might still mean the text.
    window.find(".tab", "KWIC").click(button="middle")
    expect(window.find(".tab", "KWIC")).to_have_count(0)
    window.turn_to("1.md")


def tables_marks_and_exports(window: Window, folder: Path) -> None:
    view = window.webview
    window.command("Akaire: Mark Key Terms")
    window.pick("Level 4 and above")
    expect(window.find("[class*=TextEditorDecorationType]")).to_be_attached()
    window.command("Akaire: Show Key Terms")
    view.locator("tbody tr", has_text="競合解決").first.click()
    expect(window.find(".statusbar-item", "(4 selected)")).to_contain_text("Ln 7")
    photograph(window, folder, "terms")

    window.command("Akaire: Show Statistics")
    expect(view.locator("caption", has_text="長い文")).to_be_visible()
    expect(window.find(".monaco-editor.focused")).to_be_visible()
    window.command("Akaire: Look Up in the Dictionary")
    # A question outlasts a panel that takes the focus.
    expect(window.find(".quick-input-list", "homophones")).to_be_visible()
    view.locator("tbody tr[tabindex]").first.focus()
    window.pick("homophones")
    expect(window.find(".quick-input-box input")).to_have_value("競合解決")
    window.answer("保証")
    expect(view.get_by_role("cell", name="補償", exact=True)).to_be_visible()
    window.turn_to("1.md")
    window.command("Akaire: Query the Dictionary in SQL")
    window.answer("SELECT '<b>' || text FROM paragraph WHERE role = 'heading'")
    expect(view.locator("td")).to_have_text(["<b>差分同期の手引き"])
    window.command("Akaire: Query the Dictionary in SQL")
    window.answer("DELETE FROM word")
    expect(window.find(".notification-toast", "read-only")).to_be_visible()
    for title in ("Key Terms: 1.md", "Statistics: 1.md", "Dictionary: 保証", "SQL: 1.md"):
        expect(window.find(".tab", title)).to_be_attached()

    window.command("Akaire: Export HTML Report")
    expect(window.find(".quick-input-box input")).to_have_value(str(folder / "1-report.html"))
    window.keyboard.press("Enter")
    expect(window.find(".statusbar-item", "Saved 1-report.html")).to_be_visible()
    assert "をを</mark>" in (folder / "1-report.html").read_text("utf-8")
    window.command("Akaire: Show Structured Text")
    window.pick("words with readings")
    expect(window.find(".view-line", "差分[さぶん]")).to_be_visible()
