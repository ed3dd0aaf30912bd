"""Cutting a sentence into clauses, without a parser.

A bunsetsu belongs to the next predicate. But a topic, and whatever a comma sets off, passes over relative and quoted
clauses: in 私は、母が焼いたパンを食べた, 私は belongs to 食べた. What stands in brackets is no clause of the sentence.
"""

from collections.abc import Iterator, Sequence

from analysis.brackets import BRACKETS
from analysis.bunsetsu import Bunsetsu
from analysis.clause import Clause, Link
from analysis.word import Word

_CLOSERS = frozenset(BRACKETS.values())
_CONTRASTS = frozenset({"が", "けれど", "けど", "けれども"})
_QUOTING_VERBS = frozenset(
    {"思う", "言う", "考える", "為る", "感ずる", "聞く", "述べる", "話す", "見る", "成る", "限る"}
)


def _outside_brackets(bunsetsu: Sequence[Bunsetsu]) -> Iterator[Bunsetsu]:
    """A quotation is represented by its last bunsetsu, which bears its particle."""
    depth = 0
    for one in bunsetsu:
        for word in one.words:
            depth = max(0, depth + (word.text in BRACKETS) - (word.text in _CLOSERS))
        if not depth:
            yield one


def own_words(bunsetsu: Bunsetsu) -> list[Word]:
    """Without punctuation, and without what a bracket closes on."""
    words = bunsetsu.words
    closed = max((n for n, word in enumerate(words) if word.text in _CLOSERS), default=-1)
    opened = next((n for n, word in enumerate(words) if word.text in BRACKETS), 0)
    return [word for word in (*words[: opened if closed >= 0 else 0], *words[closed + 1 :]) if not word.is_punctuation]


def _has_comma(bunsetsu: Bunsetsu) -> bool:
    return bunsetsu.words[-1].subpos == "読点"


def _link(bunsetsu: Bunsetsu, following: Bunsetsu) -> Link | None:
    """None if it is no predicate."""
    words = own_words(bunsetsu)
    inflected = [n for n, word in enumerate(words) if word.form]
    is_compound_particle = not any(word.form for word in bunsetsu.head.words) and bunsetsu.tail.text.startswith(
        ("に", "と")
    )
    if not inflected or is_compound_particle:
        return None
    last, particles = words[inflected[-1]], [word.text for word in words[inflected[-1] + 1 :]]
    if not particles:
        if last.form.startswith(("連体形", "終止形")):
            return Link.RELATIVE
        is_adverb = last.pos != "動詞" and last.text.endswith(("く", "に")) and not _has_comma(bunsetsu)  # 早く, 静かに
        return None if is_adverb else Link.CHAINED
    if particles[0] in _CONTRASTS:
        return Link.CONTRASTED
    is_quoted = particles[0] == "と" and (len(particles) > 1 or following.words[0].lemma in _QUOTING_VERBS)
    if is_quoted or particles[0] in ("か", "って"):
        return Link.QUOTED
    return Link.RELATIVE if "の" in particles else Link.CHAINED


def _reaches_far(bunsetsu: Bunsetsu) -> bool:
    return _has_comma(bunsetsu) or bunsetsu.tail.text.endswith("は")


def split(bunsetsu: Sequence[Bunsetsu]) -> tuple[Clause, ...]:
    """In the order of their predicates. The last is the main clause, even if it ends in a noun."""
    outer = list(_outside_brackets(bunsetsu))
    clauses, waiting = [], []
    for one, following in zip(outer, [*outer[1:], None], strict=False):
        waiting.append(one)
        if link := _link(one, following) if following else Link.MAIN:
            is_embedded = link in (Link.RELATIVE, Link.QUOTED)
            passing = [n + 1 for n, other in enumerate(waiting[:-1]) if is_embedded and _reaches_far(other)]
            cut = max(passing, default=0)
            clauses.append(Clause(tuple(waiting[cut:]), link))
            del waiting[cut:]
    return tuple(clauses)
