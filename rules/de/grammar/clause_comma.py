"""DE403: the commas around a subordinate clause: alles, was; weil; der Ordner, in dem."""

from analysis.de.clauses import clause_start, ends_in_verb, is_set_off, is_zu_infinitive, starts_subject, verbs_of
from analysis.de.tokens import Token
from rules.de.grammar.checking import comma_before, comma_for
from rules.finding import Finding

_BEFORE_WAS = ("alles", "allem", "etwas", "nichts", "vieles", "einiges", "manches", "das", "dem", "einzige", "beste")
_ASKING = ("wie", "wo", "was", "wann", "warum", "wieso")
_ALSO_ADVERBS = ("da", "damit", "während", "bis", "solange")
_WELCHER = ("welcher", "welche", "welches", "welchem", "welchen")
_RELATIVE_PRONOUNS = ("der", "die", "das", "dem", "den")


def _has_verb(word: Token) -> bool:
    """Whether a clause follows, unlike in "wenn möglich"."""
    clause = word.rest_of_clause()
    has_subject = bool(clause) and (starts_subject(clause[0]) or clause[0].is_nominal)
    return any(one.may_be_finite for one in clause[1:]) and (has_subject or word.lower in ("dass", "ob", "weil"))


def _is_conjunction(word: Token) -> bool:
    if not (word.among("subordinators") or word.among("relative-adverbs")) or not word.text.islower():
        return False
    start = clause_start(word)
    if is_set_off(start) or (start.before.is_preposition and not start.before.before.is_word):
        return False
    if word.lower in ("nachdem", "bevor") and start.before.is_kind_of("times"):
        return False
    # In "dass wenn" two clauses open at once.
    return not start.before.among("subordinators") and _has_verb(word) and len(start.clause_so_far()) > 1


def _is_other_opener(word: Token) -> bool:
    """These are adverbs or prepositions too, but not between a clause and the subject of the next."""
    clause = word.rest_of_clause() if word.text in (*_ASKING, *_ALSO_ADVERBS) else []
    start = clause_start(word)
    if not ends_in_verb(clause) or is_set_off(start) or not verbs_of(start.clause_so_far()):
        return False
    if word.text in _ALSO_ADVERBS:
        return clause[0].among("only-subjects")
    return word.before.inflects("take-dass") and word.before.is_verb and starts_subject(clause[0])


def _is_relative_was(word: Token) -> bool:
    """In "ist das was Neues?" it means etwas."""
    if word.text != "was" or word.before.lower not in _BEFORE_WAS or word.after.lower in ("für", "anderes"):
        return False
    is_something = word.after.is_capital and word.after.lower.endswith("es")
    return not is_something and any(one.may_be_finite for one in word.rest_of_clause()[1:])


def _is_relative_clause(word: Token) -> bool:
    """After a noun, an article before a pronoun or before another article is a relative pronoun."""
    pronoun = word.after if word.is_preposition else word
    noun, after = word.before, pronoun.after
    if not noun.is_nominal or noun.among("pronouns"):
        return False
    if pronoun.text in _WELCHER:
        # "Welche Datei" may ask inside the clause.
        is_pronoun = after.text == "Sie" or not (after.is_nominal or after.is_attribute)
        return is_pronoun and ends_in_verb(pronoun.rest_of_clause())
    if pronoun.text not in (*_RELATIVE_PRONOUNS, "denen"):
        return False
    if not any(one.may_be_finite for one in after.rest_of_clause()):
        return False
    if after.among("only-subjects") or after.text == "Sie":
        return True
    # "Von dem der Elbe" and "gegenüber denen aus Köln" point back, and open no clause.
    if after.lower in ("der", "des", "aus", "von") and word.lower in ("von", "gegenüber", "zu", "mit", "als"):
        return False
    is_marked = pronoun.text == "denen" or after.text in (*_RELATIVE_PRONOUNS, "es", "sie")
    has_attribute = any(
        one.is_attribute and not one.is_verb and one.before.is_nominal for one in after.rest_of_clause()
    )
    return word.is_preposition and is_marked and not has_attribute and ends_in_verb(pronoun.rest_of_clause())


def _starts_main_clause(verb: Token) -> bool:
    """Wenn es regnet bleiben wir hier: the verbs of two clauses meet."""
    last = verb.before
    if not (verb.may_be_finite and last.may_be_finite and verb.after.is_word) or last.is_nominal or verb.is_nominal:
        return False
    clause = last.clause_so_far()
    opens = any(word.among("subordinators") or word.text == "was" for word in clause[:2])
    if not opens or is_zu_infinitive(last) or len(clause) < 2:
        return False
    return verb.after.among("subjects") or (last.is_finite and verb.is_finite)


def check(word: Token) -> Finding | None:
    if _is_conjunction(word) or _is_other_opener(word):
        return comma_for(word)
    return (
        comma_before(word) if _is_relative_was(word) or _is_relative_clause(word) or _starts_main_clause(word) else None
    )
