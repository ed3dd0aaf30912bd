"""What can be told of German phrases and clauses from the classes of their words."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from analysis.de.agreement import ANY
from analysis.de.lexicon import Kind
from analysis.de.tokens import Token

_EARLY = 5


def noun_may_follow(word: Token) -> bool:
    """Whether a word could be an attribute: folgendes (neues, sehr kleines, in C geschriebenes) Programm."""
    after = word.after
    if after.is_nominal or after.is_number or after.is_quote or after.text in ("(", "[", "/", "<", "*"):
        return True
    if after.is_word and not after.kinds and after.lower.endswith(word.lower[-2:]) and not after.determiner_cells:
        return True
    if after.text in (",", "und", "oder", "bzw", "bis"):
        return any(one.is_attribute and one.lower[-2:] == word.lower[-2:] for one in (after.after, after.after.after))
    phrase = takewhile(lambda one: not one.is_finite, word.rest_of_clause())
    return any(is_attribute_here(one) and not _has_own_start(one, word) for one in phrase)


def _has_own_start(attribute: Token, limit: Token) -> bool:
    """Whether a determiner or a preposition of its own stands before an attribute."""
    start = before_attributes(attribute)
    return start.start > limit.start and bool(start.determiner_cells or start.is_preposition)


def is_attribute_here(word: Token) -> bool:
    """Bestimmte is also a verb, but not before a noun."""
    return word.is_attribute and word.after.is_nominal and not word.after.among("pronouns")


def verbs_of(clause: Sequence[Token]) -> list[Token]:
    return [word for word in clause if word.is_verb and not word.is_nominal and not is_attribute_here(word)]


def before_attributes(word: Token) -> Token:
    """What stands before a word and the adjectives that lead up to it."""
    return next((one for one in word.preceding() if one.is_capital or not one.is_attribute), word.before)


def clause_start(conjunction: Token) -> Token:
    """The conjunction, or the first of the words that belong to it: nur wenn, vor allem um."""
    start = conjunction
    while start.before.among("focus"):
        start = start.before
    return start


def is_set_off(start: Token) -> bool:
    """Whether a clause that starts here needs no further comma."""
    return not start.before.is_word or start.before.among("coordinators")


def is_zu_infinitive(word: Token) -> bool:
    return Kind.ZU_INFINITIVE in word.kinds or (word.before.lower == "zu" and _is_bare_infinitive(word))


def _is_bare_infinitive(word: Token) -> bool:
    # The lexicon lacks verbs such as mounten.
    is_unknown = not word.kinds and word.text.islower() and word.text.endswith(("en", "ern", "eln"))
    is_verb = word.is_infinitive or (is_unknown and not word.determiner_cells and not word.among("pronouns"))
    return is_verb and not is_attribute_here(word)


def starts_subject(word: Token) -> bool:
    """Whether it is a pronoun or a determiner that a clause could go on with."""
    return word.among("pronouns") or (bool(word.determiner_cells) and not word.is_preposition)


def ends_in_verb(clause: Sequence[Token]) -> bool:
    """Whether these words after a conjunction have the order of a subordinate clause."""
    first = list(takewhile(lambda one: not (one.among("coordinators") and one.before.may_be_finite), clause))
    return len(first) > 1 and first[-1].may_be_finite and not is_zu_infinitive(first[-1])


def is_subordinate(clause: Sequence[Token]) -> bool:
    """Whether it starts with a conjunction, or with a relative pronoun after a comma."""
    return any(
        word.among("subordinators")
        or word.among("relative-adverbs")
        or (word.among("clause-openers") and _may_open(word))
        for word in clause[:2]
    )


def _may_open(word: Token) -> bool:
    start = word.before if word.before.is_preposition else word
    return not word.determiner_cells or start.before.text == ","


def _second_verb(clause: Sequence[Token]) -> Token | None:
    """The finite verb of a main clause that starts its sentence."""
    if not clause or clause[0].before.text == "," or is_subordinate(clause):
        return None
    verb = next((word for word in clause[1:] if word.may_be_finite and not is_attribute_here(word)), None)
    # An infinitive has the same form, and stands later.
    return verb if verb and (verb.is_finite or (verb in clause[:_EARLY] and not verb.after.is_verb)) else None


def antecedents(comma: Token, wanted: int) -> Iterator[Token]:
    """The words before a comma that a relative pronoun with one of these cells could refer to, the nearest first."""
    # What stands before the verb of a main clause has its relative clause there too.
    verb = _second_verb(comma.clause_so_far())
    for word in takewhile(lambda word: word is not verb, comma.preceding()):
        stands_alone = word.among("antecedent-pronouns") and not noun_may_follow(word)
        is_noun = word.is_nominal and not word.among("pronouns") and not word.determiner_cells
        if stands_alone or (is_noun and _cells_in_context(word) & wanted):
            yield word


def _cells_in_context(noun: Token) -> int:
    own = noun.noun_cells or ANY
    return own & before_attributes(noun).determiner_cells or own
