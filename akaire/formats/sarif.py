"""SARIF 2.1.0, for code scanning."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TextIO
from urllib.parse import quote

from akaire import version
from akaire.checking.report import Entry, Position, Report
from akaire.terminal import json_text
from analysis.markup import is_docx
from rules.catalogue import all_rules
from rules.rule import Rule

_LEVELS = {"error": "error", "warning": "warning", "information": "note", "hint": "note"}
# Square brackets would make a link of the writer's words, and braces a placeholder.
_LITERAL = str.maketrans({"[": r"\[", "]": r"\]", "{": "{{", "}": "}}"})


def _artifact(name: str) -> dict[str, str]:
    path = Path(name)
    if path.is_absolute() and path.is_relative_to(Path.cwd()):
        path = path.relative_to(Path.cwd())
    return {"uri": path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))}


def _region(place: Position) -> dict[str, int]:
    return {
        "startLine": place["line"],
        "startColumn": place["column"],
        "endLine": place["end_line"],
        "endColumn": place["end_column"],
    }


def _message(text: str) -> dict[str, str]:
    return {"text": text.translate(_LITERAL)}


def _rule(rule: Rule) -> dict[str, object]:
    return {
        "id": rule.code,
        "name": rule.name,
        "shortDescription": {"text": rule.name},
        "fullDescription": _message(rule.why.ja),
        "help": _message(f"{rule.why.ja}\n{rule.why.en}"),
        "defaultConfiguration": {"level": _LEVELS[rule.severity]},
    }


def _result(path: str, entry: Entry) -> dict[str, object]:
    artifact = _artifact(path)

    def location(place: Position) -> dict[str, object]:
        return {"physicalLocation": {"artifactLocation": artifact, "region": _region(place)}}

    def fix(candidate: str) -> dict[str, object]:
        replacement = {"deletedRegion": _region(entry), "insertedContent": {"text": candidate}}
        return {"artifactChanges": [{"artifactLocation": artifact, "replacements": [replacement]}]}

    return {
        "ruleId": entry["code"],
        "level": _LEVELS[entry["severity"]],
        "message": _message(entry["message"]),
        "locations": [location(entry)],
        "relatedLocations": [
            {"id": number, "message": _message(place["message"]), **location(place)}
            for number, place in enumerate(entry["related"])
        ],
        # A Word file's lines are its paragraphs, and a viewer that wrote at such a place would ruin the archive.
        "fixes": [] if is_docx(path) else [fix(candidate) for candidate in dict.fromkeys(entry["candidates"])],
    }


def write(reports: Sequence[Report], stream: TextIO) -> None:
    codes = {entry["code"] for report in reports for entry in report.entries}
    failures = [{"level": "error", "message": _message(text)} for report in reports for text in report.failures]
    rules = [_rule(rule) for rule in all_rules() if rule.code in codes]
    run = {
        "tool": {"driver": {"name": "akaire", "version": version(), "rules": rules}},
        "invocations": [{"executionSuccessful": not failures, "toolExecutionNotifications": failures}],
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [_result(report.path, entry) for report in reports for entry in report.entries],
    }
    log = {"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [run]}
    print(json_text(log), file=stream)
