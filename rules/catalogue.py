"""Every rule there is, and how users name them."""

import importlib
import pkgutil
from functools import cache

from analysis.structure import LANGUAGES
from rules.rule import Rule


@cache
def all_rules() -> tuple[Rule, ...]:
    """In order of code."""
    folders = [importlib.import_module(f"rules.{name}") for name in LANGUAGES]
    names = (m.name for folder in folders for m in pkgutil.iter_modules(folder.__path__, f"{folder.__name__}."))
    modules = map(importlib.import_module, [*names, "rules.user.project_rules"])
    found = {value for module in modules for value in vars(module).values() if isinstance(value, Rule)}
    return tuple(sorted(found, key=lambda rule: rule.code))


def find_rule(code_or_name: str) -> Rule | None:
    return next((rule for rule in all_rules() if code_or_name.lower() in (rule.code.lower(), rule.name)), None)


def selects(selector: str, rule: Rule) -> bool:
    """Whether a code, a prefix of codes, a name or `ALL` takes in the rule."""
    code = selector.upper()
    return selector == rule.name or code == "ALL" or (code != "" and rule.code.startswith(code))
