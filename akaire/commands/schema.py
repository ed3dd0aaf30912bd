"""`akaire schema`: a JSON Schema for `akaire.toml`, made from the rules and settings that this version has."""

import json
from argparse import ArgumentParser, Namespace
from typing import Any, get_args

from proofreader.settings import CHOICES, FOR_WHOLE_PROJECT, markups
from proofreader.settings.presets import presets
from rules.catalogue import all_rules
from rules.finding import Severity
from rules.rule import Rule

Schema = dict[str, Any]

_STRINGS: Schema = {"type": "array", "items": {"type": "string", "minLength": 1}}
_TYPES = {bool: "boolean", int: "integer", float: "number", str: "string"}
_DESCRIPTIONS = {
    "extend": "Settings files that these settings are laid over.",
    "preset": "Sets of style rules, laid under these settings.",
    "select": "Rules to turn on besides the usual ones: codes, prefixes of codes, names or ALL.",
    "ignore": "Rules to turn off: codes, prefixes of codes, names or ALL.",
    "language": "The language of the text; auto detects it for each paragraph.",
    "messages": "The language of the findings; auto follows the text.",
    "sensitivity": "How readily an unlikely wording is marked.",
    "consistency": "Whether spelling variants and homophones are judged in each file, or over the whole project.",
    "cache": "Whether results, which reveal the text, are kept in the user's cache folder between runs.",
    "words": "Names and terms that are right as they are.",
    "word-lists": "Files with one such word a line.",
    "phrases": "Files of the project's own phrase rules.",
    "prh": "Files of house style in prh's format.",
    "exclude": "What to leave out of folders and leave unmarked in the editor, written as in .gitignore.",
    "ignore-patterns": "Regular expressions, in JavaScript's notation, for text in which nothing is reported.",
    "markups": "The markup for an extension, a file name or an editor's language id.",
    "overrides": "Other settings for the files that `files` names, written as in .gitignore.",
    "rules": "Each rule's severity and options, by its code or name.",
    "accept": "Findings that are not wanted: for a rule's code or name, the marked words.",
    "sql-views": "Named queries that the dictionary's SQL can use as tables.",
}


def add_arguments(parser: ArgumentParser) -> None:
    """It has none."""


def _closed(properties: dict[str, Schema]) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _reference(name: str) -> Schema:
    return {"$ref": f"#/definitions/{name}"}


def _option(rule: Rule, name: str, default: object) -> Schema:
    if isinstance(default, tuple):
        return {**_STRINGS, "default": default}
    choices = get_args(getattr(rule.check, "__annotations__", {}).get(name))
    return {**({"enum": choices} if choices else {"type": _TYPES[type(default)]}), "default": default}


def _rule(rule: Rule) -> Schema:
    options = {name.replace("_", "-"): _option(rule, name, default) for name, default in rule.options.items()}
    return {"description": rule.why.en, **_closed({"severity": _reference("severity"), **options})}


def schema() -> Schema:
    rules = all_rules()
    codes = {name: rule.code for rule in rules for name in (rule.code, rule.name)}
    prefixes = {rule.code[:length] for rule in rules for length in range(1, len(rule.code))}
    selectors = {"type": "array", "items": _reference("selector")}
    preset = {"enum": list(presets())}
    names = {"anyOf": [_STRINGS["items"], _STRINGS]}
    overridable = {key: {"$ref": f"#/properties/{key}"} for key in _DESCRIPTIONS if key not in FOR_WHOLE_PROJECT}
    shapes: dict[str, Schema] = {
        "extend": names,
        "markups": {"type": "object", "additionalProperties": {"enum": markups.NAMES}},
        "overrides": {"type": "array", "items": {**_closed({"files": names, **overridable}), "required": ["files"]}},
        "preset": {"anyOf": [preset, {"type": "array", "items": preset}]},
        "cache": {"type": "boolean"},
        "select": selectors,
        "ignore": selectors,
        **{key: {"enum": choices} for key, choices in CHOICES.items()},
        "rules": _closed({name: _reference(code) for name, code in codes.items()}),
        "sql-views": {"type": "object", "additionalProperties": {"type": "string", "minLength": 1}},
        "accept": {"type": "object", "propertyNames": _reference("rule"), "additionalProperties": _STRINGS},
    }
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "akaire.toml",
        **_closed({key: {"description": text, **shapes.get(key, _STRINGS)} for key, text in _DESCRIPTIONS.items()}),
        "definitions": {
            "severity": {"enum": list(Severity)},
            "rule": {"enum": list(codes)},
            "selector": {"anyOf": [_reference("rule"), {"enum": ["ALL", *sorted(prefixes)]}]},
            **{rule.code: _rule(rule) for rule in rules},
        },
    }


def run(arguments: Namespace) -> int:
    print(json.dumps(schema(), indent=2))
    return 0
