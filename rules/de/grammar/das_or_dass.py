"""DE302: das and dass, where the words around them leave only one."""

from analysis.de.agreement import NEUTER, NOMINATIVE
from analysis.de.clauses import antecedents, before_attributes, ends_in_verb, starts_subject
from analysis.de.tokens import Token
from rules.de.grammar.checking import replaced, respelled
from rules.finding import Finding


def _announces_dass(clause: list[Token]) -> bool:
    return any(word.inflects("take-dass") or word.among("announce-dass") for word in clause)


def _may_be_subject(word: Token) -> bool:
    if word.is_nominal:
        start = before_attributes(word)
        return not start.is_preposition and not start.before.is_preposition and _may_be_nominative(start)
    is_oblique = word.lower in ("sich", "mich", "dich", "uns", "euch", "mir", "dir", "ihm", "ihn", "ihnen")
    return (word.among("pronouns") and not is_oblique) or bool(word.determiner_cells & NOMINATIVE)


def _may_be_nominative(start: Token) -> bool:
    return not start.determiner_cells or bool(start.determiner_cells & NOMINATIVE)


def _is_conjunction(das: Token) -> bool:
    comma, after, clause = das.before, das.after, das.rest_of_clause()
    if not comma.text:
        return after.among("only-subjects") and ends_in_verb(clause)
    if comma.lower in ("so", "ohne") and comma.before.text == ",":
        return starts_subject(after) and ends_in_verb(clause)
    if comma.text != "," or not ends_in_verb(clause) or after.may_be_finite:
        return False
    if any(antecedents(comma, NEUTER)):
        return comma.before.among("announce-dass") and after.among("subjects")
    # Das could still be an article: "…, das dem Verein gehörende Haus steht leer".
    has_own_noun = any(
        word.is_attribute
        and word.lower.endswith("e")
        and not word.before.determiner_cells
        and word.after.noun_cells & NEUTER
        for word in clause
    )
    if after.among("subjects"):
        return True
    if not _announces_dass(comma.clause_so_far()) or has_own_noun:
        return False
    if after.is_nominal:
        return bool(after.noun_cells) and not after.noun_cells & NEUTER
    return starts_subject(after) or after.is_preposition or after.among("adverbs")


def _is_relative(dass: Token) -> bool:
    noun, clause = dass.before.before, dass.rest_of_clause()
    start = before_attributes(noun)
    if (
        dass.before.text != ","
        or not noun.noun_cells & NEUTER & (start.determiner_cells or NEUTER)
        or not ends_in_verb(clause)
    ):
        return False
    # Only a passive can do without a subject: "dass getanzt wird".
    is_passive = any(word.is_form_of("werden", "sein") for word in clause[-2:])
    if not any(map(_may_be_subject, clause)) and not is_passive and not clause[-1].is_form_of("gelten"):
        return True
    left = dass.before.clause_so_far()
    has_placeholder = any(word.lower == "es" for word in left) and not any(
        word.is_form_of("geben", "handeln") for word in left
    )
    if noun.is_kind_of("nouns-with-dass") or has_placeholder or _announces_dass(list(noun.preceding())):
        return False
    is_in_phrase = start.is_preposition or start.before.is_preposition
    is_indefinite = start.lower in ("ein", "einem", "eines", "kein", "jedes")
    return is_indefinite or (start.lower == "das" and not is_in_phrase and not start.before.text)


def _is_pronoun_or_article(dass: Token) -> bool:
    before, after, clause = dass.before, dass.after, dass.rest_of_clause()
    if before.is_quote or after.is_quote:
        return False
    if before.lower in ("für", "in", "über", "durch", "gegen", "um", "an") and before.before.text in (",", ""):
        return True
    # Dass ist richtig. But "dass gilt:" and "dass bekannt ist" are clauses.
    if after.is_finite and after.after.is_word:
        return True
    has_no_verb = all(
        word.kinds or word.is_nominal or word.determiner_cells or word.is_preposition for word in clause
    ) and not any(word.may_be_finite for word in clause)
    ends_sentence = bool(clause) and clause[-1].after.text in (".", "!", "?") and not clause[-1].after.after.text
    return before.is_word and has_no_verb and ends_sentence and bool(after.noun_cells & NEUTER)


def check(word: Token) -> Finding | None:
    if word.lower == "dass" and (_is_pronoun_or_article(word) or _is_relative(word)):
        return respelled([word], "das")
    if word.lower != "das":
        return None
    if _is_conjunction(word):
        return respelled([word], "dass")
    verb = word.before
    lacks_comma_too = verb.inflects("take-dass") and word.after.among("only-subjects") and not verb.is_nominal
    return (
        replaced([verb, word], f"{verb.text}, dass")
        if lacks_comma_too and ends_in_verb(word.rest_of_clause())
        else None
    )
