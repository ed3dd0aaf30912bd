"""The structured text of the files that a view is asked for, and the arguments that all views share."""

import gc
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import dataclass, field

from akaire import terminal
from akaire.checking.project_counts import ProjectCounts
from akaire.files import sources
from akaire.files.left_out import walk_warnings
from akaire.files.sources import STDIN, Source
from akaire.terminal import CLEAN, FAILURE, CommandError
from analysis.document import Document
from analysis.encoding import BinaryError
from analysis.limits import LimitError
from proofreader.draft import Draft
from proofreader.folders import Walker
from proofreader.runner import Proofreader
from proofreader.settings import CHOICES, Settings
from workbench.notes import Note
from workbench.reading import unchecked_draft
from workbench.tables import Labels


def add_arguments(parser: ArgumentParser, formats: Sequence[str], nargs: str = "+") -> None:
    add = parser.add_argument
    add("paths", nargs=nargs, metavar="PATH", help="a file, a folder, or - for standard input")
    add("--format", choices=formats, default=formats[0], help=f"default: {formats[0]}")
    add("--messages", choices=CHOICES["messages"], help="the language of headings and findings")
    sources.add_encoding_argument(parser)
    add("--stdin-filename", default=STDIN, metavar="NAME", help="the name that gives standard input its markup")


@dataclass
class Documents:
    """Each table is by the file's name."""

    messages: str
    structured: dict[str, Document] = field(default_factory=dict)
    sources: dict[str, Source] = field(default_factory=dict)
    findings: dict[str, list[Note]] = field(default_factory=dict)
    failures: list[str] = field(default_factory=list)

    @property
    def labels(self) -> Labels:
        return Labels(self.messages, self.structured.values())

    def status(self) -> int:
        """Names the files that could not be read, after the output about the others."""
        sys.stdout.flush()
        for failure in dict.fromkeys(self.failures):
            terminal.complain(failure)
        return FAILURE if self.failures else CLEAN


def _settings(name: str, arguments: Namespace) -> Settings:
    return sources.settings_for(name).overlaid({"messages": arguments.messages} if arguments.messages else {})


def read(arguments: Namespace, *, findings: bool = False) -> Documents:
    """No rule runs unless `findings` are asked for."""
    gc.set_threshold(100_000, 50, 100)  # as for a check
    walker = Walker(sources.lenient(sources.settings_for))
    targets = walker.targets(arguments.paths)
    for warning in walk_warnings(walker, targets):
        terminal.complain(warning)
    messages = _settings(targets[0].name if targets else STDIN, arguments).messages
    documents = Documents(messages, failures=walker.failures)
    counts = ProjectCounts(sources.settings_for, arguments.encoding)
    for target in targets:
        name = arguments.stdin_filename if target.name == STDIN else target.name
        try:
            settings = _settings(name, arguments)
            source = sources.source_of(name, sources.read_bytes(target.name), arguments.encoding, settings)
            draft = unchecked_draft(settings, source.markup)
            if findings:
                draft = Draft(Proofreader(settings, report=documents.failures.append), source.markup)
                draft.widen, draft.dismissals = counts.widening(name), sources.dismissals_for(name)
            documents.structured[name], marks = draft.check(source.text)
            documents.sources[name], documents.findings[name] = source, [*map(Note.of, marks)]
        except LimitError as error:
            documents.failures.append(f"{name}: {error}")
        except CommandError as error:
            if target.named or not isinstance(error.__cause__, BinaryError):
                documents.failures.append(str(error))
    return documents
