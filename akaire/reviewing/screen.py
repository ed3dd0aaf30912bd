"""Drawing a review, and reading its keys."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from prompt_toolkit.application import Application
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.document import Document as Typed
from prompt_toolkit.filters import Condition
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys
from prompt_toolkit.layout import (
    BufferControl,
    ConditionalContainer,
    Dimension,
    FormattedTextControl,
    HSplit,
    Layout,
    Window,
)
from prompt_toolkit.styles import Style

from akaire.reviewing import keys
from akaire.reviewing.keys import Offer
from akaire.reviewing.walk import Walk
from akaire.terminal import CommandError, printable
from akaire.terminal.language import chosen, say, severity_name
from analysis.document import Use
from analysis.lines import Lines
from analysis.span import Span
from proofreader.settings.writing import WriteError
from workbench.kwic.edits import EditError, replaced
from workbench.passages import Passage, passage_around
from workbench.remedies import written_to

_STYLE = Style.from_dict(
    {
        "heading": "bold",
        "key": "bold ansicyan",
        "quiet": "dim",
        "error": "bold ansired",
        "warning": "bold ansiyellow",
        "information": "bold ansiblue",
        "hint": "bold ansicyan",
        "marked": "underline",
        "failure": "bold ansired",
    }
)
# Characters on each side of the finding, so that the keys still fit a screen of 24 lines.
_REACH = 80

Line = list[tuple[str, str]]
"""Pieces of text, each after its style."""


def _window(lines: Callable[[], Iterable[Line]], *, gives_way: bool = False) -> Window:
    def text() -> StyleAndTextTuples:
        pieces: StyleAndTextTuples = []
        for line in lines():
            pieces += [*((style, printable(piece)) for style, piece in line), ("", "\n")]
        return pieces[:-1]

    height = Dimension(min=0, preferred=0) if gives_way else None
    return Window(FormattedTextControl(text), height=height, wrap_lines=True, dont_extend_height=not gives_way)


class Screen:
    def __init__(self, walk: Walk) -> None:
        self._walk = walk
        self._notice: Line = []
        self._editing: Use | None = None
        self._typed = Buffer(multiline=False)
        is_editing = Condition(lambda: self._editing is not None)
        editor = Window(BufferControl(self._typed), wrap_lines=True, dont_extend_height=True)
        parts = [_window(self._finding), ConditionalContainer(editor, is_editing), _window(self._keys)]
        layout = Layout(HSplit([*parts, _window(self._explanation, gives_way=True)]), editor)
        self._application: Application[None] = Application(
            layout, _STYLE, key_bindings=self._bindings(is_editing), full_screen=True
        )

    def run(self) -> None:
        """Until the last finding is answered or the writer quits. Raises `KeyboardInterrupt` for Ctrl-C."""
        self._application.run()

    def _bindings(self, is_editing: Condition) -> KeyBindings:
        bindings = KeyBindings()
        bindings.add("c-c")(lambda event: event.app.exit(exception=KeyboardInterrupt))
        bindings.add(Keys.SIGINT)(lambda event: event.app.exit(exception=KeyboardInterrupt))
        bindings.add(Keys.Any, filter=~is_editing)(self._answer)
        # Pasted text must not be taken for answers, nor go into the hidden editor.
        bindings.add(Keys.BracketedPaste, filter=~is_editing)(lambda _: None)
        bindings.add("enter", filter=is_editing)(lambda _: self._attempt(self._finish_editing))
        bindings.add("escape", filter=is_editing, eager=True)(lambda _: setattr(self, "_editing", None))
        return bindings

    def _answer(self, event: KeyPressEvent) -> None:
        key = unicodedata.normalize("NFKC", event.data)  # An input method gives full-width letters.
        if offer := next((one for one in (*self._offers(), *self._moves()) if one.key == key), None):
            self._attempt(offer.take)

    def _attempt(self, action: Callable[[], Path | None]) -> None:
        try:
            path = action()
            self._notice = [("", written_to(path).say(chosen()))] if path else []
        except EditError as error:
            self._notice = [("class:failure", str(error))]
        except (CommandError, WriteError) as error:
            self._notice, self._editing = [("class:failure", str(error))], None
            self._walk.failures.append(str(error))
            self._walk.refresh()
        if not self._walk.waiting:
            self._application.exit()

    def _offers(self) -> Iterator[Offer]:
        if keys.is_editable(self._walk):
            yield from keys.corrections(self._walk)
        yield from keys.dismissals(self._walk)

    def _moves(self) -> Iterator[Offer]:
        yield Offer("s", say(ja="飛ばす", en="skip"), self._walk.skip)
        if keys.is_editable(self._walk):
            yield Offer("e", say(ja="書き直す", en="edit"), self._start_editing)
        if self._walk.can_undo:
            yield Offer("u", say(ja="元に戻す", en="undo"), self._walk.undo)
        yield Offer("q", say(ja="保存して終了", en="save and quit"), self._application.exit)

    def _passage(self) -> Passage | None:
        return passage_around(self._walk.result.document, self._walk.waiting[0].span)

    def _start_editing(self) -> None:
        if passage := self._passage():
            self._editing = passage.editable()
            self._typed.reset(Typed(self._editing.text, passage.marked.end - self._editing.span.start))

    def _finish_editing(self) -> None:
        if self._editing and self._typed.text != self._editing.text:
            edit = replaced(self._walk.source.name, self._walk.result.document, self._editing, self._typed.text)
            self._walk.correct([(edit.span, edit.text)])
        self._editing = None

    def _finding(self) -> Iterator[Line]:
        if not (walk := self._walk).waiting:
            return
        mark = walk.waiting[0]
        place = Lines(walk.source.text).place(mark.span)
        style = "class:quiet" if mark.is_doubt else f"class:{mark.severity}"
        left = say(ja=f"残り{walk.left}件", en=f"{walk.left} left")
        yield [("class:heading", left), ("", f"  {walk.source.name}:{place['line']}:{place['column']}")]
        yield []
        yield self._sentence("class:marked" if mark.is_doubt else f"{style} class:marked")
        yield []
        yield [(style, f"{severity_name(mark.severity)} {mark.code}"), ("", f" {mark.message}")]
        yield []

    def _sentence(self, style: str) -> Line:
        if not (passage := self._passage()):
            return [(style, self._walk.waiting[0].words)]
        (first, last), (start, end), size = passage.sentence, passage.marked, len(passage.placed.paragraph.text)
        # A sentence that is marked whole is cut short too.
        low, high = max(0, start - _REACH), min(size, end + _REACH, start + 3 * _REACH)
        edges = [min(max(low, edge), high) for edge in (low, first, start, end, last, high)]
        texts = [passage.written(Span(*edges[n : n + 2])) for n in range(5)]
        # The brackets show the place where there is no colour, and where nothing is marked but a gap.
        texts[0], texts[2], texts[4] = "…" * (low > 0) + texts[0], f"【{texts[2]}】", texts[4] + "…" * (high < size)
        return [*zip(("class:quiet", "", style, "", "class:quiet"), texts, strict=True)]

    def _keys(self) -> Iterator[Line]:
        if self._editing:
            yield []
            yield [
                ("class:key", "Enter"),
                ("", say(ja=" 確定  ", en=" accept  ")),
                ("class:key", "Esc"),
                ("", say(ja=" やめる", en=" cancel")),
            ]
        elif self._walk.waiting:
            yield from ([("class:key", f" {offer.key}"), ("", f" {offer.title}")] for offer in self._offers())
            yield [part for move in self._moves() for part in (("class:key", f" {move.key}"), ("", f" {move.title} "))]
        yield self._notice
        yield []

    def _explanation(self) -> Iterator[Line]:
        for mark in self._walk.waiting[:1]:
            yield from ([("class:quiet", line)] for line in mark.explanation.split("\n"))
