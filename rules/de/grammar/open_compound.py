"""DE205: eine Redis Datenbank, ein 64 Bit System, Base64 kodierte Daten.

Two nouns side by side are often right: "unter Linux Dateien kopieren". They are one where a determiner before the
first agrees with the second, or where they stand together before the verb of a main clause.
"""

import re
from itertools import takewhile

from analysis.de.agreement import DATIVE, PLURAL, cells
from analysis.de.clauses import before_attributes
from analysis.de.lexicon import Kind, entries
from analysis.de.tokens import Token
from analysis.de.word_lists import group, is_closed_class, table
from analysis.prose import OPAQUE
from rules.de.grammar.checking import replaced
from rules.finding import Finding

_MOST_PARTS = 3
_OF_A_TOWN = re.compile("(?:burg|berg|heim|dorf|ing|furt|städt|h[aä]us|bach|feld|au|itz|ow|n|tal|york)er$")
_CONTRACTED = {"am": "an", "im": "in", "vom": "von", "zum": "zu", "zur": "zu"}
# No word ends so, but for the first part of a compound.
_JOINTS = ("ungs", "heits", "keits", "schafts", "täts", "ions")


def _is_acronym(word: Token) -> bool:
    """HTTP, GitHub, Base64 and 3D."""
    return any(map(str.isupper, word.text[1:])) or (word.is_capital and any(map(str.isdigit, word.text)))


def _is_of_a_town(word: Token) -> bool:
    """Kölner, Bremer and Mannheimer, but not Fourier."""
    if not word.lower.endswith("er") or word.text in group("loans") or word.is_kind_of("heads"):
        return False
    towns = (entry for ending in ("", "e", "en") for entry in entries(word.text[:-2] + ending))
    return bool(_OF_A_TOWN.search(word.lower)) or any(town.kind is Kind.NAME for town in towns)


def _is_foreign(word: Token) -> bool:
    if (
        word.text == OPAQUE
        or word.is_attribute
        or word.text in group("with-article")
        or not word.is_nominal
        or word.determiner_cells
    ):
        return False
    last = word.text.rpartition("-")[2]
    if last in group("loans") or (_is_acronym(word) and (last == word.text or not word.noun_cells or last.isupper())):
        return True
    # The Kölner Dom and the Rotes Kreuz begin with adjectives.
    is_adjective = (
        _is_of_a_town(word) or word.lower.endswith(("sche", "schen", "sches", "scher")) or entries(word.lower)
    )
    return not word.noun_cells and not is_adjective and not is_closed_class(word.lower)


def _modifiers(head: Token) -> list[Token]:
    """The names, English words and measures straight before a word."""
    unit = head.before
    if unit.text in group("units") and unit.before.text.isdigit():
        return [unit.before, unit]
    if unit.is_letter:
        return [unit]
    version = [unit] if unit.text.isdigit() and len(unit.text) < 4 else []
    names = list(takewhile(_is_foreign, (unit if version else head).preceding()))[::-1]
    return [*names, *version] if 0 < len(names) <= _MOST_PARTS else []


def _determiner_cells(first: Token) -> int:
    """Those that the words before a phrase leave it; none if it has no determiner, or a relative pronoun."""
    start = before_attributes(first)
    opening = start.before if start.before.is_preposition else start
    may_be_relative = start.lower in ("der", "die", "das", "dem", "den") or start.lower.startswith("welch")
    if may_be_relative and opening.before.text in (",", "und", "oder") and start.after is first:
        return 0
    if start.lower in ("ihr", "dies", "alle") and start.text != "Ihr":
        return 0
    if start.lower in ("viele", "mehrere", "einige"):
        return PLURAL
    if not start.determiner_cells and first.before.is_attribute and not first.before.may_be_finite:
        # The ending of an adjective does as well: "mit neuer Java Version".
        return start.governed_cells & cells(table("endings").get(first.before.lower[-2:], table("endings")["e"]))
    return start.determiner_cells & start.before.governed_cells


def _is_technical(word: Token) -> bool:
    return _is_acronym(word) or word.text in group("loans")


def _is_measure_compound(number: Token, head: Token) -> bool:
    """Ein 64 Bit System. After a determiner that could be plural, it is an amount: die 5 Liter Milch."""
    determined = _determiner_cells(number)
    return bool(determined & head.noun_cells) and not determined & PLURAL and head.before.text != "Prozent"


def _is_name(parts: list[Token], head: Token) -> bool:
    """Of a person or a firm, or wholly in English."""
    is_english = head.inflects("english-heads") or head.inflects("loans")
    if head.is_kind_of("heads"):
        has_unknown_part = len(parts) > 1 and not all(_is_technical(part) or part.is_number for part in parts)
        return is_english and (has_unknown_part or parts[-1].text in group("english-adjectives"))
    return is_english or head.kinds != {Kind.NOUN} or head.text in group("organisations") or _is_acronym(head)


def _cannot_stand_alone(head: Token, start: Token) -> bool:
    """Whether the clause has no place for the second noun as a phrase of its own. `start` is before the first."""
    if not start.text:
        is_title = not head.after.text
        return is_title or (head.after.may_be_finite and head.after.after.is_word)
    if start.lower == "als":
        return not head.noun_cells & PLURAL
    if not start.is_preposition:
        # With a subject elsewhere, the clause would have two objects.
        has_subject = any(word.among("only-subjects") or word.lower == "es" for word in head.clause_so_far())
        return has_subject and head.before.text.isupper() and not start.is_nominal and not start.determiner_cells
    is_attribute = start.lower == "von" and start.before.is_nominal and not start.before.among("pronouns")
    return is_attribute or head.noun_cells == DATIVE & PLURAL


def _is_noun_compound(parts: list[Token], head: Token) -> bool:
    first = parts[0]
    if first.text.isdigit():
        return _is_measure_compound(first, head)
    if _is_name(parts, head):
        return False
    if _determiner_cells(first) & head.noun_cells:
        return head.is_kind_of("heads") or all(map(_is_technical, parts))
    # Without a determiner, an unknown word may be a genitive or a numeral.
    return head.is_kind_of("heads") and _is_technical(first) and _cannot_stand_alone(head, before_attributes(first))


def _is_german_compound(first: Token, head: Token) -> bool:
    """Eine Test Datei: the determiner cannot belong to the first noun."""
    if not (first.is_capital and first.noun_cells and head.is_kind_of("heads")) or first.is_kind_of("amounts"):
        return False
    if _is_of_a_town(first) or any(entry.kind is Kind.ATTRIBUTE for entry in entries(first.lower)):
        return False
    determined = _determiner_cells(first)
    return bool(determined & head.noun_cells) and not determined & first.noun_cells


def _ends_in_joint(word: Token) -> bool:
    """Konfigurations, but not the Nations of an English name."""
    is_stem = word.is_capital and word.text.endswith(_JOINTS) and not word.kinds and bool(entries(word.text[:-1]))
    return is_stem and not (word.before.is_capital and not word.before.noun_cells)


def _hyphenated(words: list[Token]) -> Finding:
    return replaced(words, "-".join(word.text for word in words))


def _noun_compound(head: Token) -> Finding | None:
    # A further noun would be the head, or make all of it a name.
    if head.after.text == "-" or (head.after.is_capital and not head.after.among("pronouns")):
        return None
    first = head.before
    has_joint = _ends_in_joint(first)
    if not has_joint and (parts := _modifiers(head)):
        return _hyphenated([*parts, head]) if _is_noun_compound(parts, head) else None
    if not (has_joint or _is_german_compound(first, head)):
        return None
    closed = [first.text + head.lower] if head.text.istitle() and (first.text + head.text).isalpha() else []
    return replaced([first, head], *closed, f"{first.text}-{head.text}")


def _adjective_compound(adjective: Token, prepositions: list[str]) -> Finding | None:
    name, is_based = adjective.before, adjective.lower.startswith("basiert")
    parts = _modifiers(adjective) or ([name] if name.is_capital and is_based and adjective.is_attribute else [])
    if not parts or parts[0].text.isdigit() or name.is_letter:
        return None
    start = before_attributes(parts[0])
    governing = start.before if start.determiner_cells and not start.is_preposition else start
    if _CONTRACTED.get(governing.lower, governing.lower) in (*prepositions, "und", "oder"):
        return None
    if adjective.lower.startswith("basier") and any(
        word.lower == "auf" for word in [*name.clause_so_far(), *adjective.rest_of_clause()[:1]]
    ):
        return None
    is_sure = is_based or any(map(str.isdigit, name.text))
    if adjective.is_attribute:
        # In "weil Google verschlüsselte Daten speichert" the name is the subject.
        is_inside_phrase = bool(start.determiner_cells) or (start.is_preposition and _is_technical(name))
        is_compound = (adjective.after.is_nominal or adjective.after.is_attribute) and (is_sure or is_inside_phrase)
    else:
        is_compound = is_sure and any(
            word.is_form_of("sein", "werden") for word in [*name.clause_so_far(), adjective.after]
        )
    return _hyphenated([*parts, adjective]) if is_compound else None


def check(word: Token) -> Finding | None:
    if not (
        word.before.is_nominal or word.before.is_number or word.before.is_letter or word.before.text in group("units")
    ):
        return None
    if word.is_capital:
        return _noun_compound(word) if word.noun_cells else None
    bound = table("bound-adjectives")
    stem = next((stem for stem in (word.lower, *(entry.lemma for entry in word.entries)) if stem in bound), None)
    return _adjective_compound(word, bound[stem].split()) if stem else None
