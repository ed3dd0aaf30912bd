"""The package as a user gets it: from a wheel or a git URL, beside other people's packages named like its folders."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
NESTED = ("analysis", "lsp_server", "proofreader", "rules", "workbench")
FOREIGN = "raise SystemExit('a foreign package was imported')"
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
SPAWNING = """
import sys
from akaire.checking import pool
from akaire.main import main

pool._START_METHOD, pool._WORTH_WORKERS = "spawn", 0
if __name__ == "__main__":
    sys.exit(main())
"""
IMPORTING_ALL = """
import importlib, pkgutil, akaire

for module in pkgutil.walk_packages(akaire.__path__, "akaire."):
    importlib.import_module(module.name)
for text in "手紙をを書きます。", "Sie war zurecht stolz auf die Arbeit.", "请大家注意交通安全，尊守交通规则。":
    print(akaire.check(text)[0].code[:2])
"""


def run(*command, cwd=None):
    return subprocess.run(command, cwd=cwd, env=ENVIRONMENT, capture_output=True, encoding="utf-8", check=False)


def crowd(folder, packages):
    for package in packages:
        (folder / package).mkdir(parents=True)
        (folder / package / "__init__.py").write_text(FOREIGN)


def installed(folder, *requirements):
    """The scripts of a new environment, in which the names of akaire's folders are taken."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    scripts, site = Path(paths["scripts"]), Path(paths["purelib"])
    crowd(site, NESTED)
    pip = [sys.executable, "-m", "pip", "--python", shutil.which("python", path=scripts)]
    subprocess.run([*pip, "install", "-q", "--no-compile", *requirements], check=True)
    assert [path.read_text() for name in NESTED for path in (site / name).iterdir()] == [FOREIGN] * len(NESTED)
    return scripts, site


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    # With neither --wheel nor --sdist, the wheel is built from the sdist, which tests both.
    subprocess.run([sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def from_wheel(wheel, tmp_path_factory):
    """This installs the dependencies from the package index, to show that they are all declared."""
    return installed(tmp_path_factory.mktemp("environment"), wheel)


@pytest.fixture
def project(tmp_path):
    crowd(tmp_path / "project", ("akaire", *NESTED))
    for name in ("原稿.tex", "続き.md"):
        (tmp_path / "project" / name).write_text("手紙をを書きます。\n\n変更はすぐに反映さます。\n", encoding="utf-8")
    return tmp_path / "project"


def corrections(project, *command):
    done = run(*command, "--no-cache", "--format", "json", cwd=project)
    assert (done.returncode, done.stderr) == (1, "")
    return [finding["candidates"][0] for finding in json.loads(done.stdout) if finding["code"] == "JA208"]


def test_the_wheel_has_every_file_under_one_name(wheel):
    assert wheel.stat().st_size < 100_000_000
    files = (path for package in ("akaire", *NESTED) for path in (ROOT / package).rglob("*") if path.is_file())
    names = {path.relative_to(ROOT).as_posix() for path in files if "__pycache__" not in path.parts}
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert packed == {"akaire/" + name.removeprefix("akaire/") for name in names}
    assert "akaire/py.typed" in packed


def test_no_module_is_imported_by_a_name_that_the_wheel_changes():
    by_name = re.compile(rf"(import_module|files)\(f?\"({'|'.join(NESTED)})\b")
    modules = (path for package in ("akaire", *NESTED) for path in (ROOT / package).rglob("*.py"))
    assert [path for path in modules if by_name.search(path.read_text("utf-8"))] == []


def test_the_command_works_among_foreign_packages(from_wheel, project):
    assert corrections(project, from_wheel[0] / "akaire", "check", ".") == ["を", "を"]


def test_every_module_imports_and_every_language_is_checked(from_wheel, tmp_path):
    done = run(from_wheel[0] / "python", "-c", IMPORTING_ALL, cwd=tmp_path)
    assert (done.stdout.split(), done.stderr) == (["JA", "DE", "ZH"], "")


@pytest.mark.parametrize(("target", "files"), [(".", 2), ("原稿.tex", 1)], ids=["for files", "for the engine"])
def test_spawned_workers_find_the_package(from_wheel, project, tmp_path, target, files):
    (tmp_path / "spawning.py").write_text(SPAWNING)
    command = from_wheel[0] / "python", tmp_path / "spawning.py", "check", "--jobs", "2", target
    assert corrections(project, *command) == ["を"] * files


@pytest.mark.skipif(not (shutil.which("git") and (ROOT / ".git").exists()), reason="needs git and a clone")
def test_the_last_commit_installs_from_a_git_url(from_wheel, project, tmp_path):
    scripts, site = installed(tmp_path / "environment", "--no-deps", f"git+{ROOT.as_uri()}")
    (site / "dependencies.pth").write_text(str(from_wheel[1]))
    assert corrections(project, scripts / "akaire", "check", "続き.md") == ["を"]
