"""From one version of a source to its blocks of prose, each in its language."""

from dataclasses import replace
from typing import NamedTuple

from analysis.language import Detector
from analysis.markup.base import Comment, Markup, Memo
from analysis.markup.rejoining import rejoined
from analysis.prose import Block
from proofreader.ignoring import Ignored


class Version(NamedTuple):
    source: str
    blocks: list[Block]
    origins: list[int]
    """What each block's offsets count from."""
    ignored: Ignored


class Parser:
    """It remembers the last version, so that it reads only what is new in the next."""

    def __init__(self, markup: Markup, *, detects_language: bool) -> None:
        self._markup = markup
        self._memo = Memo()
        self._detector = Detector() if detects_language else None

    def parse(self, source: str) -> Version:
        pieces = list(self._markup.parse(source, self._memo))
        self._memo.forget_unused()
        comments = (Comment(span.shifted(origin), text) for origin, piece in pieces for span, text in piece.comments)
        located = rejoined(source, [(origin, block) for origin, piece in pieces for block in piece.blocks])
        blocks, origins = [block for _, block in located], [origin for origin, _ in located]
        return Version(source, self._with_languages(blocks), origins, Ignored(source, comments, self._markup.next_line))

    def forget(self) -> None:
        self._memo = Memo()

    def _with_languages(self, blocks: list[Block]) -> list[Block]:
        overruled = self._detector.overruled([block.prose for block in blocks]) if self._detector else {}
        for n, block in enumerate(blocks if overruled else ()):
            if (language := overruled.get(block.prose.text)) is not None:
                blocks[n] = replace(block, prose=block.prose._replace(language=language))
        return blocks
