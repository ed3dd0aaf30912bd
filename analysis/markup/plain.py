"""Plain text: a line is a paragraph, unless it is plainly a wrapped one."""

import re
from collections.abc import Iterator
from itertools import pairwise

from analysis.markup.base import Markup, Memo, Piece
from analysis.prose import Block, BlockBuilder, Role

# No paragraph goes on past a blank line, or past a line that ends a sentence.
_PIECE_END = re.compile(r"[。．！？\n\r](?:(?<![\r\n])|(?<=\n)|(?!\n))[ \t\u3000]*(?:\r\n|\r|\n)")
_LINE = re.compile(r"(?P<lead>[ \t]*(?P<quote>(?:[>＞] ?)*)[ \t]*)(?P<text>[^\r\n]*[^\s])[^\S\r\n]*")
_BULLET = re.compile(r"\u3000*(?:[-*+] +|[・●○■□◆◇※→] *|[(（]?\d{1,3}(?:[.．] +|[)）] *))")
_FINISHED = re.compile(r"[。．.！？!?」』）):：]\Z")
_CANNOT_START_A_LINE = "を、。，．ゃゅょっんー」）"
# A line of 15 full-width characters is narrower than anyone wraps at.
_NARROWEST_WRAP = 30


def _width(line: re.Match[str]) -> int:
    return 2 * len(line[0]) - len(line[0].encode("ascii", "ignore"))


def _is_wrapped(line: re.Match[str], following: re.Match[str]) -> bool:
    text = following["text"]
    if line["quote"] != following["quote"] or _BULLET.match(text) or text[0] == "\u3000":
        return False
    if line["text"][-1] in "、，" or text[0] in _CANNOT_START_A_LINE:
        return True
    # After a closing bracket, only a particle shows that the sentence goes on.
    if _FINISHED.search(line["text"][-1]) and not (line["text"][-1] in "」』）)" and text[0] in "とのがはにでも"):
        return False
    return _width(line) >= max(_NARROWEST_WRAP, 0.8 * _width(following))


def _block(source: str, lines: list[re.Match[str]]) -> Block | None:
    builder = BlockBuilder(source)
    bullet = _BULLET.match(source, *lines[0].span("text"))
    builder.text(bullet.end() if bullet else lines[0].start("text"), lines[0].end("text"))
    for previous, line in pairwise(lines):
        builder.wrap(previous.end("text"), line.start("text"))
        builder.text(*line.span("text"))
    return builder.build(Role.ITEM if bullet else Role.BODY, quoted=bool(lines[0]["quote"]))


def _piece(source: str) -> Piece:
    runs: list[list[re.Match[str]]] = []
    for line in re.finditer(r"[^\r\n]+", source):
        if line[0].isspace() or not (match := _LINE.match(source, *line.span())):
            continue
        if runs and _is_wrapped(runs[-1][-1], match):
            runs[-1].append(match)
        else:
            runs.append([match])
    # Long lines with no punctuation among them are a list, not a wrapped sentence.
    paragraphs = [
        lines
        for run in runs
        for lines in (
            [run] if re.search("[。．、，！？]", source[run[0].start() : run[-1].end()]) else [[n] for n in run]
        )
    ]
    return Piece(tuple(filter(None, (_block(source, lines) for lines in paragraphs))))


def _parse(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
    for start, end in pairwise([0, *(match.end() for match in _PIECE_END.finditer(source)), len(source)]):
        yield start, memo.piece(source[start:end], _piece)


PLAIN = Markup("text", (".txt", ".text"), ("plaintext", "text"), _parse)
