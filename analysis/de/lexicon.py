"""What a German word can be: its classes, dictionary forms and cases. Compounds and derivations are taken apart."""

import lzma
import re
from bisect import bisect_left
from collections.abc import Iterator
from enum import StrEnum
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from analysis.de.agreement import PLURAL, cells
from analysis.de.verbs import conjugated
from analysis.de.word_lists import group, table
from analysis.models.store import ModelError

TABLE = Path(__file__).parent / "data" / "lexicon.tsv.xz"
"""Sorted lines of form, kind, how many letters to cut and what to add for the lemma, and cells in hexadecimal."""

_LONGEST_WORD, _SHORTEST_HEAD, _SHORTEST_MODIFIER = 64, 4, 3
_ENDING = re.compile(r"(.{2,}?)(e[mnrs]?)")
_DEGREE = re.compile(r"(.{3,}?)(?:er|e?st)")
_ADJECTIVE_SUFFIX = re.compile(r".{3,}(?:isch|lich|ig|bar|los|haft|sam|iv|ell|iert|ierend)")
_IEREN = re.compile(r"(.{3,}ier)(en|t|e|te|ten)")
_FEMININE = re.compile(r"(.{3,}(?:ung|heit|keit|schaft|tät))(en)?")
_PLAIN_VOWELS = str.maketrans("äöü", "aou")


class Kind(StrEnum):
    NOUN = "n"
    NAME = "e"
    GIVEN_NAME = "g"
    INFINITIVE = "i"
    ZU_INFINITIVE = "z"
    FINITE = "f"
    PARTICIPLE = "p"
    ADJECTIVE = "a"
    ATTRIBUTE = "t"
    """An adjective or a participle with an ending. The table has only their stems."""


class Entry(NamedTuple):
    kind: Kind
    lemma: str
    cells: int = 0


_VERBS = (Kind.INFINITIVE, Kind.FINITE, Kind.PARTICIPLE)
_IEREN_KINDS = {"en": (Kind.INFINITIVE, Kind.FINITE), "t": (Kind.FINITE, Kind.PARTICIPLE)}


@cache
def _lines() -> list[bytes]:
    try:
        return lzma.decompress(TABLE.read_bytes()).splitlines()
    except (OSError, lzma.LZMAError) as error:
        raise ModelError(TABLE, "cannot be read") from error


@cache
def _new_words() -> dict[str, list[Entry]]:
    """The forms of the regular verbs and the nouns that are younger than the table."""
    forms: dict[str, list[Entry]] = {}
    for new in map(conjugated, group("new-verbs")):
        finite = ((form, Kind.FINITE) for form in (new.infinitive, *new.finite))
        for form, kind in ((new.infinitive, Kind.INFINITIVE), (new.participle, Kind.PARTICIPLE), *finite):
            forms.setdefault(form, []).append(Entry(kind, new.infinitive))
    for gender, nouns in table("new-nouns").items():
        for noun in nouns.split():
            forms[noun] = [Entry(Kind.NOUN, noun, cells(gender))]
            forms[f"{noun}s"] = [Entry(Kind.NOUN, noun, PLURAL | cells(f"gen.{gender}"))]
    return forms


def _listed(form: str, *kinds: Kind) -> list[Entry]:
    lines, key, found = _lines(), f"{form}\t".encode(errors="replace"), []
    n = bisect_left(lines, key)
    while n < len(lines) and lines[n].startswith(key):
        _, kind, cut, added, bits = lines[n].decode().split("\t")
        found.append(Entry(Kind(kind), form[: len(form) - int(cut)] + added, int(bits or "0", 16)))
        n += 1
    found = found or _new_words().get(form, [])
    return [entry for entry in found if not kinds or entry.kind in kinds]


def _is_modifier(start: str) -> bool:
    """Whether a compound can begin so: Daten-, Arbeits-, Such-, Haupt-."""
    lower = start.lower()
    forms = lower, lower.title(), lower.title().removesuffix("s"), f"{lower}en", f"{lower.title()}e"
    return lower in group("particles") or any(map(_listed, forms))


def _compound_noun(word: str) -> list[Entry]:
    for n in range(_SHORTEST_MODIFIER, len(word) - _SHORTEST_HEAD + 1):
        heads = _listed(word[n:].title(), Kind.NOUN)
        # A long head is no accident, whatever stands before it.
        if heads and (len(word) - n > _SHORTEST_HEAD + 1 or _is_modifier(word[:n])):
            return [head._replace(lemma=word[:n] + head.lemma.lower()) for head in heads]
    if feminine := _FEMININE.fullmatch(word):
        return [Entry(Kind.NOUN, feminine[1], PLURAL if feminine[2] else cells("f"))]
    return []


def _derived_verb(word: str) -> Iterator[Entry]:
    for n in range(2, len(word) - 2):
        if (particle := word[:n]) in group("particles"):
            yield from (verb._replace(lemma=particle + verb.lemma) for verb in _listed(word[n:], *_VERBS))
            if word.startswith("zu", n) and _listed(word[n + 2 :], Kind.INFINITIVE):
                yield Entry(Kind.ZU_INFINITIVE, particle + word[n + 2 :])
    if verb := _IEREN.fullmatch(word):
        yield from (Entry(kind, f"{verb[1]}en") for kind in _IEREN_KINDS.get(verb[2], (Kind.FINITE,)))


def _adjective(stem: str) -> str | None:
    """The dictionary form of a stem, which may be a comparative or a participle."""
    if found := _listed(stem, Kind.ADJECTIVE):
        return found[0].lemma
    verbs = [*_listed(stem), *_derived_verb(stem)]
    if any(verb.kind is Kind.PARTICIPLE for verb in verbs):
        return stem
    if stem.endswith("nd") and any(verb.kind is Kind.INFINITIVE for verb in entries(stem[:-1])):
        return stem
    if degree := _DEGREE.fullmatch(stem):
        for plain in (degree[1], degree[1].translate(_PLAIN_VOWELS)):
            if found := _listed(plain, Kind.ADJECTIVE):
                return found[0].lemma
    heads = (stem[n:] for n in range(_SHORTEST_MODIFIER, len(stem) - _SHORTEST_HEAD) if _is_modifier(stem[:n]))
    return stem if not verbs and any(_listed(head, Kind.ADJECTIVE) for head in heads) else None


def _by_suffix(stem: str) -> str | None:
    return stem if _ADJECTIVE_SUFFIX.fullmatch(stem) else None


def _uncapitalised(word: str) -> list[Entry]:
    found = _listed(word) or [*_derived_verb(word)]
    stem = ending[1] if (ending := _ENDING.fullmatch(word)) else ""
    # A suffix alone does not make benötigen an adjective.
    if stem and (lemma := _adjective(stem) or (not found and _by_suffix(stem))):
        found.append(Entry(Kind.ATTRIBUTE, lemma))
    if not found and (lemma := _adjective(word) or _by_suffix(word)):
        found.append(Entry(Kind.ADJECTIVE, lemma))
    return found


@lru_cache(maxsize=30_000)
def entries(word: str) -> tuple[Entry, ...]:
    """For the word in this very case: Laden is a noun and laden a verb. Function words and adverbs have none."""
    start, hyphen, last = word.rpartition("-")
    if len(word) > _LONGEST_WORD or not last.isalpha():
        return ()
    if hyphen:
        return tuple(entry._replace(lemma=f"{start}-{entry.lemma}") for entry in entries(last))
    found = (_listed(word) or _compound_noun(word)) if word[0].isupper() else _uncapitalised(word)
    is_swiss = not found and "ss" in word
    return entries("ß".join(word.rsplit("ss", 1))) if is_swiss else tuple(found)
