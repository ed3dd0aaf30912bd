"""DE205: eine Redis Datenbank, ein 64 Bit System, Base64 kodierte Daten.

Two nouns side by side are often right: "unter Linux Dateien kopieren". They are one where a determiner before the
first agrees with the second, or where they stand together before the verb of a main clause.
"""

from itertools import takewhile

from analysis.de.agreement import DATIVE, PLURAL, cells
from analysis.de.clauses import before_attributes
from analysis.de.lexicon import Kind, entries
from analysis.de.tokens import Token
from analysis.de.word_lists import group, table
from analysis.prose import OPAQUE
from rules.de.grammar.checking import replaced
from rules.finding import Finding

_MOST_PARTS = 3


def _is_acronym(word: Token) -> bool:
    """HTTP, GitHub, Base64 and 3D."""
    return any(map(str.isupper, word.text[1:])) or (word.is_capital and any(map(str.isdigit, word.text)))


def _is_foreign(word: Token) -> bool:
    if word.text == OPAQUE or word.text in group("with-article") or not word.is_nominal or word.determiner_cells:
        return False
    last = word.text.rpartition("-")[2]
    if last in group("loans") or (_is_acronym(word) and (last == word.text or not word.noun_cells or last.isupper())):
        return True
    # The Kölner Dom and the Rotes Kreuz begin with adjectives.
    is_adjective = word.lower.endswith(("er", "sche", "schen", "sches")) or entries(word.lower)
    return not word.noun_cells and not is_adjective and not word.among("pronouns")


def _modifiers(head: Token) -> list[Token]:
    """The names, English words and measures straight before a word."""
    unit = head.before
    if unit.text in group("units") and unit.before.text.isdigit():
        return [unit.before, unit]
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
    if start.is_preposition and not start.determiner_cells and start.after is not first:
        # The ending of an adjective does as well: "mit neuer Java Version".
        return start.governed_cells & cells(table("endings").get(first.before.lower[-2:], table("endings")["e"]))
    return start.determiner_cells & start.before.governed_cells


def _opens_main_clause(first: Token, head: Token) -> bool:
    start = before_attributes(first)
    start = start.before if start.determiner_cells else start
    return not start.text and head.after.may_be_finite and head.after.after.is_word


def _is_noun_compound(parts: list[Token], head: Token) -> bool:
    first, is_usual = parts[0], head.is_kind_of("heads")
    agreeing = _determiner_cells(first) & head.noun_cells
    if first.is_number and first.text.isdigit():
        # "Die 5 Liter Milch" is right, and "eine 5 Meter lange Leine" has no noun here.
        return bool(agreeing & ~PLURAL) and not _determiner_cells(first) & PLURAL and (is_usual or head.before.text not in ("Prozent", "Liter", "Gramm", "Kilo", "Jahres", "Meter"))
    if not is_usual:
        is_person = head.kinds != {Kind.NOUN} or any(part.kinds & {Kind.NAME, Kind.GIVEN_NAME} for part in parts)
        is_technical = all(_is_acronym(part) or part.text in group("loans") for part in parts)
        return bool(agreeing) and is_technical and not is_person and head.text not in group("loans") and not _is_acronym(head)
    if agreeing:
        return True
    is_genitive = first.text.endswith("s") and first.text not in group("loans") and not _is_acronym(first)
    is_dative_plural = head.noun_cells == DATIVE & PLURAL and before_attributes(first).is_preposition
    return not is_genitive and (is_dative_plural or _opens_main_clause(first, head))


def _is_german_compound(first: Token, head: Token) -> bool:
    """Eine Test Datei: the determiner cannot belong to the first noun."""
    if not (first.is_capital and first.noun_cells and head.is_kind_of("heads")) or first.is_kind_of("amounts"):
        return False
    if any(entry.kind is Kind.ATTRIBUTE for entry in entries(first.lower)):
        return False
    determined = _determiner_cells(first)
    return bool(determined & head.noun_cells) and not determined & first.noun_cells


def _noun_compound(head: Token) -> Finding | None:
    # A further noun or a hyphen would be the head, or make all of it a name.
    if head.after.text == "-" or (head.after.is_capital and head.after.is_kind_of("heads")):
        return None
    if parts := _modifiers(head):
        words = [*parts, head]
        return replaced(words, "-".join(word.text for word in words)) if _is_noun_compound(parts, head) else None
    if _is_german_compound(first := head.before, head):
        hyphenated = f"{first.text}-{head.text}"
        closed = [first.text + head.lower] if (first.text + head.text).isalpha() else []
        return replaced([first, head], *closed, hyphenated)
    return None


def _adjective_compound(adjective: Token, prepositions: list[str]) -> Finding | None:
    name = adjective.before
    parts = _modifiers(adjective) or ([name] if name.is_capital and adjective.lower.startswith("basierte") else [])
    if not parts or parts[0].text.isdigit():
        return None
    start = parts[0].before
    if {start.lower, start.before.lower if start.determiner_cells else ""} & {*prepositions, "und", "oder"}:
        return None
    is_sure = adjective.is_form_of("basiert", "basieren") or any(map(str.isdigit, name.text))
    if adjective.is_attribute:
        # In "weil Google verschlüsselte Daten speichert" the name is the subject.
        is_inside_phrase = bool(start.determiner_cells) or (start.is_preposition and adjective.after.is_nominal and _is_acronym(name))
        is_compound = (adjective.after.is_nominal or adjective.after.is_attribute) and (is_sure or is_inside_phrase)
    else:
        is_predicate = any(word.is_form_of("sein", "werden") for word in [*start.clause_so_far(), start, adjective.after])
        is_compound = is_sure and is_predicate
    words = [*parts, adjective]
    return replaced(words, "-".join(word.text for word in words)) if is_compound else None


def check(word: Token) -> Finding | None:
    if not (word.before.is_nominal or word.before.is_number or word.before.text in group("units")):
        return None
    if word.is_capital:
        return _noun_compound(word) if word.noun_cells else None
    bound = table("bound-adjectives")
    stem = next((stem for stem in (word.lower, *(entry.lemma for entry in word.entries)) if stem in bound), None)
    return _adjective_compound(word, bound[stem].split()) if stem else None
