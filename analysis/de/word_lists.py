"""The lists in `data/`."""

from functools import cache
from pathlib import Path


def lines(name: str) -> list[str]:
    text = (Path(__file__).parent / "data" / f"{name}.txt").read_text("utf-8")
    return [line for line in text.splitlines() if line and not line.startswith("#")]


@cache
def listed(name: str) -> frozenset[str]:
    return frozenset(word for line in lines(name) for word in line.split())
