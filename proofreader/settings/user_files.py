"""What the files named in the settings add to them. Their readers are imported only if there is such a file."""

import os
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from rules.settings import RuleSettings
from rules.user.files import FileError, Source, read, with_marks_composed

# Excel parts cells by semicolons where the decimal sign is a comma.
_FIRST_CELL = re.compile(r'"(?P<quoted>(?:[^"]|"")*+)"|(?P<bare>[^,;]*)')


@dataclass(frozen=True)
class FileSettings(RuleSettings):
    path: Path | None = None
    """The settings file that was read, if any."""
    root: Path | None = None
    """The folder that its patterns count from."""
    sources: tuple[Source, ...] = ()
    """Every file that these settings depend on, with a digest. A key for cached results must take them in."""

    def is_current(self) -> bool:
        return all(Source.of(source.path) == source for source in self.sources)

    def is_read_from(self, path: Path) -> bool:
        """A word list is no document, though it may be called words.txt."""
        return any(source.path == path for source in self.sources)


S = TypeVar("S", bound=FileSettings)


def _paths(settings: FileSettings, names: Iterable[str]) -> list[Path]:
    """They count from the folder of the settings file."""
    folder = settings.path.parent if settings.path else Path()
    return [(folder / os.path.expanduser(name)).absolute() for name in dict.fromkeys(names)]  # noqa: PTH111


def _texts(settings: S, names: Iterable[str]) -> tuple[S, list[tuple[Path, str]]]:
    sources, troubles, texts = list(settings.sources), list(settings.knowledge.troubles), []
    for path in _paths(settings, names):
        try:
            texts.append((path, read(path, sources)))
        except FileError as error:
            troubles.append(f"{path}:{error.line}: {error}")
    return replace(settings, sources=tuple(sources), knowledge=replace(settings.knowledge, troubles=troubles)), texts


def _first_cell(path: Path, line: str) -> str:
    line = line.partition("\t")[0]
    if path.suffix.lower() == ".csv" and (cell := _FIRST_CELL.match(line)):
        line = cell["bare"] if cell["quoted"] is None else cell["quoted"].replace('""', '"')
    return line.strip()


def with_word_lists(settings: S, names: Iterable[str]) -> S:
    """A word a line. What follows a tab, and a line that starts with `# `, is a comment. So is a second column."""
    settings, texts = _texts(settings, names)
    lines = (_first_cell(path, line) for path, text in texts for line in text.split("\n"))
    words = {unicodedata.normalize("NFC", line) for line in lines if line and line.split()[0] != "#"}
    return replace(settings, words=settings.words | words)


def personal_word_list() -> Path:
    folder = os.environ.get("XDG_CONFIG_HOME") or (os.name == "nt" and os.environ.get("APPDATA"))
    return Path(folder or os.path.expanduser("~/.config")).absolute() / "akaire" / "words.txt"  # noqa: PTH111


def with_personal_words(settings: S) -> S:
    if os.path.lexists(path := personal_word_list()):
        return with_word_lists(settings, [str(path)])
    return replace(settings, sources=(*settings.sources, Source(path, "")))


def with_phrases(settings: S, names: Iterable[str]) -> S:
    from rules.phrases.file import PhraseFile

    settings, texts = _texts(settings, names)
    known, files = settings.knowledge, [PhraseFile(str(path), with_marks_composed(text)) for path, text in texts]
    phrases = (*known.phrases, *(phrase for file in files for phrase in file.phrases))
    troubles = known.troubles + [str(trouble) for file in files for trouble in file.troubles]
    return replace(settings, knowledge=replace(known, phrases=phrases, troubles=troubles))


def with_prh(settings: S, names: Iterable[str]) -> S:
    from rules.user.prh_file import PrhReader, merged

    sources, troubles, rules = list(settings.sources), list(settings.knowledge.troubles), list(settings.knowledge.prh)
    reader = PrhReader(sources, troubles)
    for path in _paths(settings, names):
        rules = merged(rules, reader.rules(path))
    knowledge = replace(settings.knowledge, prh=tuple(rules), troubles=troubles)
    return replace(settings, sources=tuple(sources), knowledge=knowledge)
