"""Real editors, as tests/editors/install provides them."""

import os
import shutil
import subprocess
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.editors.vscode import CODE_SERVER, EXTENSION, TOOLS, CodeServer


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


@pytest.fixture(scope="session")
def chromium() -> str:
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    found = next(filter(None, map(shutil.which, names)), "")
    require(found, "Chromium")
    require(CODE_SERVER.exists(), "VS Code")
    return found


@pytest.fixture(scope="session")
def vsix(chromium, tmp_path_factory) -> Path:
    folder = tmp_path_factory.mktemp("vsix")
    environment = os.environ | {"PATH": f"{TOOLS / 'bin'}{os.pathsep}{os.environ['PATH']}"}
    command = ["npm", "run", "--silent", "package", "--", "--folder", folder]
    subprocess.run(command, cwd=EXTENSION, env=environment, check=True)
    return folder / "akaire.vsix"


@contextmanager
def running_vscode(
    vsix: Path, chromium: str, home: Path, path: str = "/usr/bin:/bin:/usr/sbin:/sbin"
) -> Iterator[CodeServer]:
    with sync_playwright() as playwright:
        server = CodeServer(home)
        try:
            server.start(vsix, playwright, chromium, path)
            yield server
        finally:
            server.stop()


@pytest.fixture(scope="module")
def code_server(vsix, chromium, tmp_path_factory):
    with running_vscode(vsix, chromium, tmp_path_factory.mktemp("vscode")) as server:
        yield server
