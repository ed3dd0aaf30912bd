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
from akaire.terminal.language import say
from proofreader.draft import Draft
from proofreader.mark import Mark
from proofreader.settling import UnsettledError, settled

_ESCAPES = {b'"': b'\\"', b"\\": b"\\\\", b"\t": b"\\t", b"\n": b"\\n", b"\r": b"\\r"}
_ODD = re.compile(rb'["\\\x00-\x1f\x7f]')


class Fixed(NamedTuple):
    source: Source
    made: int
    remaining: list[Mark]
    refused: list[Mark]
    """Safe, but the file's encoding cannot hold the candidate."""


def edited(source: Source, edits: Sequence[Edit]) -> Source:
    """With edits that are in order and apart, and every other byte as it was."""
    encoding, pieces, done = source.decoded.encoding, [], 0
    for span, new in edits:
        if not can_hold(encoding, new):
            raise CommandError(f"{source.name}: not changed, as {encoding} cannot hold {new}")
        pieces += [source.text[done : span.start], new]
        done = span.end
    text = "".join(pieces) + source.text[done:]
    data = spliced(source.data, source.decoded, edits)
    if data[len(source.decoded.mark) :].decode(encoding, "replace") != text:
        raise CommandError(f"{source.name}: not fixed, as the fixes cannot be written exactly in {encoding}")
    return replace(source, data=data, decoded=source.decoded._replace(text=text))


def fixed(source: Source, draft: Draft) -> Fixed:
    encoding, marks = source.decoded.encoding, list[Mark]()

    def is_refused(mark: Mark) -> bool:
        return mark.safe and not can_hold(encoding, mark.candidates[0])

    def writable(text: str) -> list[Mark]:
        marks[:] = draft.check(text).marks
        return [mark for mark in marks if not is_refused(mark)]

    try:
        rounds = settled(source.text, writable)
    except UnsettledError as error:
        raise CommandError(f"{source.name}: not fixed, as {error}") from error
    for fixes, _ in rounds:
        source = edited(source, [(fix.span, fix.candidates[0]) for fix in fixes])
    return Fixed(source, sum(len(fixes) for fixes, _ in rounds), marks, [*filter(is_refused, marks)])


def spared(name: str) -> str:
    return say(
        ja=f"{name}: コードやデータかもしれないので修正しません。文章なら設定の markups に加えてください。",
        en=f"{name}: not fixed, as it may be code or data; if it is prose, give it a markup in the setting `markups`",
    )


def _label(name: str) -> bytes:
    """As git writes it, so that `patch` finds the file and no name can pass for a line of the diff."""
    label = os.fsencode(Path(name).as_posix())
    if _ODD.search(label):
        label = b'"%s"' % _ODD.sub(lambda odd: _ESCAPES.get(odd[0], b"\\%03o" % ord(odd[0])), label)
    return label + b"\t" * (b" " in label)


def diff(old: Source, new: Source, *, exact: bool) -> bytes:
    """A unified diff. An exact one is in the file's own bytes, for `patch`; any other is in UTF-8, for reading."""
    exact = exact and not old.decoded.encoding.startswith(("utf-16", "utf-32"))
    before, after = (re.findall(rb".*\n|.+", source.data if exact else source.text.encode()) for source in (old, new))
    lines = diff_bytes(unified_diff, before, after, _label(old.name), _label(old.name))
    return b"".join(line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n" for line in lines)
