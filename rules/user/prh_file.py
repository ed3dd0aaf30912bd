"""Reads prh's YAML files with their imports. Where prh gives up on all of them, this leaves out the one bad rule."""

import os.path
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import regex

from rules.user import files, javascript, yaml_tree
from rules.user.prh import PrhRule, replaced, runaway
from rules.user.yaml_tree import Items

_EXPRESSION = re.compile(r"/(.*)/([gimuy]*)")
# prh leaves the backslash out of these, so `\d` works in a plain pattern too.
_SPECIAL = re.compile(r"[*+.?{}()\[\]^$\-|/]")
_DEEPEST_IMPORT = 50


class _RuleError(Exception):
    pass


def _any_case_or_width(text: str) -> str:
    def spread(match: re.Match[str]) -> str:
        forms = "".join(dict.fromkeys(match[0].upper() + match[0].lower()))
        return f"[{forms}{''.join(chr(ord(form) + 0xFEE0) for form in forms)}]"

    return re.sub("[A-Za-z0-9]", spread, text)


def _sources(pattern: object, expected: str) -> Iterator[tuple[str, bool]]:
    """Each alternative in JavaScript, and whether it ignores case."""
    for one in pattern if isinstance(pattern, list) and pattern else [pattern]:
        if one == "":
            raise _RuleError("a pattern cannot be empty")
        if one is None:
            yield _any_case_or_width(expected), False
        elif not isinstance(one, str):
            raise _RuleError("`pattern` must be a string or a list of strings")
        elif expression := _EXPRESSION.fullmatch(one):
            yield expression[1], "i" in expression[2]
        else:
            yield _SPECIAL.sub(r"\\\g<0>", one), False


def _is_true(table: object, key: str) -> bool:
    return isinstance(table, dict) and table.get(key) not in (None, "false", "False", "FALSE", "0", "")


def _rule(entry: Any, place: str) -> PrhRule:
    entry = {"expected": entry} if isinstance(entry, str) else entry
    if not isinstance(entry, dict) or not isinstance(expected := entry.get("expected"), str):
        raise _RuleError("a rule needs `expected`, as a string")
    pattern = entry.get("patterns") if entry.get("pattern") is None else entry["pattern"]
    boundary = r"\b" * _is_true(entry.get("options"), "wordBoundary")
    sources = [(boundary + source + boundary, caseless) for source, caseless in _sources(pattern, expected)]
    shown = "|".join(javascript.source_of(source) for source, _ in sources)
    shown = f"/{f'(?:{shown})' if isinstance(pattern, list) else shown}/g{'i' * sources[0][1]}mu"
    try:
        expression = regex.compile(
            "|".join(f"(?{'i' * caseless}:{javascript.translated(source)})" for source, caseless in sources), regex.V0
        )
    except (regex.error, ValueError, RecursionError, OverflowError) as error:
        raise _RuleError(f"{shown} is not a regular expression: {getattr(error, 'msg', error)}") from error
    must_be_empty = entry.get("regexpMustEmpty")
    if must_be_empty and not (isinstance(must_be_empty, str) and re.fullmatch(r"\$[0-9]{1,2}", must_be_empty)):
        raise _RuleError("`regexpMustEmpty` must name a group, as in $1")
    needles = tuple(needle for source, _ in sources for needle in javascript.needles(source))
    note = entry["prh"].strip() if isinstance(entry.get("prh"), str) else ""
    rule = PrhRule(expected, expression, shown, needles, int(must_be_empty[1:]) if must_be_empty else None, note, place)
    specs = entry.get("specs") or []
    for spec in specs if isinstance(specs, list) else [None]:
        if not (isinstance(spec, dict) and isinstance(spec.get("from"), str) and isinstance(spec.get("to"), str)):
            raise _RuleError("`specs` must be a list, each with `from` and `to`")
        try:
            result = replaced(spec["from"], rule.replacements(spec["from"]))
        except (TimeoutError, MemoryError) as error:
            raise _RuleError(runaway(rule).removeprefix(f"{place}: ")) from error
        if result != spec["to"]:
            raise _RuleError(f"the spec fails: “{spec['from']}” gives “{result}”, not “{spec['to']}”")
    return rule


def merged(rules: list[PrhRule], others: list[PrhRule]) -> list[PrhRule]:
    """As in prh, an earlier file's rule shuts out a later file's rules with the same `expected`."""
    taken = {rule.expected for rule in rules}
    return rules + [rule for rule in others if rule.expected not in taken]


def _is_ignored(rule: PrhRule, ignored: object) -> bool:
    table = ignored if isinstance(ignored, dict) else {"pattern": ignored}
    return table.get("pattern") == rule.shown or table.get("expected") == rule.expected


class PrhReader:
    def __init__(self, sources: list[files.Source], troubles: list[str]) -> None:
        self._sources, self._troubles = sources, troubles
        self._open: list[str] = []
        self._read: dict[tuple[str, bool], list[PrhRule]] = {}

    def rules(self, path: Path, *, imports: bool = True) -> list[PrhRule]:
        key = os.path.realpath(path), imports
        if key not in self._read:
            self._open.append(key[0])
            try:
                self._read[key] = self._file(path, imports=imports)
            except files.FileError as error:
                self._troubles.append(f"{path}:{error.line}: {error}")
                self._read[key] = []
            self._open.pop()
        return self._read[key]

    def _file(self, path: Path, *, imports: bool) -> list[PrhRule]:
        text = files.with_marks_composed(files.read(path, self._sources))
        if not isinstance(table := yaml_tree.parse(text), dict):
            raise files.FileError("must be a table with `rules`")
        if not isinstance(entries := table.get("rules") or Items(), Items):
            raise files.FileError("`rules` must be a list")
        rules = []
        for entry, line in zip(entries, entries.lines, strict=True):
            try:
                rules.append(_rule(entry, f"{path}:{line}"))
            except _RuleError as error:
                self._troubles.append(f"{path}:{line}: {error}")
        listed = (imports and table.get("imports")) or Items()
        for entry, line in zip(listed, listed.lines, strict=True) if isinstance(listed, Items) else [(listed, 1)]:
            try:
                rules = merged(rules, self._imported(path, entry if isinstance(entry, dict) else {"path": entry}))
            except _RuleError as error:
                self._troubles.append(f"{path}:{line}: {error}")
        return rules

    def _imported(self, by: Path, entry: dict[str, Any]) -> list[PrhRule]:
        if not isinstance(name := entry.get("path"), str) or "\0" in name:
            raise _RuleError("an import needs a `path`")
        path, imports = Path(os.path.normpath(by.parent / name)), not _is_true(entry, "disableImports")
        if imports and (real := os.path.realpath(path)) in self._open:
            loop = " → ".join(Path(one).name for one in (*self._open[self._open.index(real) :], real))
            raise _RuleError(f"the imports go round in a loop: {loop}")
        if len(self._open) > _DEEPEST_IMPORT:
            raise _RuleError(f"the imports are more than {_DEEPEST_IMPORT} deep")
        if not os.path.lexists(path):
            self._sources.append(files.Source(path, ""))
            raise _RuleError(f"the import {name} is not there")
        if not isinstance(ignored := entry.get("ignoreRules") or [], list):
            raise _RuleError("`ignoreRules` must be a list")
        return [rule for rule in self.rules(path, imports=imports) if not any(_is_ignored(rule, i) for i in ignored)]
