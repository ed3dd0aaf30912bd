"""The self-contained extension, as scripts/build makes it, where there is neither Python nor a network."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import psutil
from playwright.sync_api import expect

from tests.editors.conftest import running_vscode
from tests.editors.vscode import ROOT


def test_install_it_open_a_file_and_see_findings(chromium, tmp_path):
    subprocess.run([ROOT / "scripts/build", tmp_path / "dist"], env=os.environ | {"PYTHON": sys.executable}, check=True)
    (vsix,) = (tmp_path / "dist").glob("akaire-*.vsix")
    see_findings(vsix, chromium, tmp_path)


def see_findings(vsix: Path, chromium: str, tmp_path: Path) -> None:
    for name in ("bin", "home", "原稿"):
        (tmp_path / name).mkdir()
    for program in filter(None, map(shutil.which, ("ip", "sh", "unshare", "true"))):
        (tmp_path / "bin" / Path(program).name).symlink_to(program)
    file = tmp_path / "原稿/a.md"
    file.write_text(
        "本をを読む。\n\n二十代の学生を対称に実験を行った。\n\n请大家注意交通安全，尊守交通规则。\n", "utf-8"
    )
    with (
        running_vscode(vsix, chromium, tmp_path / "home", path=str(tmp_path / "bin")) as vscode,
        vscode.window(file, {"akaire.doubts": "listed"}) as window,
    ):
        window.command("View: Toggle Problems")
        for code in ("JA208", "JA301", "ZH1"):
            expect(window.find(".markers-panel .monaco-list-row", code)).to_be_visible()
        window.command("Akaire: Look Up in the Dictionary")
        window.pick("everything")
        window.answer("校正")
        expect(window.webview.get_by_role("cell", name="構成", exact=True)).to_be_visible()

        (server,) = [one for one in psutil.Process().children(recursive=True) if is_server(one)]
        assert not any(shutil.which(name, path=server.environ()["PATH"]) for name in ("python", "python3"))
        loaded = {Path(one.path) for one in server.memory_maps() if "python" in one.path.lower()}
        assert loaded and all(path.is_relative_to(tmp_path / "home/data/extensions") for path in loaded)


def is_server(process: psutil.Process) -> bool:
    try:
        return process.name() == "akaire"
    except psutil.NoSuchProcess:
        return False
