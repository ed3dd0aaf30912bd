"""DE103: das laden, durch drücken der Taste, folgendes."""

from analysis.de.agreement import NEUTER, cells
from analysis.de.clauses import before_attributes, is_attribute_here, noun_may_follow, verbs_of
from analysis.de.lexicon import Kind, entries
from analysis.de.tokens import Token
from analysis.de.word_lists import group
from rules.de.grammar.checking import replaced
from rules.finding import Finding

_NEUTER_OBJECT = cells("nom.n dat.n acc.n")


def _has_object(verb: Token) -> bool:
    """As a noun has it: in the genitive, or with von."""
    after = verb.after
    is_genitive = after.lower.endswith("er") and is_attribute_here(after)
    return is_genitive or after.lower in (
        "des",
        "der",
        "eines",
        "einer",
        "von",
        "dieser",
        "dieses",
        "aller",
        "mehrerer",
    )


def _clause_has_its_verb(infinitive: Token) -> bool:
    """A form of sein, which takes no bare infinitive: "dabei ist das sortieren teuer"."""
    clause = [*infinitive.clause_so_far(), *infinitive.rest_of_clause()]
    verbs = verbs_of(clause)
    is_single = len(verbs) == 1 and not any(word.among("coordinators") or word.among("subjects") for word in clause)
    return is_single and verbs[0].text in ("ist", "war", "wäre")


def _article_is_no_pronoun(article: Token, verb: Token) -> bool:
    """In "das laden wir" and "wenn wir das laden" it is one."""
    if verb.after.among("subjects") and verb.after.lower != "es":
        return False
    if article.among("contractions") and (article.after is verb or _has_object(verb)):
        return True
    if article.after is not verb:
        # An adjective with no noun can stand before a verb too: "das andere laden".
        is_subject = not article.before.text and verb.after.is_finite
        return is_subject or (_has_object(verb) and not verb.before.is_verb)
    rest = verb.rest_of_clause()
    if article.before.is_preposition:
        is_relative = article.before.before.text == ","
        return not is_relative and any(word.is_verb or word.is_nominal for word in rest)
    if not article.before.is_word:
        return verb.after.is_finite or (_has_object(verb) and any(word.may_be_finite for word in verbs_of(rest)))
    return article.lower in ("das", "dem", "ein") and (_has_object(verb) or _clause_has_its_verb(verb))


def _is_nominal_infinitive(verb: Token) -> bool:
    if not verb.is_infinitive or verb.inflects("auxiliaries") or verb.determiner_cells:
        return False
    if verb.is_attribute and (noun_may_follow(verb) or verb.before.lower == "am" or verb.after.is_infinitive):
        return False
    start = before_attributes(verb)
    # An adjective with no ending may qualify the next: "im offen gelegten Teil".
    if verb.kinds & {Kind.ADJECTIVE, Kind.PARTICIPLE} and any(word.is_attribute for word in verb.rest_of_clause()):
        return False
    if start.determiner_cells & _NEUTER_OBJECT and start.lower not in ("ihr", "sein", "dies"):
        return _article_is_no_pronoun(start, verb)
    if start.lower in ("und", "oder") and any(entry.kind is Kind.INFINITIVE for entry in entries(start.before.lower)):
        # Beim Lesen und schreiben der Daten.
        has_article = before_attributes(start.before).lower in ("das", "beim", "zum", "dem")
        return start.before.is_capital and has_article and verb.after.lower in ("des", "der", "von", "eines", "einer")
    if start.lower in ("durch", "nach", "vor", "ohne", "bei", "mit", "mittels"):
        return _has_object(verb) or (start.lower == "durch" and verb.after.lower == "auf")
    return False


def _is_genitive_infinitive(word: Token) -> bool:
    """Des ladens."""
    if word.kinds or not word.text.endswith("ns") or before_attributes(word).lower not in ("des", "eines"):
        return False
    return any(entry.kind is Kind.INFINITIVE for entry in entries(word.text[:-1])) and not noun_may_follow(word)


def _is_nominal_adjective(word: Token) -> bool:
    if word.lower[-2:] in ("es", "em") and word.lower[:-2] in group("pronoun-like"):
        start = before_attributes(word)
        # After an article the noun has been left out, and "ohne weiteres" is allowed.
        is_free = not start.determiner_cells & NEUTER and start.lower not in ("ohne", "auf", "als", "von", "bei")
        return (is_free or word.lower.startswith("folgend")) and not noun_may_follow(word)
    is_derived = word.is_attribute and word.lower.endswith(("ige", "liche", "nde", "bare", "ische", "ante"))
    return word.before.lower == "alles" and is_derived and not word.is_verb and not noun_may_follow(word)


def check(word: Token) -> Finding | None:
    if not word.text.islower() or word.after.text == "-":
        return None
    if _is_nominal_infinitive(word) or _is_genitive_infinitive(word) or _is_nominal_adjective(word):
        return replaced([word], word.text.capitalize())
    return None
