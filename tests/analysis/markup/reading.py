"""What the markups' tests share: a source as a reader sees it."""

from analysis.markup import markup_for
from analysis.markup.base import Memo
from analysis.markup.rejoining import rejoined
from analysis.prose import OPAQUE
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from rules.catalogue import find_rule


def blocks(name, source):
    pieces = markup_for(name).parse(source, Memo())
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
    return Draft(Proofreader(rules=[find_rule("doubled-particle")]), markup_for(name))
