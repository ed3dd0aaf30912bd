"""SubRip and WebVTT subtitles. A cue is a paragraph, and anything outside the cues is a comment."""

import re

from analysis.continuation import is_unfinished
from analysis.markup.base import NEXT_PARAGRAPH, Markup, Piece
from analysis.markup.cutting import BLANK_LINES, Cutter
from analysis.markup.writer import ENTITY, Writer
from analysis.prose import Quoting, Role

_TIMING = r"^(?:[ \t]*+[0-9]++[ \t]*+\n)?[ \t]*+[0-9][0-9:.,]*+[ \t]*+-->.*\n?"
_FIRST_TIMING = re.compile(_TIMING, re.MULTILINE)
_TOKEN = re.compile(
    rf"(?P<cue>{_TIMING}|^[ \t]*+[-－‐] ?(?=\S)|<v[ .][^<>\n]{{0,200}}+>)|(?P<entity>{ENTITY})"
    r"|<!--(?P<comment>[^\n>]{0,500}?)-->|\{(?P<remark>[^{}\n]{0,500}+)\}"
    r"|<rt>[^<]{0,200}+|</?[A-Za-z0-9][^<>\n]{0,200}+>|(?P<newline>\n|\\N)",
    re.MULTILINE,
)
# Japanese subtitles have no full stops, so a line's last character must tell.
_ENDS_UTTERANCE = re.compile(r"[ねよわぞ♪～）)]\s*\Z")
_SPEAKER = re.compile(r"\s*+[（(]")
_IN_CUE = Quoting(refused=re.compile(r"[<>&{}\n]"))


def _read(source: str, _state: None) -> Piece:
    writer = Writer(source)
    if not (timing := _FIRST_TIMING.search(source)):
        writer.comment(0, len(source.rstrip()), source.strip().removeprefix("NOTE"))
        return writer.piece()

    def take(token: re.Match[str]) -> int:
        start, end = token.span()
        if token["cue"]:
            writer.begin(Role.LABEL)
        elif token["entity"]:
            writer.entity(start, end)
        elif token.lastgroup in ("comment", "remark"):
            writer.comment(start, end, token[token.lastgroup])
        elif token["newline"]:
            before = source[max(0, start - 10) : start]
            if not is_unfinished(before) or _ENDS_UTTERANCE.search(before) or _SPEAKER.match(source, end):
                writer.character(start, end, "\n")
            else:
                writer.wrap(start, end)
        return end

    writer.scan(_TOKEN, take, timing.start())
    piece = writer.piece()
    return piece._replace(blocks=tuple(block.within(_IN_CUE) for block in piece.blocks))


SUBTITLES = Markup("subtitles", Cutter(_read, None, re.compile(BLANK_LINES)), next_line=NEXT_PARAGRAPH)
