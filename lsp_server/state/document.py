"""An open document, checked in steps on the event loop so that requests and newer edits get in between them."""

import asyncio
import logging
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from lsprotocol import types

from analysis.document import Document, Use
from analysis.index import Index
from analysis.limits import LimitError, check_length
from analysis.span import Span
from lsp_server.protocol import uris
from lsp_server.protocol.text import Text
from lsp_server.state import memory
from lsp_server.state.composition import Composition
from proofreader.dismissals import Dismissal
from proofreader.draft import Draft, Result
from proofreader.mark import Mark
from proofreader.runner import Proofreader
from proofreader.settling import UnsettledError
from rules.finding import Text as Wording

log = logging.getLogger(__name__)

# Long enough for the thread that reads the editor's messages to get its turn.
_BREATH_SECONDS = 0.002
# Each early report goes through the whole document, so it must be rare beside the work itself.
_WORK_PER_EARLY_REPORT = 10
_STEPS_PER_RELEASE = 8


@dataclass(eq=False)
class OpenDocument:
    uri: str
    version: int
    text: Text
    folder: Path | None
    """Where the search for its settings starts."""
    draft: Draft
    publish: Callable[["OpenDocument", list[Mark]], None]
    warn: Callable[[str], None]
    language_id: str = ""
    dismissals: tuple[Dismissal, ...] = ()

    def __post_init__(self) -> None:
        self.is_checked = self.is_refused = False
        self._composition = Composition()
        self._steps: Iterator[float] | None = None
        self._result: Result | None = None
        self._task: asyncio.Task[None] | None = None
        self._pause: asyncio.TimerHandle | None = None
        self._is_holding = False
        self._refusal = ""
        self._check()

    def change(self, version: int, changes: Iterable[types.TextDocumentContentChangeEvent], pause: float) -> None:
        """Take in edits. Findings at the place being typed wait for `pause` seconds without another."""
        self.version = version
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                edit = self.text.edit(change.range, change.text)
                self.text = self.text.after(edit)
                self._composition.follow(edit, self.text.source)
            else:
                self.text = Text(change.text, self.text.encoding)
                self._composition.end()
        if self._pause:
            self._pause.cancel()
        if pause > 0:
            self._pause = asyncio.get_running_loop().call_later(pause, self._stop_holding)
        else:
            self._composition.end()
        self._check()

    def use(self, proofreader: Proofreader) -> None:
        if proofreader is not self.draft.proofreader:
            self.draft = Draft(proofreader, proofreader.settings.markup_for(uris.file_name(self.uri), self.language_id))
            # Early reports would wipe the later findings off the screen, only to bring them back.
            self._check(report_early=not self.is_checked)

    def hide(self, dismissals: tuple[Dismissal, ...]) -> None:
        if dismissals != self.dismissals:
            self.dismissals = dismissals
            self._check(report_early=not self.is_checked)

    def judge_within(self, widen: Callable[[Document], Document]) -> None:
        """Check again, among the other files of its project as they now are."""
        self.draft.widen = widen
        if self._task:  # It may have been closed while they were read.
            self._check(report_early=not self.is_checked)

    def cursor_is_at(self, offset: int) -> None:
        caret = self._composition.caret
        if caret is not None and self.text.line_around(offset) != self.text.line_around(caret):
            self._stop_holding()

    def close(self) -> None:
        for pending in (self._task, self._pause):
            if pending:
                pending.cancel()
        self._task = self._pause = None

    def known(self) -> Result:
        """What is known of the current text by now: all of it, unless a long check is under way."""
        if self._steps is None:
            self._step()
        if self._result is None:
            try:
                self._result = self.draft.result()
            except Exception as error:
                self._result = self._give_up(error)
        return self._result

    def marks(self) -> list[Mark]:
        """The findings that the writer may see now."""
        return [mark for mark in self.known().marks if not self._composition.holds(mark, self.text.source)]

    async def finished(self) -> Result:
        while self._task and not self.is_checked:
            await asyncio.wait([self._task])
        return self.known()

    def fixed(self) -> str:
        """The text with all safe fixes applied; or as it is, if they do not settle."""
        try:
            return self.draft.fixed(self.text.source)[0]
        except UnsettledError as error:
            self.draft.proofreader.report_once(f"{uris.file_name(self.uri)} is not fixed, as {error}")
            return self.text.source
        finally:
            self.draft.check(self.text.source)  # The draft and its index must be those of the editor's text again.
            self._result = None

    def say(self, wording: Wording, offset: int) -> str:
        """In the language of the messages about that place."""
        if at := self.known().document.at(offset):
            return wording.say(self.draft.proofreader.language_of(Use(at[0], Span(at[1], at[1]))))
        chosen = self.draft.proofreader.settings.messages
        return wording.say("ja" if chosen == "auto" else chosen)

    def _check(self, *, report_early: bool = True) -> None:
        if self._task:
            self._task.cancel()
        self.draft.dismissals = self.dismissals
        self._steps, self._result, self.is_checked, self.is_refused = None, None, False, False
        self._task = asyncio.create_task(self._run(report_early))

    async def _run(self, report_early: bool) -> None:
        next_report, steps = 0.0, 0
        while not self.is_checked:
            self._step()
            steps += 1
            if steps % _STEPS_PER_RELEASE == 0:
                memory.release_if_grown()
            if self.is_checked:
                break
            if report_early and (now := time.monotonic()) >= next_report:
                if self.known().marks:  # An empty report would say that the text is clean.
                    self._report()
                next_report = now + (time.monotonic() - now) * _WORK_PER_EARLY_REPORT
            await asyncio.sleep(_BREATH_SECONDS)
        self._report()
        memory.release_if_grown()

    def _step(self) -> None:
        self._steps = self._steps or self.draft.revise(self.text.source)
        self._result = None
        try:
            check_length(len(self.text.source))
            self.is_checked = next(self._steps, None) is None
        except Exception as error:
            self._result, self.is_checked = self._give_up(error), True

    def _give_up(self, error: Exception) -> Result:
        """No findings, which must not pass for a clean text: the writer is told why, once."""
        refusal = str(error) if isinstance(error, LimitError) else "could not be checked; the log has the cause"
        self.is_refused = True
        if refusal != self._refusal:
            self._refusal = refusal
            self.warn(f"{uris.file_name(self.uri) or self.uri} {refusal}")
            if not isinstance(error, LimitError):
                log.error("%s could not be checked", self.uri, exc_info=error)
        return Result(Document(self.text.source, [], Index()), [])

    def _report(self) -> None:
        marks = self.marks()
        self._is_holding = len(marks) < len(self.known().marks)
        self._composition.show(marks)
        self.publish(self, marks)

    def _stop_holding(self) -> None:
        self._composition.end()
        if self._is_holding and self.is_checked:
            self._report()
