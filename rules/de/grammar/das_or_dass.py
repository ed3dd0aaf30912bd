"""DE302: das and dass, where the words around them leave only one."""

from analysis.de.agreement import NEUTER, NOMINATIVE
from analysis.de.clauses import (
    antecedents,
    before_attributes,
    ends_in_verb,
    is_subordinate,
    is_zu_infinitive,
    starts_subject,
    verbs_of,
)
from analysis.de.tokens import Token
from analysis.prose import OPAQUE
from rules.de.grammar.checking import replaced, respelled
from rules.finding import Finding


def _announces_dass(clause: list[Token]) -> bool:
    """Es zeigt sich, geht davon aus, der Grund ist."""
    is_cleft = bool(clause) and clause[-1].is_form_of("sein") and not is_subordinate(clause)
    return is_cleft or any(word.inflects("take-dass") or word.among("announce-dass") for word in clause)


def _may_be_subject(word: Token) -> bool:
    if word.is_letter:
        return True
    if word.among("pronouns"):
        return not word.among("objects") and not word.before.is_preposition
    start = before_attributes(word) if word.is_nominal else word
    if start.is_preposition or start.before.is_preposition:
        return False
    return bool(start.determiner_cells & NOMINATIVE) if start.determiner_cells else word.is_nominal


def _cannot_be_article(das: Token, clause: list[Token]) -> bool:
    """It is one in "das dem Verein gehörende Haus"."""
    after = das.after
    if after.among("subjects") or after.lower == "das" or after.is_letter:
        return True
    if any(word.is_attribute and word.after.noun_cells & NEUTER and word.before.is_nominal for word in clause):
        return False
    if after.is_nominal and after.text != OPAQUE:
        return bool(after.noun_cells) and not after.noun_cells & NEUTER
    return starts_subject(after) or after.is_preposition or after.among("adverbs")


def _is_conjunction(das: Token) -> bool:
    before, after, clause = das.before, das.after, das.rest_of_clause()
    if not ends_in_verb(clause) or (after.may_be_finite and not after.determiner_cells):
        return False
    if not before.text:
        return after.among("only-subjects")
    if before.lower in ("so", "ohne") and before.before.text == ",":
        return starts_subject(after)
    if before.text != "," or not _cannot_be_article(das, clause):
        return False
    left = before.clause_so_far()
    nearest = next(antecedents(before, NEUTER), None)
    if not _announces_dass(left):
        return nearest is None and after.among("subjects")
    is_far = nearest not in left and nearest is not before.before and not is_subordinate(left)
    return nearest is None or is_far or before.before.among("announce-dass")


def _is_relative(dass: Token) -> bool:
    comma, clause = dass.before, dass.rest_of_clause()
    if comma.text != "," or not ends_in_verb(clause) or not (noun := next(antecedents(comma, NEUTER), None)):
        return False
    left = comma.clause_so_far()
    is_announced = _announces_dass(left) or noun.is_kind_of("nouns-with-dass")
    if not any(map(_may_be_subject, clause)):
        # A few clauses can do without a subject: "dass getanzt wird", "dass gilt".
        is_impersonal = any(word.is_form_of("werden", "sein", "gelten") for word in clause[-2:])
        return not (is_announced and (is_impersonal or clause[-1].after.text == ","))
    has_placeholder = any(word.lower == "es" for word in left) and not any(word.is_form_of("geben") for word in left)
    if noun is not comma.before or not noun.noun_cells or is_announced or has_placeholder:
        return False
    start = before_attributes(noun)
    return start.lower in ("ein", "einem", "eines", "kein", "jedes") or (start.lower == "das" and not start.before.text)


def _is_pronoun(dass: Token) -> bool:
    before, after = dass.before, dass.after
    if before.lower in ("für", "in", "über", "durch", "gegen", "um", "an") and before.before.text in (",", ""):
        return True
    # Dass ist richtig. But "dass gilt:" is a clause.
    return after.is_finite and after.after.is_word


def _is_article(dass: Token) -> bool:
    """A neuter follows, and no finite verb before the sentence ends."""
    clause = dass.rest_of_clause()
    if not clause or not dass.after.noun_cells & NEUTER or clause[-1].after.text not in (".", "!", "?"):
        return False
    is_known = all(word.kinds or word.is_nominal or word.determiner_cells or word.is_preposition for word in clause)
    return is_known and all(map(is_zu_infinitive, verbs_of(clause)))


def _lacks_comma_too(das: Token) -> bool:
    """Ich hoffe das du kommst."""
    is_announced = das.before.inflects("take-dass") and not das.before.is_nominal
    return is_announced and das.after.among("only-subjects") and ends_in_verb(das.rest_of_clause())


def check(word: Token) -> Finding | None:
    if word.lower == "dass" and not word.after.is_quote:
        return respelled([word], "das") if _is_pronoun(word) or _is_article(word) or _is_relative(word) else None
    if word.lower != "das":
        return None
    if _lacks_comma_too(word):
        return replaced([word.before, word], f"{word.before.text}, dass")
    return respelled([word], "dass") if _is_conjunction(word) else None
