"""DE206: hier bei, da durch, wo mit."""

from analysis.de.clauses import is_zu_infinitive
from analysis.de.tokens import Token
from rules.de.grammar.checking import respelled
from rules.finding import Finding

_ONLY_PREPOSITIONS = ("für", "gegen", "von", "neben", "zwischen")
# These are also the particles of verbs: "das kommt hier vor".
_PARTICLES = ("an", "auf", "aus", "bei", "durch", "in", "mit", "nach", "über", "um", "unter", "vor", "zu")


def _lacks_object(preposition: Token, *, is_first: bool) -> bool:
    after, rest = preposition.after, preposition.rest_of_clause()
    is_particle = preposition.lower in _PARTICLES
    if after.is_nominal or after.is_attribute or after.is_quote or is_zu_infinitive(after):
        # Only "Hier zu gehören die Kosten" has no room for an infinitive.
        return (
            is_first
            and after.may_be_finite
            and bool(after.after.determiner_cells or after.after.among("adverbs") or after.after.is_nominal)
        )
    if after.among("only-subjects"):
        return True
    if after.may_be_finite and not after.determiner_cells:
        return is_first or not is_particle
    if after.text in (".", ",", "?", "!"):
        return not is_particle
    if preposition.lower not in (*_ONLY_PREPOSITIONS, "bei"):
        return False
    # An attribute can start with anything: "hier bei in Bonn gebauten Häusern".
    if after.determiner_cells and not after.is_preposition:
        return not after.determiner_cells & preposition.governed_cells and after.lower not in ("ihr", "ein")
    has_attribute = any(word.is_attribute and word.before.is_nominal for word in rest)
    is_amount = any(word.is_number for word in rest[:3]) or after.lower in ("bis", "über", "unter", "vor")
    if after.is_preposition:
        return not has_attribute and not is_amount
    return after.lower in ("nicht", "auch", "nur") and not any(
        word.is_nominal or word.among("pronouns") for word in rest
    )


def check(adverb: Token) -> Finding | None:
    preposition = adverb.after
    if adverb.lower not in ("hier", "da", "wo") or preposition.text not in (*_ONLY_PREPOSITIONS, *_PARTICLES):
        return None
    # Von hier aus, von da an.
    if adverb.before.is_preposition or not _lacks_object(preposition, is_first=not adverb.before.text):
        return None
    joint = "r" if adverb.lower != "hier" and preposition.text[0] in "aiuü" else ""
    return respelled([adverb, preposition], adverb.lower + joint + preposition.text)
