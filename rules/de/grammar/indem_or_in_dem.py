"""DE207: the conjunctions indem and nachdem, against a preposition with a pronoun or an article."""

from analysis.de.agreement import DATIVE, MASCULINE, NEUTER, PLURAL
from analysis.de.clauses import antecedents, before_attributes, ends_in_verb, starts_subject, verbs_of
from analysis.de.tokens import Token
from rules.de.grammar.checking import replaced, respelled
from rules.finding import Finding


def _referents(boundary: Token) -> list[Token]:
    return [noun for noun in antecedents(boundary, MASCULINE | NEUTER) if not noun.is_kind_of("no-places")]


def _tells_how(comma: Token, clause: list[Token]) -> bool:
    """Man kann X tun, indem man Y tut: one says what is possible, and the other what somebody does."""
    is_possible = any(verb.is_form_of("können", "lassen", "werden") for verb in verbs_of(comma.clause_so_far()))
    is_action = not (clause[-1].inflects("stative") or clause[-1].inflects("auxiliaries"))
    return is_possible and is_action and clause[0].text in ("man", "Sie", "wir", "du", "ich")


def _is_conjunction(preposition: Token) -> bool:
    """A clause follows, and there is nothing for dem to refer to."""
    before, clause = preposition.before, preposition.after.rest_of_clause()
    if not (ends_in_verb(clause) and starts_subject(clause[0])):
        return False
    if before.text != ",":
        follows_verb = bool(verbs_of([before])) and not before.inflects("auxiliaries") and not _referents(preposition)
        return (follows_verb and clause[0].lower != "einen") or (not before.text and clause[0].among("only-subjects"))
    referents = _referents(before)
    if not referents:
        return True
    # A relative clause that stands apart from its noun mostly belongs to a place, or to something new.
    is_likely = any(
        noun is before.before or noun.is_kind_of("places") or before_attributes(noun).lower.startswith("ein")
        for noun in referents
    )
    return not is_likely and _tells_how(before, clause)


def _is_relative(indem: Token) -> bool:
    comma, clause = indem.before, indem.rest_of_clause()
    if comma.text != "," or not (referents := _referents(comma)):
        return False
    # A means needs an action, and there is none yet in "Der Ordner, indem" or in "Das ist ein Ordner, indem".
    verbs = verbs_of(list(comma.preceding()))
    is_noun_phrase = referents[0] is comma.before and bool(before_attributes(comma.before).determiner_cells)
    if is_noun_phrase and all(verb.is_form_of("sein") for verb in verbs):
        return True
    is_state = any(word.inflects("stative") for word in clause[-1:])
    return is_state and (is_noun_phrase or any(noun.is_kind_of("places") for noun in referents))


def _is_article(indem: Token) -> bool:
    """Indem Fall: a singular of this kind does not stand bare."""
    noun = indem.after
    return noun.is_kind_of("places") and bool(noun.noun_cells & DATIVE) and not noun.noun_cells & PLURAL


def check(word: Token) -> Finding | None:
    if word.lower in ("in", "nach") and word.after.text == "dem" and _is_conjunction(word):
        if word.before.is_word:
            return replaced([word.before, word, word.after], f"{word.before.text}, {word.lower}dem")
        return respelled([word, word.after], f"{word.lower}dem")
    if word.lower == "indem" and (_is_relative(word) or _is_article(word)):
        return respelled([word], "in dem")
    return None
