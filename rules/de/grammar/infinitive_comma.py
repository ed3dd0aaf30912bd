"""DE402: the commas around um … zu, ohne … zu and statt … zu."""

from analysis.de.clauses import clause_start, is_set_off, is_zu_infinitive
from analysis.de.lexicon import Kind
from analysis.de.tokens import Token
from rules.de.grammar.checking import comma_before, comma_for
from rules.finding import Finding

_CONJUNCTIONS = ("um", "ohne", "statt", "anstatt")


def _infinitive(conjunction: Token) -> Token | None:
    """The one that ends the group. A finite verb or another conjunction before it shows that there is no group."""
    for word in conjunction.rest_of_clause():
        if is_zu_infinitive(word):
            return word
        if word.is_finite or word.lower in _CONJUNCTIONS or word.among("subordinators"):
            break
    return None


def _cannot_be_preposition(conjunction: Token, infinitive: Token) -> bool:
    after = conjunction.after
    is_pronoun = after.lower in ("es", "ihm", "ihnen", "mir", "dir", "dem", "einem") or after.among("contractions")
    is_adverb = after.among("adverbs") and after.lower not in (
        "etwa",
        "fast",
        "mehr",
        "so",
        "nur",
        "viel",
        "ganz",
        "sehr",
        "weniger",
    )
    return after is infinitive or after.lower == "zu" or is_pronoun or is_adverb


def _infinitive_has_no_other_cause(conjunction: Token, infinitive: Token) -> bool:
    """It has one in "ist ohne Hilfe zu lösen" and in "versucht um Hilfe zu rufen"."""
    left = conjunction.clause_so_far()
    verbs = [
        word
        for word in left
        if word.is_verb and not word.is_nominal and not (word.is_attribute and word.after.is_nominal)
    ]
    if not verbs or any(word.lower in _CONJUNCTIONS for word in left if not is_zu_infinitive(conjunction.before)):
        return False
    if any(verb.inflects("take-infinitive") for verb in verbs) and not is_zu_infinitive(conjunction.before):
        return False
    is_um = conjunction.lower == "um"
    if is_um and (infinitive.inflects("take-um") or any(verb.is_form_of("handeln", "bemühen") for verb in verbs)):
        return conjunction.after.lower == "sich"
    if not all(verb.is_form_of("sein", "haben") for verb in verbs):
        return True
    is_measure = infinitive.inflects("take-um-of-measure") or conjunction.after.is_number
    return is_um and (conjunction.before.kinds == {Kind.ADJECTIVE} or not is_measure)


def _opening(conjunction: Token, infinitive: Token) -> Finding | None:
    start = clause_start(conjunction)
    if is_set_off(start) or not any(word.is_verb for word in start.clause_so_far()):
        return None
    if not (_cannot_be_preposition(conjunction, infinitive) or _infinitive_has_no_other_cause(conjunction, infinitive)):
        return None
    return comma_for(conjunction)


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
