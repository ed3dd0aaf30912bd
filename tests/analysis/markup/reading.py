"""What the markups' tests share: a source as a reader sees it."""

from pathlib import PurePath

from analysis.markup import markup_for
from analysis.markup.base import Memo
from analysis.markup.rejoining import rejoined
from analysis.prose import OPAQUE
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from rules.catalogue import find_rule

BY_SETTING = {".json": "json-values", ".yml": "yaml-values"} | dict.fromkeys(
    (".py", ".c", ".ts", ".rs", ".unknown"), "source-comments"
)


def markup(name):
    return markup_for(name, BY_SETTING.get(PurePath(name).suffix, ""))


def blocks(name, source):
    pieces = markup(name).parse(source, Memo())
    return rejoined(source, [(origin, block) for origin, piece in pieces for block in piece.blocks])


def prose(name, source):
    """The paragraphs, with □ for an opaque noun."""
    return [block.prose.text.replace(OPAQUE, "□") for _, block in blocks(name, source)]


def kinds(name, source):
    """Each paragraph with its role; a heading with its level, and a quotation as "quote"."""
    read = (block.prose for _, block in blocks(name, source))
    return [(one.text, "quote" if one.quoted else f"{one.role}{one.level or ''}") for one in read]


def draft(name):
    """Looks for doubled particles only, which are marked wherever they are prose."""
    return Draft(Proofreader(rules=[find_rule("doubled-particle")]), markup(name))
