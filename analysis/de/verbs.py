"""German verbs in their forms, and the particles that each is written together with."""

import re
from functools import cache
from typing import NamedTuple

from analysis.de.word_lists import lines

_TAKES_E = re.compile(r"(?:[dt]|[^aeiouäöülrhmn][mn]|ch[mn])\Z")
_NO_GE = re.compile(r"(?:be|ver|er|ent|zer|ge|emp).*[aeiouäöü].*e[lr]?n\Z|..+ieren\Z")


class Verb(NamedTuple):
    infinitive: str
    finite: tuple[str, ...]
    participle: str
    particles: tuple[str, ...]

    @property
    def forms(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((self.infinitive, *self.finite, self.participle)))


def _second_person(third: str, stem: str) -> str:
    if stem.endswith(("s", "ß", "z", "x")):
        return third
    if stem.endswith("t") and not third.endswith("tet"):
        return f"{third}st"
    return f"{third[:-1]}st"


def conjugated(line: str) -> Verb:
    """A line as `data/verbs.txt` has them; for a regular verb, its infinitive will do."""
    parts, _, particles = line.partition(":")
    infinitive, *irregular = parts.split()
    stem = infinitive[:-1] if infinitive.endswith(("eln", "ern", "tun")) else infinitive[:-2]
    weak = stem + ("et" if _TAKES_E.search(stem) else "t")
    third = irregular.pop(0) if len(irregular) == 3 else weak
    past, participle = irregular or (f"{weak}e", weak if _NO_GE.match(infinitive) else f"ge{weak}")
    first = f"{stem[:-2]}le" if infinitive.endswith("eln") else f"{stem}e"
    finite = first, _second_person(third, stem), third, past, past + ("n" if past.endswith("e") else "en")
    return Verb(infinitive, finite, participle, tuple(particles.split()))


@cache
def verbs() -> tuple[Verb, ...]:
    return tuple(map(conjugated, lines("verbs")))
