"""Plain text: a line is a paragraph, unless it is plainly a wrapped one. A novel's ruby is understood in any of it."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise

from analysis.markup import ruby
from analysis.markup.base import LINE_END, Comment, Markup, Memo, Piece
from analysis.markup.resuming import Stretch
from analysis.prose import Block, BlockBuilder, Role
from analysis.span import Span

# No paragraph goes on past a blank line, or past a line that ends a sentence outside brackets.
_PIECE_END = re.compile(r"[。．！？\n\r](?:(?<![\r\n])|(?<=\n)|(?!\n))[ \t\u3000]*+(?:\r\n|\r|\n)")
_LINE = re.compile(r"[ \t]*+(?P<quote>(?:[>＞] ?)*+)[ \t]*+(?P<text>[^\r\n]*\S)")
_BULLET = re.compile(r"\u3000*+(?:[-*+]++ +|[・●○■□◆◇※→](?!［＃) *|[(（]?\d{1,3}(?:[.．] +|[)）] *))")
_FINISHED = re.compile(r"[。．.！？!?」』）):：]\Z")
_PUNCTUATION = re.compile(r"[。．、，！？]|[a-zß-ü][.,!?](?!\S)")
_CANNOT_START_A_LINE = "を、。，．ゃゅょっんー」）"
_MAY_HOLD_NOTATION = re.compile(r"[｜|《［\[]").search
# A line of 15 full-width characters is narrower than anyone wraps at.
_NARROWEST_WRAP = 30
_LONGEST_ASIDE = 1_000
_AOZORA_LEGEND = re.compile(r"(?<!-)-{20,}+\s++【テキスト中に現れる記号について】.*?-{20,}", re.DOTALL)
_LONGEST_LEGEND = 3_000

Inline = Callable[[BlockBuilder, str, int, int], None]
"""Adds a line's part of the source to a block."""


def _width(line: re.Match[str]) -> int:
    return 2 * len(line[0]) - len(line[0].encode("ascii", "ignore"))


def _open_brackets(text: str) -> int:
    return text.count("（") + text.count("「") - text.count("）") - text.count("」")


def _is_wrapped(line: re.Match[str], following: re.Match[str], *, in_brackets: bool) -> bool:
    text = following["text"]
    if line["quote"] != following["quote"] or _BULLET.match(text) or text[0] == "\u3000":
        return False
    if line["text"][-1] in "、，" or text[0] in _CANNOT_START_A_LINE:
        return True
    # After a closing bracket, only a particle shows that the sentence goes on.
    goes_on = line["text"][-1] in "」』）)" and text[0] in "とのがはにでも"
    if _FINISHED.search(line["text"][-1]) and not goes_on and not (in_brackets and _open_brackets(text) <= 0):
        return False
    return _width(line) >= max(_NARROWEST_WRAP, 0.8 * _width(following))


def _without_ruby(builder: BlockBuilder, source: str, start: int, end: int) -> None:
    if _MAY_HOLD_NOTATION(source, start, end):
        for notation in ruby.NOTATION.finditer(source, start, end):
            builder.text(start, notation.start())
            if notation["glyph"]:
                builder.opaque(*notation.span())
            else:
                builder.text(*ruby.shown(notation))
            start = notation.end()
    builder.text(start, end)


def _block(source: str, lines: list[re.Match[str]], inline: Inline) -> Block | None:
    builder = BlockBuilder(source)
    bullet = _BULLET.match(source, *lines[0].span("text"))
    inline(builder, source, bullet.end() if bullet else lines[0].start("text"), lines[0].end("text"))
    for previous, line in pairwise(lines):
        builder.wrap(previous.end("text"), line.start("text"))
        inline(builder, source, *line.span("text"))
    if heading := re.search("［＃[^［］]{0,99}([大中小])見出し", lines[0]["text"]):
        return builder.build(Role.HEADING, level="大中小".index(heading[1]) + 1)
    if lines[0]["text"].startswith("[chapter:"):
        return builder.build(Role.HEADING, level=1)
    return builder.build(Role.ITEM if bullet else Role.BODY, quoted=bool(lines[0]["quote"]))


def blocks(source: str, inline: Inline) -> tuple[Block, ...]:
    runs: list[list[re.Match[str]]] = []
    depth = 0
    for line in re.finditer(r"[^\r\n]+", source):
        if not (match := _LINE.match(source, *line.span())):
            continue
        adjacent = runs and len(LINE_END.findall(source, runs[-1][-1].end(), line.start())) == 1
        if adjacent and _is_wrapped(runs[-1][-1], match, in_brackets=depth > 0 and match["text"][0] not in "「（"):
            runs[-1].append(match)
        else:
            runs.append([match])
            depth = 0
        depth += _open_brackets(line[0])
    # Long lines with no punctuation among them are a list, not a wrapped sentence.
    paragraphs = [
        lines
        for run in runs
        for lines in ([run] if _PUNCTUATION.search(source, run[0].start(), run[-1].end()) else [[n] for n in run])
    ]
    return tuple(filter(None, (_block(source, lines, inline) for lines in paragraphs)))


def _cut_after(source: str, start: int) -> int:
    for match in _PIECE_END.finditer(source, start):
        end = match.end()
        if match[0][0] in "\r\n" or end - start > _LONGEST_ASIDE or _open_brackets(source[start:end]) <= 0:
            return end
    return len(source)


def cuts(source: str) -> Iterator[tuple[int, int]]:
    start = 0
    while start < len(source):
        yield start, (start := _cut_after(source, start))


def _piece(source: str) -> Piece:
    notes = re.finditer("［＃([^［］\r\n]*+)］", source)
    return Piece(blocks(source, _without_ruby), tuple(Comment(Span(*note.span()), note[1]) for note in notes))


def _parse(source: str, memo: Memo) -> list[tuple[int, Piece]]:
    if legend := _AOZORA_LEGEND.search(source, 0, _LONGEST_LEGEND):
        source = source[: legend.start()] + re.sub(r"[^\r\n]", " ", legend[0]) + source[legend.end() :]

    def stretch(start: int) -> Stretch[Piece]:
        end = _cut_after(source, start)
        return Stretch(end - start, ((0, memo.piece(source[start:end], _piece)),))

    return memo.scan(source, 0, stretch)


PLAIN = Markup("text", _parse)
NOVEL = Markup("novel", _parse)
