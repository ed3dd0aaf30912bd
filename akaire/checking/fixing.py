"""Safe fixes applied to a source, and the diff that shows them."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import diff_bytes, unified_diff
from pathlib import Path
from typing import NamedTuple

from akaire.files.sources import Source
from akaire.files.splicing import Edit, can_hold, spliced
from akaire.terminal import CommandError
from analysis.span import Span
from proofreader.draft import Draft
from proofreader.mark import Mark, safe_fixes

# One fix can uncover another; the rules' tests show that they settle long before this.
_ROUNDS = 10


class Fixed(NamedTuple):
    source: Source
    made: int
    remaining: list[Mark]
    refused: list[Mark]
    """Safe, but the file's encoding cannot hold the candidate."""


def edited(source: Source, edits: Sequence[Edit]) -> Source:
    """With edits that are in order and apart, and every other byte as it was."""
    encoding, text = source.decoded.encoding, source.text
    for _, new in edits:
        if not can_hold(encoding, new):
            raise CommandError(f"{source.name}: not changed, as {encoding} cannot hold {new}")
    kept = zip([0, *(span.end for span, _ in edits)], [*edits, (Span(len(text), len(text)), "")], strict=True)
    text = "".join(source.text[done : span.start] + new for done, (span, new) in kept)
    data = spliced(source.data, source.decoded, edits)
    if data[len(source.decoded.mark) :].decode(encoding, "replace") != text:
        raise CommandError(f"{source.name}: not fixed, as the fixes cannot be written exactly in {encoding}")
    return replace(source, data=data, decoded=source.decoded._replace(text=text))


def fixed(source: Source, draft: Draft) -> Fixed:
    encoding, count = source.decoded.encoding, 0
    marks = draft.check(source.text).marks
    for _ in range(_ROUNDS):
        if not (fixes := safe_fixes(mark for mark in marks if mark.safe and can_hold(encoding, mark.candidates[0]))):
            break
        source = edited(source, [(fix.span, fix.candidates[0]) for fix in fixes])
        count += len(fixes)
        marks = draft.check(source.text).marks
    return Fixed(source, count, marks, [m for m in marks if m.safe and not can_hold(encoding, m.candidates[0])])


def diff(old: Source, new: Source, *, exact: bool) -> bytes:
    """A unified diff. An exact one is in the file's own bytes, for `patch`; any other is in UTF-8, for reading."""
    exact = exact and not old.decoded.encoding.startswith(("utf-16", "utf-32"))
    before, after = (re.findall(rb".*\n|.+", source.data if exact else source.text.encode()) for source in (old, new))
    name = os.fsencode(Path(old.name).as_posix())
    name += b"\t" if b" " in name else b""
    lines = diff_bytes(unified_diff, before, after, name, name)
    return b"".join(line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n" for line in lines)
