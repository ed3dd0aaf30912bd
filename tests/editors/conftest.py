"""Real editors, as tests/editors/install provides them."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.editors.vscode import CODE_SERVER, ROOT, TOOLS, CodeServer


def require(found: object, what: str) -> None:
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed: see scripts/test")


@pytest.fixture(scope="session")
def akaire() -> Path:
    return Path(sysconfig.get_path("scripts"), "akaire")


@pytest.fixture(scope="session")
def nvim() -> Path:
    require((TOOLS / "bin/nvim").exists(), "Neovim")
    return TOOLS / "bin/nvim"


@pytest.fixture(scope="module")
def code_server(tmp_path_factory):
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    chromium = next(filter(None, map(shutil.which, names)), None)
    require(chromium, "Chromium")
    require(CODE_SERVER.exists(), "VS Code")
    extension = ROOT / "vscode-extension"
    path = f"{TOOLS / 'bin'}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(["npm", "run", "--silent", "package"], cwd=extension, env=os.environ | {"PATH": path}, check=True)
    with sync_playwright() as playwright:
        server = CodeServer(tmp_path_factory.mktemp("vscode"))
        try:
            server.start(extension / "akaire.vsix", playwright, chromium)
            yield server
        finally:
            server.stop()
