"""The real server with two more rules, one of them faulty, and a command that counts its objects."""

import gc
import sys
from collections.abc import Iterator

from analysis.span import Span
from analysis.structure import Paragraph
from lsp_server.features import kwic
from lsp_server.server import serve
from proofreader import runner
from rules.catalogue import all_rules
from rules.finding import Finding, Severity, Text
from rules.rule import rule

ABOUT = Text(ja="試験用です。", en="For tests.")


@rule("JA998", "faulty", Severity.ERROR, why=ABOUT, wrong=[], right=[])
def faulty(paragraph: Paragraph) -> Iterator[Finding]:
    print("a stray line on standard output", flush=True)
    raise ZeroDivisionError


@rule("JA999", "star", Severity.ERROR, why=ABOUT, wrong=[], right=[])
def star(paragraph: Paragraph) -> Iterator[Finding]:
    """Its fix can uncover a doubled particle."""
    if (at := paragraph.text.find("★")) >= 0:
        yield Finding(Span(at, at + 1), ABOUT, ("",), safe=True)


async def census(*_: object) -> dict[str, int]:
    # Counted first: a full collection is rare in the server, so freeing must not wait for one.
    drafts = sum(type(thing).__name__ == "Draft" for thing in gc.get_objects())
    gc.collect()
    return {"drafts": drafts, "blocks": sys.getallocatedblocks()}


if __name__ == "__main__":
    runner.all_rules = lambda: (*all_rules(), faulty, star)
    kwic.COMMANDS["census"] = census
    sys.exit(serve())
