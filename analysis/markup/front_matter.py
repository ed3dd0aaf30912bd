"""The titles and descriptions in a document's front matter, in YAML or TOML."""

import re
from collections.abc import Iterator

from analysis.markup import json_values, messages
from analysis.markup.base import Memo, Piece
from analysis.markup.cutting import after_front_matter
from analysis.markup.excerpt import Excerpt
from analysis.markup.labels import IN_QUOTES

_KEY = re.compile(
    r"title|subtitle|linkTitle|description|summary|abstract|excerpt|lead|tagline|caption|alt|sidebar_label"
)
_TOML = re.compile(
    rf"^[ \t]*+(?:{_KEY.pattern}) *+= *+"
    r'''(?:"""((?:[^"\\]|\\.|"(?!""))*+)"""|"((?:[^"\\\n]|\\.)*+)"|'{3}((?:[^']|'(?!''))*+)'{3}|'([^'\n]*+)')''',
    re.MULTILINE,
)


def _literal(written: str) -> Piece:
    (excerpt := Excerpt(written)).literal(0, len(written))
    return messages.read(excerpt, IN_QUOTES)


def pieces(source: str, memo: Memo) -> Iterator[tuple[int, Piece]]:
    """`source` has LF line ends."""
    matter = source[: after_front_matter(source)]
    if matter.startswith("+"):
        for value in _TOML.finditer(matter):
            group = value.lastindex or 0
            yield value.start(group), memo.piece(value[group], json_values.value if group <= 2 else _literal)
    elif _KEY.search(matter):
        from analysis.markup import yaml_values  # 20 ms that a file without front matter need not wait for

        yield from yaml_values.values(matter, memo, _KEY.fullmatch)
