"""DE402: the commas around um … zu, ohne … zu and statt … zu."""

from analysis.de.clauses import clause_start, is_set_off, is_zu_infinitive, verbs_of
from analysis.de.lexicon import Kind
from analysis.de.tokens import Token
from rules.de.grammar.checking import comma_before, comma_for
from rules.finding import Finding

_CONJUNCTIONS = ("um", "ohne", "statt", "anstatt")
_BEFORE_AMOUNTS = ("bis", "über", "unter", "etwa", "fast", "mehr", "weniger", "so", "nur", "viel", "ganz", "sehr")


def _infinitive(conjunction: Token) -> Token | None:
    """The one that ends the group. A finite verb or another conjunction before it shows that there is no group."""
    for word in conjunction.rest_of_clause():
        if is_zu_infinitive(word):
            return word
        if word.is_finite or word.lower in _CONJUNCTIONS or word.among("subordinators"):
            break
    return None


def _cannot_be_preposition(conjunction: Token, infinitive: Token) -> bool:
    """What follows is no accusative."""
    after = conjunction.after
    if after is infinitive or after.lower in ("es", "ihm", "ihnen", "mir", "dir", "dem", "einem"):
        return True
    is_amount = after.lower in _BEFORE_AMOUNTS or after.after.is_number
    return (after.is_preposition or after.among("adverbs")) and not is_amount


def _infinitive_has_other_cause(conjunction: Token, infinitive: Token) -> bool:
    """It has one in "ist ohne Hilfe zu lösen" and in "versucht um Hilfe zu rufen"."""
    if is_zu_infinitive(conjunction.before):
        return False
    left = conjunction.clause_so_far()
    verbs = verbs_of(left)
    if any(word.lower in _CONJUNCTIONS for word in left) or any(verb.inflects("take-infinitive") for verb in verbs):
        return True
    if conjunction.after.after.text == "Uhr":
        return True
    if conjunction.lower.endswith("statt") and conjunction.after.lower in ("der", "des", "eines", "einer"):
        return True
    is_um = conjunction.lower == "um"
    if is_um and (infinitive.inflects("take-um") or any(verb.is_form_of("handeln") for verb in verbs)):
        return conjunction.after.lower != "sich"
    if not all(verb.is_form_of("sein", "haben") for verb in verbs):
        return False
    is_measure = infinitive.inflects("take-um-of-measure") or conjunction.after.is_number
    return not is_um or (is_measure and conjunction.before.kinds != {Kind.ADJECTIVE})


def _opening(conjunction: Token, infinitive: Token) -> Finding | None:
    start = clause_start(conjunction)
    if is_set_off(start) or not verbs_of(start.clause_so_far()):
        return None
    is_group = _cannot_be_preposition(conjunction, infinitive) or not _infinitive_has_other_cause(
        conjunction, infinitive
    )
    return comma_for(conjunction) if is_group else None


def _closing(conjunction: Token, infinitive: Token) -> Finding | None:
    """Um das zu prüfen muss man messen. But "Ohne Hilfe zu leben ist schwer" has the group as its subject."""
    verb = infinitive.after
    is_finite = verb.may_be_finite or (verb.is_word and not verb.kinds and verb.after.among("only-subjects"))
    if (
        clause_start(conjunction).before.text
        or not is_finite
        or verb.among("coordinators")
        or verb.is_nominal
        or not verb.after.is_word
    ):
        return None
    may_be_subject = conjunction.lower == "ohne" or infinitive.inflects("take-um")
    return None if may_be_subject and not verb.after.among("subjects") else comma_before(verb)


def check(word: Token) -> Finding | None:
    if word.lower not in _CONJUNCTIONS or not (infinitive := _infinitive(word)):
        return None
    return _opening(word, infinitive) or _closing(word, infinitive)
