"""Short prose that stands among code: a title, a caption or a picture's alternative text."""

import re
from collections.abc import Iterator

from analysis.markup.writer import ENTITY, Writer
from analysis.prose import Block, Quoting, Role
from analysis.script import has_japanese

_WORD = r"[^\W\d_]++"
# An option or an identifier is seldom capitalised, and seldom two words.
_WORDS = re.compile(rf"(?<![^\s{{„“(*_])(?:[A-ZÄÖÜ][a-zäöüß]{{2,}}+(?![\w/=<(]|\.\w)|{_WORD},? {_WORD}(?![\w/=<(]))")
_OPTION = re.compile(r"\s*+[A-Za-z -]++=")
_FILE_NAME = re.compile(r"\.(?:png|jpe?g|gif|svg|webp|pdf|bmp)\Z", re.IGNORECASE)
_ATTRIBUTE = re.compile(
    r"(?<=[\s,({])(?:alt|title|caption|label|description|summary|placeholder|aria-label|fig[.-](?:cap|alt)|(content))"
    r"""\s?=\s?(?:"([^"]{1,2000}+)"|'([^']{1,2000}+)')"""
)
_DESCRIBING_META = re.compile(r"""<meta\s[^>]*?=["']?(?:\w+:)?(?:description|title)\b""", re.IGNORECASE)
_INLINE = re.compile(rf"({ENTITY})|\{{[{{%].{{0,300}}?[}}%]\}}|<[?%].{{0,300}}?[?%]>|`[^`]*+`|\$[^$]++\$|(<[^<>]*+>)")
IN_QUOTES = Quoting(refused=re.compile(r"""["'\\<>\n]"""))


def is_prose(text: str) -> bool:
    """Whether an argument is words in some language, and not an option, an identifier or a file's name."""
    if _FILE_NAME.search(text):
        return False
    return bool(has_japanese(text) or (_WORDS.search(text) and not _OPTION.match(text)))


def label(source: str, start: int, end: int) -> tuple[Block, ...]:
    """The inside of a quoted value."""
    if not is_prose(source[start:end]):
        return ()
    writer = Writer(source)
    writer.begin(Role.LABEL)
    for token in _INLINE.finditer(source, start, end):
        writer.text(start, token.start())
        if not token[2]:
            (writer.entity if token[1] else writer.opaque)(*token.span())
        start = token.end()
    writer.text(start, end)
    return tuple(block.within(IN_QUOTES) for block in writer.piece().blocks)


def in_attributes(source: str, start: int, end: int) -> Iterator[Block]:
    """The labels of an HTML or JSX tag, a shortcode or a list of attributes."""
    for attribute in _ATTRIBUTE.finditer(source, start, end):
        if not attribute[1] or _DESCRIBING_META.match(source, start, end):
            yield from label(source, *attribute.span(attribute.lastindex or 0))
