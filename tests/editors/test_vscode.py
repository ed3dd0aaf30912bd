"""What a writer sees and does in real VS Code, with the packed extension and the real server."""

import json
import os
import re
import zipfile
from pathlib import Path

from playwright.sync_api import expect

from tests.editors.vscode import EXTENSION, ROOT

SQUIGGLE = ".squiggly-error"


def write(path: Path, text: str) -> Path:
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def test_quick_fix_in_restricted_mode_with_the_users_own_server(code_server, akaire, tmp_path):
    planted = write(tmp_path / "planted", f"#!/bin/sh\ntouch {tmp_path / 'started'}\n")
    planted.chmod(0o755)
    write(tmp_path / ".vscode/settings.json", json.dumps({"akaire.server.path": str(planted)}))
    file = write(tmp_path / "a.md", "𠮷田は本をを読む。\n")
    write(tmp_path / "akaire.toml", '[markups]\npython = "source-comments"\n')
    write(tmp_path / "b.py", '# 水をを飲む。\nname = "話をを聞く。"\n')
    with code_server.window(file, {"akaire.server.path": str(akaire), "akaire.languages": ["python"]}) as window:
        expect(window.find(".statusbar-item", "Restricted Mode")).to_be_visible()
        expect(window.find(SQUIGGLE)).to_be_visible()
        window.find(".view-line", "をを").click()
        window.keyboard.press("F8")
        expect(window.find(".marker-widget")).to_contain_text(re.compile(r"「を」.*akaire"))
        window.keyboard.press("Escape")
        expect(window.open_quick_fixes()).to_contain_text("「を」")
        window.keyboard.press("Enter")
        expect(window.find(".view-line")).to_have_text("𠮷田は本を読む。")
        expect(window.find(SQUIGGLE)).to_have_count(0)
        window.find(".explorer-item", "b.py").dblclick()
        expect(window.find(SQUIGGLE)).to_be_visible()
        expect(window.status).to_have_text(" Akaire: ready (1)")
    assert not (tmp_path / "started").exists()


def test_kwic_filters_jumps_and_follows_edits(code_server, akaire, tmp_path):
    file = write(tmp_path / "a.txt", "新しい機械を買う。\n<b>太字</b>の話をを聞く。\n𠮷田は機会を待つ。\n")
    with code_server.window(file, {"akaire.server.path": str(akaire)}) as window:
        window.command("Akaire: Show KWIC")
        view = window.webview
        keywords = view.locator(".keyword")
        expect(view.locator(".row", has_text="<b>太字</b>").first).to_be_visible()
        expect(view.locator("#filter")).to_be_focused()
        expect(view.locator("b")).to_have_count(0)
        assert len({keyword.bounding_box()["x"] for keyword in keywords.all()}) == 1

        view.locator("#filter").fill("キカイ")
        expect(keywords).to_have_count(2)
        assert set(keywords.all_inner_texts()) == {"機械", "機会"}
        window.keyboard.press("ArrowDown")
        window.keyboard.press("Home" if keywords.first.inner_text() == "機会" else "End")
        expect(view.locator("[aria-selected=true] .keyword")).to_have_text("機会")
        window.keyboard.press("Enter")
        expect(window.find(".monaco-editor.focused")).to_be_visible()
        expect(window.find(".statusbar-item", "(2 selected)")).to_contain_text("Ln 3")

        window.keyboard.insert_text("機械")
        expect(window.find(".view-line", "𠮷田")).to_have_text("𠮷田は機械を待つ。")
        expect(keywords).to_have_text(["機械", "機械"])
        view.locator(".row", has_text="新しい").click()
        expect(window.find(".statusbar-item", "(2 selected)")).to_contain_text("Ln 1")

        # Rows that come when the writer is back in the text do not take the keyboard.
        expect(window.find(".monaco-editor.focused")).to_be_visible()
        assert not view.locator("body").evaluate("""() => {
            const data = { rows: [], versions: {}, query: {}, selected: 0 };
            window.dispatchEvent(new MessageEvent("message", { data }));
            return document.hasFocus();
        }""")


def test_the_sample_draft_shows_findings_beside_its_kwic(code_server, akaire, tmp_path):
    """With UPDATE_SCREENSHOTS=1, this takes the README's picture."""
    file = write(tmp_path / "原稿/手順書.md", (EXTENSION / "media/sample.md").read_text(encoding="utf-8"))
    with code_server.window(file, {"akaire.server.path": str(akaire)}, scale=1.5) as window:
        window.reopen(file.name)
        window.command("View: Close Primary Side Bar")
        window.command("Akaire: Show KWIC")
        window.webview.locator(".keyword").first.wait_for()
        window.command("View: Toggle Problems")
        expect(window.find(".markers-panel .monaco-list-row", "申込み")).to_be_visible()
        window.find(".view-line", "申込み").click(position={"x": 2, "y": 8})
        expect(window.find(".statusbar-item", "Ln 8, Col 1")).to_be_visible()
        expect(window.open_quick_fixes()).to_contain_text("「申し込み」")
        expect(window.find(".unicode-highlight")).to_have_count(0)
        if os.environ.get("UPDATE_SCREENSHOTS"):
            window.page.screenshot(path=ROOT / "docs/images/vscode.png")


def relay_wheel(folder: Path, akaire: Path) -> Path:
    """The test is offline, so its wheel has no dependencies and hands over to the checkout's command."""
    wheel = folder / "akaire-0-py3-none-any.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        archive.writestr("relay.py", f"import os, sys\ndef main(): os.execv({str(akaire)!r}, sys.argv)\n")
        archive.writestr("akaire-0.dist-info/METADATA", "Metadata-Version: 2.1\nName: akaire\nVersion: 0\n")
        archive.writestr("akaire-0.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        archive.writestr("akaire-0.dist-info/entry_points.txt", "[console_scripts]\nakaire = relay:main\n")
        archive.writestr("akaire-0.dist-info/RECORD", "")
    return wheel


def clone_that_builds(wheel: Path) -> Path:
    folder = wheel.with_name("akaire.git")
    write(folder / "pyproject.toml", '[build-system]\nrequires = []\nbuild-backend = "copier"\nbackend-path = ["."]\n')
    copy = f"shutil.copy({str(wheel)!r}, folder); return {wheel.name!r}"
    write(folder / "copier.py", f"import shutil\ndef build_wheel(folder, *_, **__): {copy}\n")
    return folder


def test_a_missing_server_is_installed_after_asking_and_survives_a_failed_update(code_server, akaire, tmp_path):
    repository = clone_that_builds(relay_wheel(tmp_path, akaire))
    with code_server.window(write(tmp_path / "原稿/a.md", "本をを読む。\n"), {}) as window:
        expect(window.status).to_have_text(" Akaire: no server")
        notice = window.find(".notification-toast", "pipx install")
        notice.get_by_role("button", name="Install").click()
        source = window.find(".quick-input-box input")
        source.fill("akaire")
        expect(window.find(".quick-input-message")).to_contain_text("neither a clone's folder, a wheel nor a git URL")
        for accepted in (repository.as_uri(), str(repository)):
            source.fill(str(tmp_path))
            expect(window.find(".quick-input-message")).to_contain_text("neither")
            source.fill(accepted)
            expect(window.find(".quick-input-message")).to_contain_text("Python 3.11–")
        source.press("Enter")
        expect(window.find(SQUIGGLE)).to_be_visible()

        window.command("Akaire: Install Server")
        window.answer(f'"{tmp_path / "akaire-1-py3-none-any.whl"}"')
        expect(window.find(".notification-toast", "could not be installed")).to_contain_text("no such wheel")
        window.turn_to("a.md")
        window.keyboard.insert_text("水をを飲む。")
        expect(window.page.locator(SQUIGGLE)).to_have_count(2)
