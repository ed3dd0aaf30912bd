"""What the files named in the settings add to them. Their readers are imported only if there is such a file."""

import os
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from rules.user.files import FileError, Source, read

if TYPE_CHECKING:
    from rules.phrases.book import Book
    from rules.phrases.phrase import Phrase
    from rules.settings import Settings
    from rules.user.prh import PrhRule, PrhRules


@dataclass(frozen=True)
class Knowledge:
    phrases: tuple["Phrase", ...] = ()
    prh: tuple["PrhRule", ...] = ()
    troubles: list[str] = field(default_factory=list)
    """Each names a file and a line. A pattern that runs away adds one later."""

    @cached_property
    def book(self) -> "Book":
        from rules.phrases.book import Book

        return Book(self.phrases)

    @cached_property
    def prh_rules(self) -> "PrhRules":
        from rules.user.prh import PrhRules

        return PrhRules(self.prh, self.troubles.append)


def _paths(settings: "Settings", names: Iterable[str]) -> list[Path]:
    """They count from the folder of the settings file."""
    folder = settings.path.parent if settings.path else Path()
    return [(folder / os.path.expanduser(name)).absolute() for name in dict.fromkeys(names)]  # noqa: PTH111


def _texts(settings: "Settings", names: Iterable[str]) -> tuple["Settings", list[tuple[Path, str]]]:
    sources, troubles, texts = list(settings.sources), list(settings.knowledge.troubles), []
    for path in _paths(settings, names):
        try:
            texts.append((path, read(path, sources)))
        except FileError as error:
            troubles.append(f"{path}:{error.line}: {error}")
    return replace(settings, sources=tuple(sources), knowledge=replace(settings.knowledge, troubles=troubles)), texts


def with_word_lists(settings: "Settings", names: Iterable[str]) -> "Settings":
    """A word a line. What follows a tab, and a line that starts with `# `, is a comment."""
    settings, texts = _texts(settings, names)
    lines = (line.partition("\t")[0].strip() for _, text in texts for line in text.split("\n"))
    words = {unicodedata.normalize("NFC", line) for line in lines if line and line.split()[0] != "#"}
    return replace(settings, words=settings.words | words)


def personal_word_list() -> Path:
    folder = os.environ.get("XDG_CONFIG_HOME") or (os.name == "nt" and os.environ.get("APPDATA"))
    return Path(folder or os.path.expanduser("~/.config")).absolute() / "akaire" / "words.txt"  # noqa: PTH111


def with_personal_words(settings: "Settings") -> "Settings":
    if os.path.lexists(path := personal_word_list()):
        return with_word_lists(settings, [str(path)])
    return replace(settings, sources=(*settings.sources, Source(path, "")))


def with_phrases(settings: "Settings", names: Iterable[str]) -> "Settings":
    from rules.phrases.file import PhraseFile

    settings, texts = _texts(settings, names)
    known, files = settings.knowledge, [PhraseFile(str(path), text) for path, text in texts]
    phrases = (*known.phrases, *(phrase for file in files for phrase in file.phrases))
    troubles = known.troubles + [str(trouble) for file in files for trouble in file.troubles]
    return replace(settings, knowledge=replace(known, phrases=phrases, troubles=troubles))


def with_prh(settings: "Settings", names: Iterable[str]) -> "Settings":
    from rules.user.prh_file import PrhReader, merged

    sources, troubles, rules = list(settings.sources), list(settings.knowledge.troubles), list(settings.knowledge.prh)
    reader = PrhReader(sources, troubles)
    for path in _paths(settings, names):
        rules = merged(rules, reader.rules(path))
    knowledge = replace(settings.knowledge, prh=tuple(rules), troubles=troubles)
    return replace(settings, sources=tuple(sources), knowledge=knowledge)
