"""Which findings must wait because the writer is still typing the words they are about.

The protocol says nothing of input methods: a composition arrives as ordinary edits (k, か, かn, かん, 感), and
most of its stages are errors.
"""

import unicodedata

from lsp_server.protocol.text import Edit
from proofreader.mark import Mark

# Input methods convert a clause or two at a time. Anything longer was pasted.
_LONGEST_COMPOSITION = 80
_FINISHED = tuple("。．！？\r\n")


class Composition:
    """The place being typed in one document, and the findings that the writer has seen already."""

    def __init__(self) -> None:
        self._place: tuple[int, int] | None = None
        self._shown: set[tuple[str, int]] = set()

    def follow(self, edit: Edit, source: str) -> None:
        """Take in an edit, given the text after it."""
        self._shown = {(code, edit.moved(start)) for code, start in self._shown}
        typed, caret = edit.inserted, edit.new_end
        if len(typed) > _LONGEST_COMPOSITION or "\n" in typed or "\r" in typed or typed.endswith(_FINISHED):
            self._place = None
            return
        earliest = edit.start
        if self._place and self._place[0] <= edit.end and edit.start <= self._place[1]:
            earliest = min(earliest, self._place[0])
        # A replacement is a conversion that may yet change. Before it, only kana and romaji can still be open.
        start = edit.start if edit.end > edit.start else caret
        while start > earliest and _is_unconverted(source[start - 1]):
            start -= 1
        self._place = (start, caret)

    def end(self) -> None:
        """The writer paused or moved on."""
        self._place = None

    @property
    def caret(self) -> int | None:
        return self._place[1] if self._place else None

    def holds(self, mark: Mark, source: str) -> bool:
        """Whether a finding has to wait. One that is on the screen stays there, or it would flicker."""
        start, end = mark.span
        if self._place is None or (mark.code, start) in self._shown:
            return False
        first, caret = self._place
        # A half-typed word can also make another place look wrong: サーバ, on the way to サーバー.
        if any(left <= caret and first <= right for left, right in (mark.span, *(p.span for p in mark.related))):
            return True
        is_opening_bracket = end == start + 1 and unicodedata.category(source[start]) in ("Ps", "Pi")
        return is_opening_bracket and start < caret and source.find("\n", start, caret) < 0

    def show(self, marks: list[Mark]) -> None:
        """Note what is now on the screen."""
        self._shown = {(mark.code, mark.span.start) for mark in marks}


def _is_unconverted(character: str) -> bool:
    letter = unicodedata.normalize("NFKC", character)
    return "ぁ" <= character <= "ゟ" or character in "ー、，" or (letter.isascii() and letter.isalpha())
