"""`akaire init`."""

import re
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from akaire import terminal
from akaire.files.saving import store
from akaire.terminal import CommandError
from akaire.terminal.language import say
from proofreader.settings import settings_file

if TYPE_CHECKING:
    from akaire.textlint import TakenOver

_DATA = Path(__file__).parent.parent / "data"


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
    if tables := taken.tables():
        template = template[: template.index("# [rules.")] + tomlkit.dumps(tables)
    if taken.left:
        notes = (ascii(note)[1:-1] if not note.isprintable() else note for note in taken.left)
        heading = say(ja="textlint から引き継げなかった設定", en="Not taken over from textlint")
        template += f"\n# {heading}:\n" + "".join(f"# - {note}\n" for note in notes)
    return template


def run(arguments: Namespace) -> int:
    from akaire.textlint import TakenOver, take_over

    path = arguments.folder / settings_file.FILE_NAME
    if (present := settings_file.nearest(arguments.folder)) and present.parent == arguments.folder.absolute():
        cause = say(ja="akaire の設定がすでにあります", en="already holds settings for akaire")
        raise CommandError(f"{arguments.folder / present.name}: {cause}")
    taken = TakenOver() if arguments.no_textlint else take_over(arguments.folder)
    template = (_DATA / say(ja="template.ja.toml", en="template.toml")).read_text(encoding="utf-8")
    store(path, _filled(template, taken))
    origin = say(ja=f"{taken.source} を基に ", en=f", from {taken.source}") if taken.source else ""
    print(terminal.printable(say(ja=f"{origin}{path} を作成しました。", en=f"Wrote {path}{origin}.")))
    for note in taken.left:
        print(terminal.printable(say(ja=f"引き継げなかった設定: {note}", en=f"Not taken over: {note}")))
    return 0
