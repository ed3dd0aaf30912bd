# PyInstaller's recipe for the `akaire` command with its own Python, as the self-contained extension holds it.
import sys
import sysconfig
from pathlib import Path

from PyInstaller.utils.hooks import collect_all, collect_data_files, copy_metadata

# Commands, markups and rules are imported by name, and the caches are keyed by the source files.
files, _, modules = collect_all("akaire")
# The metadata holds our version, and every package's licence.
files += collect_data_files("unidic_lite") + copy_metadata("akaire", recursive=True)
licences = (Path(folder, "LICENSE.txt") for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
files += [(str(licence), "python-licence") for licence in licences if licence.exists()]

# GNU Readline is under the GPL, and nothing here needs it.
found = Analysis(["start.py"], datas=files, hiddenimports=modules, excludes=["readline", "setuptools", "tkinter"])
program = EXE(PYZ(found.pure), found.scripts, name="akaire", exclude_binaries=True)
COLLECT(program, found.binaries, found.datas, name="server")
