"""The built wheel, as a user gets it. This installs its dependencies from the package index."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
PACKAGES = ("akaire", "analysis", "lsp_server", "proofreader", "rules", "workbench")


def test_the_wheel_works_outside_the_checkout_among_folders_named_like_its_packages(tmp_path):
    # With neither --wheel nor --sdist, the wheel is built from the sdist, which tests both.
    subprocess.run([sys.executable, "-m", "build", "--outdir", tmp_path, ROOT], check=True)
    (wheel,) = tmp_path.glob("*.whl")
    assert wheel.stat().st_size < 100_000_000
    files = (path for package in PACKAGES for path in (ROOT / package).rglob("*") if path.is_file())
    expected = {path.relative_to(ROOT).as_posix() for path in files if "__pycache__" not in path.parts}
    with zipfile.ZipFile(wheel) as archive:
        assert expected - set(archive.namelist()) == set()

    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / "env"], check=True)
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    python = scripts / Path("python").with_suffix(".exe" if os.name == "nt" else "")
    subprocess.run(
        [sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-compile", wheel], check=True
    )

    project = tmp_path / "project"
    for package in PACKAGES:
        (project / package).mkdir(parents=True)
        (project / package / "__init__.py").write_text("raise SystemExit('the workspace was imported')")
    (project / "原稿.tex").write_text("手紙をを書きます。\n", encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    command = [scripts / "akaire", "check", "--no-cache", "--format", "json", "."]
    done = subprocess.run(command, cwd=project, env=environment, capture_output=True, check=False)
    assert (done.returncode, done.stderr) == (1, b"")
    assert [finding["candidates"][0] for finding in json.loads(done.stdout)] == ["を"]
