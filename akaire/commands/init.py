"""`akaire init`."""

import re
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from akaire import terminal
from akaire.files.saving import save
from akaire.terminal import CommandError
from proofreader.settings import settings_file

if TYPE_CHECKING:
    from akaire.textlint import TakenOver

_TEMPLATE = Path(__file__).parent.parent / "data" / "template.toml"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", nargs="?", type=Path, default=Path(), metavar="PATH", help="the folder (default: .)")
    parser.add_argument("--no-textlint", action="store_true", help="take nothing over from a .textlintrc")


def _filled(template: str, taken: "TakenOver") -> str:
    import tomlkit

    for key, items in taken.lists.items():
        if items and (example := re.search(rf"^# {key} = .*\n", template, re.MULTILINE)):
            array = tomlkit.array()
            array.extend(items)
            template = template.replace(example[0], tomlkit.dumps({key: array.multiline(len(items) > 3)}))
    if taken.options:
        template = template[: template.index("# [rules.")] + tomlkit.dumps({"rules": taken.options})
    if taken.left:
        notes = (ascii(note)[1:-1] if not note.isprintable() else note for note in taken.left)
        template += "\n# Not taken over from textlint:\n" + "".join(f"# - {note}\n" for note in notes)
    return template


def run(arguments: Namespace) -> int:
    from akaire.textlint import TakenOver, take_over

    path = arguments.folder / settings_file.FILE_NAME
    if (present := settings_file.nearest(arguments.folder)) and present.parent == arguments.folder.absolute():
        raise CommandError(f"{arguments.folder / present.name}: already holds settings for akaire")
    taken = TakenOver() if arguments.no_textlint else take_over(arguments.folder)
    save(str(path), _filled(_TEMPLATE.read_text(encoding="utf-8"), taken).encode(errors="backslashreplace"))
    print(terminal.printable(f"Wrote {path}" + (f", from {taken.source}." if taken.source else ".")))
    for note in taken.left:
        print(terminal.printable(f"Not taken over: {note}"))
    return 0
