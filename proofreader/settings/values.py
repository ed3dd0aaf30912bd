"""The checks on single values of the settings. Each gives the value, or raises `SettingsError`."""

from collections.abc import Iterable
from difflib import get_close_matches
from typing import Any, get_args

from rules.catalogue import all_rules, find_rule, selects
from rules.rule import Rule


class SettingsError(Exception):
    """A setting that cannot be used. `word` is what to look for in the file, to name the line."""

    def __init__(self, cause: str, word: str = "") -> None:
        super().__init__(cause)
        self.word = word


def unknown(kind: str, word: str, known: Iterable[str]) -> SettingsError:
    nearest = get_close_matches(word, list(known), 1)
    return SettingsError(f"unknown {kind} `{word}`" + (f"; did you mean `{nearest[0]}`?" if nearest else ""), word)


def _unknown_rule(word: str) -> SettingsError:
    return unknown("rule", word, (name for rule in all_rules() for name in (rule.code, rule.name)))


def breadth(selector: str) -> int:
    count = sum(selects(selector, rule) for rule in all_rules())
    if not count:
        raise _unknown_rule(selector)
    return count


def rule_named(code_or_name: str) -> Rule:
    if not (rule := find_rule(code_or_name)):
        raise _unknown_rule(code_or_name)
    return rule


def strings(key: str, value: object) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(item, str) and item for item in value):
        raise SettingsError(f"`{key}` must be a list of strings, none of them empty", key)
    return value


def table(key: str, value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise SettingsError(f"`{key}` must be a table", key)
    return value


def choice(key: str, value: object, choices: Iterable[str]) -> Any:
    if value not in (choices := list(choices)):
        raise SettingsError(f"`{key}` must be one of {', '.join(choices)}, not {value!r}", key)
    return value


def option(rule: Rule, key: str, value: object) -> object:
    if (default := rule.options.get(key.replace("-", "_"))) is None:
        raise unknown(f"option of {rule.code}", key, ["severity", *(name.replace("_", "-") for name in rule.options)])
    if isinstance(default, tuple):
        return tuple(strings(key, value))
    if choices := get_args(getattr(rule.check, "__annotations__", {}).get(key.replace("-", "_"))):
        return choice(key, value, choices)
    if type(value) is not type(default):
        raise SettingsError(f"`{key}` of {rule.code} must be a value like {str(default).lower()}, not {value!r}", key)
    return value
