"""What can be said of the two clients without an editor."""

import json
import re
import subprocess

import pytest

from analysis.markup import MARKUPS
from proofreader.settings import CHOICES
from proofreader.settings.presets import presets
from tests.editors.conftest import require
from tests.editors.vscode import EXTENSION, ROOT, node

# Windows as Node sees it: an app execution alias can be run and `lstat`ed, but `stat` gives EACCES.
WINDOWS = """
const fs = require("node:fs"), { programs, listed } = JSON.parse(process.argv[2]);
const name = (path) => path.replace(/^.*?\\/(path|local)\\//, "$1/");
const failure = (code) => { throw Object.assign(new Error(code), { code }); };
Object.defineProperty(process, "platform", { value: "win32" });
Object.assign(process.env, { PATH: "/path", LOCALAPPDATA: "/local" });
fs.statSync = () => failure("EACCES");
fs.lstatSync = (path) => (name(path) in programs ? { isDirectory: () => false } : failure("ENOENT"));
const run = async (program, tag) =>
  tag === "-0" ? Object.keys(listed).map((one) => ` ${one}  Python`).join("\\r\\n")
  : (listed[tag] ?? programs[name(program)] ?? failure("9009"));
require(process.argv[1]).findPython(run).then((found) => console.log(JSON.stringify(found?.map(name) ?? null)));
"""
STORE = "local/Microsoft/WindowsApps"


def read(name):
    return json.loads((EXTENSION / name).read_text("utf-8"))


@pytest.fixture(scope="module")
def with_pythons(tmp_path_factory):
    """Run a script, whose first argument is the compiled pythons.ts."""
    require(node(), "Node")
    module = tmp_path_factory.mktemp("module") / "pythons.js"
    build = "require('esbuild').buildSync({ entryPoints: ['src/pythons.ts'], bundle: true, platform: 'node', outfile: process.argv[1] })"  # noqa: E501
    subprocess.run([node(), "-e", build, module], cwd=EXTENSION, check=True)
    return lambda script, given: json.loads(subprocess.check_output([node(), "-e", script, module, json.dumps(given)]))


@pytest.mark.parametrize(
    ("programs", "listed", "expected"),
    [
        ({f"{STORE}/python3.exe": "13 True\r\n"}, {}, [f"{STORE}/python3.exe"]),
        ({"path/python3.exe": None, "local/Python/bin/python.exe": "14 True"}, {}, ["local/Python/bin/python.exe"]),
        (
            {"path/python.exe": "15 True", f"{STORE}/py.exe": None},
            {"-V:3.15": "15 True", "-V:3.13-32": "13 False", "-V:3.12": "12 True"},
            [f"{STORE}/py.exe", "-V:3.12"],
        ),
        ({"path/python3.exe": "9 True", "path/python.exe": "15 True"}, {}, ["path/python.exe"]),
        ({"path/python.exe": "10 True"}, {}, None),
    ],
    ids=["Store", "install manager behind a placeholder", "one with wheels", "none with wheels", "too old"],
)
def test_the_python_chosen_on_an_imitated_windows(with_pythons, programs, listed, expected):
    assert with_pythons(WINDOWS, {"programs": programs, "listed": listed}) == expected


def test_the_cause_of_a_failed_installation(with_pythons):
    outputs = {
        "The virtual environment was not created successfully because ensurepip is not\navailable.": "venv",
        "ERROR: Cannot find command 'git' - do you have 'git' installed and in your PATH?": "git",
        "Retrying after NewConnectionError(…)\nERROR: No matching distribution found for fugashi": "network",
        "error: Microsoft Visual C++ 14.0 or greater is required.\nERROR: Failed building wheel for fugashi": "wheels",
        "Collecting fugashi\nERROR: Could not install packages: [Errno 28] No space left on device": "disk",
        "Collecting fugashi\nERROR: Wheel 'akaire' is invalid.": None,
    }
    script = "console.log(JSON.stringify(JSON.parse(process.argv[2]).map(require(process.argv[1]).causeIn)))"
    assert with_pythons(script, list(outputs)) == list(outputs.values())


def test_everything_that_the_extension_says_has_its_japanese():
    sources = "".join(path.read_text("utf-8") for path in (EXTENSION / "src").glob("*.ts"))
    assert set(re.findall(r'l10n\.t\(\s*"(.*?)"[,)]', sources)) == set(read("l10n/bundle.l10n.ja.json"))
    keys = set(re.findall(r'"%(.+?)%"', (EXTENSION / "package.json").read_text("utf-8")))
    assert keys == set(read("package.nls.json")) == set(read("package.nls.ja.json"))


def test_the_controls_offer_what_the_server_takes():
    controls = read("package.json")["contributes"]["configuration"]["properties"]
    assert controls["akaire.preset"]["items"]["enum"] == list(presets())
    assert all(controls[f"akaire.{key}"]["enum"] == list(CHOICES[key]) for key in ("sensitivity", "messages"))


def test_both_clients_wake_for_every_markup():
    vscode = {event.removeprefix("onLanguage:") for event in read("package.json")["activationEvents"]}
    neovim = set(re.findall(r"'([\w.-]+)'", (ROOT / "neovim-plugin/lsp/akaire.lua").read_text("utf-8")))
    # VS Code shows a notebook cell by cell, and Neovim as JSON.
    prose = [one for one in MARKUPS if one.files and ".ipynb" not in one.files]
    for known in (vscode, neovim):
        assert [one.constant for one in prose if known.isdisjoint(one.language_ids)] == []
