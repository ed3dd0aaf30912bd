"""DE206: hier bei, da durch, wo mit."""

from analysis.de.agreement import cells
from analysis.de.clauses import is_zu_infinitive, verbs_of
from analysis.de.lexicon import Kind
from analysis.de.tokens import Token
from rules.de.grammar.checking import respelled
from rules.finding import Finding

_ONLY_PREPOSITIONS = ("für", "gegen", "von", "neben", "zwischen")
# These are also the particles of verbs: "das kommt hier vor".
_PARTICLES = ("an", "auf", "aus", "bei", "durch", "in", "mit", "nach", "über", "um", "unter", "vor", "zu")
_PRONOUN_CASES = {"es": "nom acc", "sie": "nom acc", "mich": "acc", "ihn": "acc", "mir": "dat", "ihm": "dat"}


def _is_before_verb(preposition: Token, *, is_first: bool) -> bool:
    verb = preposition.after
    if is_zu_infinitive(verb):
        # "Hier zu gehören die Kosten" has no other verb.
        rest = verb.rest_of_clause()
        return is_first and bool(rest) and verb.may_be_finite and not verbs_of(rest)
    return is_first or preposition.lower in (*_ONLY_PREPOSITIONS, "bei", "zu")


def _is_before_other_case(preposition: Token) -> bool:
    after = preposition.after
    own = cells(_PRONOUN_CASES.get(after.lower, "")) or after.determiner_cells
    # These take no ending, or are something else too: mit ein paar, bei ihr.
    is_plain = after.lower not in ("ein", "ihr", "sein", "solch", "welch", "manch")
    return after.among("only-subjects") or (bool(own) and is_plain and not own & preposition.governed_cells)


def _is_before_other_phrase(preposition: Token) -> bool:
    """An attribute can start with anything: "hier bei in Bonn gebauten Häusern"."""
    after, rest = preposition.after, preposition.rest_of_clause()
    if preposition.lower not in (*_ONLY_PREPOSITIONS, "bei", "zu"):
        return False
    if after.is_preposition:
        has_attribute = any(word.is_attribute and word.before.is_nominal for word in rest)
        is_amount = any(word.is_number for word in rest[:3]) or after.lower in ("bis", "über", "unter", "vor", "zu")
        return not has_attribute and not is_amount
    has_noun = any(word.is_nominal or word.is_number or word.among("pronouns") for word in rest)
    return after.lower in ("nicht", "auch", "nur", "ebenfalls") and not has_noun


def _lacks_object(preposition: Token, *, is_first: bool) -> bool:
    after = preposition.after
    if after.text in (".", ",", "?", "!", ":"):
        return preposition.lower in _ONLY_PREPOSITIONS
    if after.is_verb and not (after.is_nominal or after.is_attribute or after.determiner_cells):
        qualifies_next = Kind.PARTICIPLE in after.kinds and after.after.is_attribute and not is_first
        return not qualifies_next and _is_before_verb(preposition, is_first=is_first)
    if after.is_preposition or after.among("adverbs"):
        return _is_before_other_phrase(preposition)
    return _is_before_other_case(preposition)


def check(adverb: Token) -> Finding | None:
    preposition = adverb.after
    if adverb.lower not in ("hier", "da", "wo") or preposition.text not in (*_ONLY_PREPOSITIONS, *_PARTICLES):
        return None
    # Von hier aus, von da an.
    if adverb.before.is_preposition or not _lacks_object(preposition, is_first=adverb.before.text in ("", ";", ":")):
        return None
    joint = "r" if adverb.lower != "hier" and preposition.text[0] in "aiuü" else ""
    return respelled([adverb, preposition], adverb.lower + joint + preposition.text)
