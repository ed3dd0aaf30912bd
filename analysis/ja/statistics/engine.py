"""The engine: from sentences to the places that may be wrong, each with its likeliest repairs.

Each stage looks closer at less: a sieve at all proposals, two rankers at the rest, and a last one at their places.
"""

from collections.abc import Callable, Sequence
from functools import cache
from math import exp
from operator import mul
from pathlib import Path
from typing import NamedTuple

import numpy as np

from analysis.engine.places import gathered
from analysis.ja.statistics import cues, places, trials, usage
from analysis.ja.statistics.batch import Batch, Models, models
from analysis.ja.statistics.edits import Edit, Kind
from analysis.ja.statistics.exemptions import is_exempt
from analysis.ja.statistics.features import features, has_decisive_cue
from analysis.ja.statistics.proposals import Proposals
from analysis.ja.statistics.shortlist import proposals, shortlist
from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.trials import Trial
from analysis.ja.statistics.whole_words import underline
from analysis.models import store
from analysis.models.store import Array
from analysis.models.trees import Forest
from analysis.span import Span

FILE = "rankers.bin"
RANKERS = ("sieve", "mends", "touches", "place")

# The log odds of a place from which the document has a say, and how far a repair may lag behind the best.
WORTH_KEEPING, _FAR_BEHIND = -2.2, 2.5
# However odd a word looks in its sentence, a document that uses it about ten times has the last word.
_SUREST = 3.0


class Repair(NamedTuple):
    edit: Edit
    log_odds: float
    """That this is the correction, by the sentence alone."""
    underline: Span
    old: tuple[Token, ...]
    new: tuple[Token, ...]
    neighbour: str
    """The word beside it in a compound that speaks for the repair; or the empty string."""
    cue: cues.Cue
    """What the usage dictionary has for it, if that is more than it has for the word as written."""
    as_written: usage.Wording
    as_mended: usage.Wording

    def evidence(self, count: usage.Count) -> tuple[float, ...]:
        return *self.as_written.support(count), *self.as_mended.support(count)


class Place(NamedTuple):
    log_odds: float
    """That something is wrong here, by the sentence alone."""
    repairs: tuple[Repair, ...]
    """The likeliest first."""


class Reviewed(NamedTuple):
    words: tuple[str, ...]
    places: tuple[Place, ...]


def repair(batch: Batch, trial: Trial) -> Repair:
    edit, words = trial.edit, batch.tokens[trial.edit.sentence]
    odds, neighbour, choice = 0.0, "", cues.choice(batch, trial)
    if choice:
        edit = edit._replace(kind=Kind.HOMOPHONE)
    elif edit.kind is Kind.HOMOPHONE and not len(trial.old) == len(trial.new) == 1:
        edit = edit._replace(kind=Kind.BOUNDARY)
    if edit.kind is Kind.HOMOPHONE:
        odds, neighbour = batch.models.compounds.preference(words, trial.first, edit.replacement)
    return Repair(
        edit,
        0.0,
        underline(trial),
        tuple(trial.old),
        tuple(trial.new),
        neighbour if odds > 0 else "",
        choice.rival_cue if choice and choice.favours_rival else cues.Cue(),
        *usage.wordings(batch.models, batch.words[edit.sentence], trial.first, trial.old, trial.new),
    )


def place(repair_of: Callable[[int], Repair], mends: Array, numbers: Sequence[int], log_odds: float) -> Place:
    close = (n for n in numbers if mends[n] > mends[numbers[0]] - _FAR_BEHIND)
    return Place(log_odds, tuple(repair_of(n)._replace(log_odds=float(mends[n])) for n in close))


def weighed(place: Place, count: usage.Count, weights: Sequence[float]) -> tuple[float, list[Repair]]:
    """The probability that the place is wrong, now that the document is heard too; and its repairs, best first."""
    odds = [exp(min(30, one.log_odds + sum(map(mul, weights, one.evidence(count))))) for one in place.repairs]
    ranked = [one for _, one in sorted(zip(odds, place.repairs, strict=True), key=lambda pair: -pair[0])]
    wrong = exp(min(place.log_odds, _SUREST)) * sum(odds) / sum(exp(one.log_odds) for one in place.repairs)
    return wrong / (1 + wrong), ranked


def try_out(batch: Batch, proposed: Proposals, quick: Array, sieve: Forest) -> tuple[list[Trial], Array]:
    """The proposals that pass the sieve, tried out, and what the rankers see of them."""
    promise = sieve.log_odds(quick)
    attempts = {n: trials.tried(batch, edit) for n, edit in shortlist(batch, proposed, quick, promise).items()}
    kept = [n for n, trial in attempts.items() if not is_exempt(batch, trial)]
    tried = [attempts[n] for n in kept]
    known = np.column_stack([promise[kept], quick[kept]])
    return tried, features(batch, tried, known) if tried else known


class Engine:
    def __init__(self, folder: Path) -> None:
        self.models: Models = models(folder)
        arrays = store.load(folder / FILE)
        self._sieve, self._mends, self._touches, self._place = (Forest(store.part(name, arrays)) for name in RANKERS)

    def review(self, texts: Sequence[str]) -> list[Reviewed]:
        """Review folded sentences, none of them empty. Each is judged by itself."""
        batch = Batch(self.models, texts)
        found: list[list[Place]] = [[] for _ in texts]
        for one in self._suspects(batch):
            found[one.repairs[0].edit.sentence].append(one)
        return [Reviewed(words, tuple(some)) for words, some in zip(batch.words, found, strict=True)]

    def _suspects(self, batch: Batch) -> list[Place]:
        tried, known = try_out(batch, *proposals(batch), self._sieve)
        if not tried:
            return []
        odds = places.Odds(self._mends.log_odds(known), self._touches.log_odds(known), has_decisive_cue(known))
        every = gathered([trial.edit for trial in tried], odds.mends)
        wrong = places.blended(every, odds, self._place.log_odds(places.features(every, odds.mends, known)))
        return [
            place(lambda n: repair(batch, tried[n]), odds.mends, numbers, log_odds)
            for numbers, log_odds in zip(every, wrong.tolist(), strict=True)
            if log_odds > WORTH_KEEPING
        ]


@cache
def engine(folder: Path) -> Engine:
    return Engine(folder)


@cache
def usage_weights(folder: Path) -> list[float]:
    """Apart from the engine, which a process need not load if workers or the cache give it the verdicts."""
    weights: list[float] = store.load(folder / FILE)["usage"].tolist()
    return weights
