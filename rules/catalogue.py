"""Every rule there is, and how users name them."""

import importlib
import pkgutil
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache, lru_cache
from types import ModuleType

from analysis.structure import LANGUAGES
from rules.rule import Rule
from rules.user import project_rules

FAMILIES = ("style", "typing", "conversion")
"""The folders of a language in which every module may hold rules. Any other folder has its rules in `__init__`."""


def _modules(package: str) -> Iterator[ModuleType]:
    for found in pkgutil.iter_modules(importlib.import_module(package).__path__):
        name = f"{package}.{found.name}"
        yield from _modules(name) if found.name in FAMILIES else [importlib.import_module(name)]


@cache
def all_rules() -> tuple[Rule, ...]:
    """In order of code."""
    modules = [project_rules, *(module for name in LANGUAGES for module in _modules(f"{__package__}.{name}"))]
    found = {value for module in modules for value in vars(module).values() if isinstance(value, Rule)}
    return tuple(sorted(found, key=lambda rule: rule.code))


def find_rule(code_or_name: str) -> Rule | None:
    return next((rule for rule in all_rules() if code_or_name.lower() in (rule.code.lower(), rule.name)), None)


@cache
def forerunners(rule: Rule) -> tuple[Rule, ...]:
    """The rules that it took cases over from."""
    return tuple(other for other in all_rules() if other.code in rule.formerly)


@lru_cache(maxsize=256)
def nearest_rule(word: str) -> str | None:
    """The name that a misspelt one most likely stands for. Codes are too much alike to guess among."""
    return next(iter(get_close_matches(word, [rule.name for rule in all_rules()], 1)), None)


def selects(selector: str, rule: Rule) -> bool:
    """Whether a code, a prefix of codes, a name or `ALL` takes in the rule."""
    code = selector.upper()
    return selector == rule.name or code == "ALL" or (code != "" and rule.code.startswith(code))
