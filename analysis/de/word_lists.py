"""The lists in `data/`."""

import tomllib
from functools import cache
from pathlib import Path

_DATA = Path(__file__).parent / "data"


def lines(name: str) -> list[str]:
    text = (_DATA / f"{name}.txt").read_text("utf-8")
    return [line for line in text.splitlines() if line and not line.startswith("#")]


@cache
def listed(name: str) -> frozenset[str]:
    return frozenset(word for line in lines(name) for word in line.split())


def table(name: str) -> dict[str, str]:
    """A table of `grammar.toml`."""
    return _grammar()[name]


@cache
def group(name: str) -> frozenset[str]:
    """One of the groups of words in `grammar.toml`."""
    return frozenset(table("groups")[name].split())


@cache
def _grammar() -> dict[str, dict[str, str]]:
    return tomllib.loads((_DATA / "grammar.toml").read_text("utf-8"))


@cache
def _closed_classes() -> frozenset[str]:
    groups = map(group, ("pronouns", "coordinators", "subordinators", "relative-adverbs", "adverbs"))
    return listed("function-words").union(table("articles"), table("prepositions"), *groups)


def is_closed_class(word: str) -> bool:
    """Whether a word in small letters is an article, a pronoun, a preposition, a conjunction or a common adverb."""
    return word in _closed_classes()
