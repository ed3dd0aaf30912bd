"""The phrase rules that come with a language: a file in `rules/<language>/phrases/` for each code."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.rule import Rule, rule

if TYPE_CHECKING:
    from rules.phrases.book import Book
    from rules.phrases.file import PhraseFile

_QUOTES = ("「」", "『』", "„“", "»«", "«»", '""', "“”")
_opt_in: set[str] = set()
"""The files that are matched apart, so that they cost nothing while their rules are off."""


@cache
def _package(language: str) -> ModuleType:
    return import_module(f"..{language}.phrases", __package__)


@cache
def files(language: str) -> tuple["PhraseFile", ...]:
    """The folder's `sets.toml` has the sets that they share, and its package may compute more."""
    from rules.phrases.file import PhraseFile

    package = _package(language)
    folder = Path(package.__path__[0])
    computed: Callable[[], dict[str, Sequence[str]]] = getattr(package, "sets", dict)
    sets = PhraseFile("sets", (folder / "sets.toml").read_text("utf-8"), computed()).sets
    variants = getattr(package, "variant", None)
    paths = sorted(path for path in folder.glob("*.toml") if path.stem != "sets")
    return tuple(PhraseFile(path.stem, path.read_text("utf-8"), sets, variants) for path in paths)


@cache
def _book(language: str, alone: str) -> "Book":
    """The rules of one opt-in file, or else those of all the others."""
    from rules.phrases.book import Book

    chosen = (file for file in files(language) if (file.name if file.name in _opt_in else "") == alone)
    return Book(phrase for file in chosen for phrase in file.phrases)


@lru_cache(maxsize=4)
def _findings(paragraph: Paragraph, alone: str) -> list[tuple[str, Finding]]:
    """One pass for all the codes of a book."""
    from rules.phrases.findings import finding

    text, is_foreign = paragraph.text, getattr(_package(paragraph.language), "is_foreign", None)
    return [
        (hit.phrase.file, finding(hit, paragraph))
        for hit in _book(paragraph.language, alone).hits(paragraph)
        # A phrase alone in quotation marks is mentioned, not used; and capitals throughout are a display.
        if text[hit.whole.start - 1 : hit.whole.start] + text[hit.whole.end : hit.whole.end + 1] not in _QUOTES
        and not hit.span.cut(text).isupper()
        and not (is_foreign and is_foreign(text, hit.span))
    ]


def phrase_rule(
    code: str,
    name: str,
    severity: Severity,
    *,
    why: Text,
    wrong: list[str],
    right: list[str],
    on_by_default: bool = True,
    in_dialogue: bool = True,
) -> Rule:
    """The rule that runs the file `name.toml`."""
    if not on_by_default:
        _opt_in.add(name)

    def check(paragraph: Paragraph) -> Iterator[Finding]:
        own = (found for file, found in _findings(paragraph, "" if on_by_default else name) if file == name)
        return (found for found in own if in_dialogue or not paragraph.in_quotation(found.span))

    return rule(code, name, severity, why=why, wrong=wrong, right=right, on_by_default=on_by_default)(check)
