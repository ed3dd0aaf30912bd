"""Running the command as a user does, in a folder of the test's own."""

import io
import json
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import NamedTuple

import pytest

from akaire.checking import pool
from akaire.files import sources
from akaire.main import main

AKAIRE = str(Path(sysconfig.get_path("scripts"), "akaire"))
WRONG, RIGHT = "手紙をを書きます。\n", "手紙を書きます。\n"
ONE_RULE = ("--ignore", "ALL", "--select", "doubled-particle")


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def found(self):
        return json.loads(self.out)

    @property
    def paths(self):
        return [Path(finding["path"]).as_posix() for finding in self.found]


class Command:
    """Runs in this process, which saves loading the dictionary each time."""

    def __init__(self, capsysbinary, monkeypatch):
        self._capture, self._monkeypatch = capsysbinary, monkeypatch

    def __call__(self, *argv, stdin=b""):
        for remembered in (sources._nearest, sources.load_settings, pool.checker_for):
            remembered.cache_clear()
        self._monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            status = main(list(argv))
        except SystemExit as refusal:
            status = refusal.code
        return Outcome(status, *(stream.decode(errors="replace") for stream in self._capture.readouterr()))

    def check(self, *argv, **options):
        return self("check", *ONE_RULE, *argv, **options)

    def json(self, *argv, **options):
        return self.check("--format", "json", *argv, **options)


@pytest.fixture(name="akaire")
def command(tmp_path, tmp_path_factory, monkeypatch, capsysbinary):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("AKAIRE_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path_factory.mktemp("config")))
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    return Command(capsysbinary, monkeypatch)


def write(name, content=WRONG):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def process(*argv, **options):
    return subprocess.run([AKAIRE, *argv], capture_output=True, check=False, **options)
