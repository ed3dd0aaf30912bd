"""DE207: the conjunctions indem and nachdem, against a preposition with a pronoun or an article."""

from analysis.de.agreement import DATIVE, MASCULINE, NEUTER, PLURAL
from analysis.de.clauses import antecedents, ends_in_verb, starts_subject
from analysis.de.tokens import Token
from rules.de.grammar.checking import respelled
from rules.finding import Finding


def _is_conjunction(preposition: Token) -> bool:
    """A clause follows, and there is nothing for dem to refer to."""
    pronoun, comma = preposition.after, preposition.before
    clause = pronoun.rest_of_clause()
    if not (starts_subject(pronoun.after) and ends_in_verb(clause)):
        return False
    if comma.text != ",":
        return pronoun.after.among("only-subjects") and (
            not comma.text or (comma.is_verb and not _could_refer(preposition))
        )
    return not _could_refer(comma)


def _could_refer(boundary: Token) -> bool:
    return any(not noun.is_kind_of("no-places") for noun in antecedents(boundary, MASCULINE | NEUTER))


def _is_relative(indem: Token) -> bool:
    noun = indem.before.before
    if indem.before.text != "," or not noun.noun_cells & (MASCULINE | NEUTER):
        return False
    # A means needs an action, and there is none yet in "Der Ordner, indem" or in "Das ist ein Ordner, indem".
    verbs = [word for word in noun.preceding() if word.is_verb and not word.is_attribute]
    if all(verb.is_form_of("sein") for verb in verbs) and (verbs or noun.before.determiner_cells):
        return True
    clause = indem.rest_of_clause()
    return noun.is_kind_of("places") and any(word.inflects("stative") for word in clause[-2:])


def _is_article(indem: Token) -> bool:
    """Indem Fall: a singular of this kind does not stand bare."""
    noun = indem.after
    return noun.is_kind_of("places") and bool(noun.noun_cells & DATIVE) and not noun.noun_cells & PLURAL


def check(word: Token) -> Finding | None:
    if word.lower in ("in", "nach") and word.after.text == "dem" and _is_conjunction(word):
        return respelled([word, word.after], f"{word.lower}dem")
    if word.lower == "indem" and (_is_relative(word) or _is_article(word)):
        return respelled([word], "in dem")
    return None
