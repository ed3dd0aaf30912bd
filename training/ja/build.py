"""Every Japanese model, in the order in which they need each other."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from analysis.ja.statistics import engine
from analysis.ja.statistics import network as shipped
from analysis.ja.statistics.lexicon import Lexicon
from analysis.ja.statistics.vocabulary import Vocabulary
from analysis.models import store
from analysis.models.store import Array
from analysis.models.trees import Forest
from training import pairs
from training.ja import (
    collocations,
    compounds,
    entries,
    examples,
    fine_tuning,
    lexicon,
    network_batches,
    network_training,
    ngrams,
    rankers,
    tokenized,
    trying,
    vectors,
    vocabulary,
)
from training.ja.miswriting import Miswriter
from training.ja.report import report, unread_alarms

STAGES = ("words", "lexicon", "ngrams", "collocations", "dictionaries", "network", "tuning", "compounds", "rankers")

# Each of these networks is fine-tuned without some folds, which it then reads for the rankers.
_NETWORK_FOLDS = 2


@dataclass(frozen=True)
class Build:
    data: Path
    """Holds `corpus/`, `lexical/` and `errors/`."""
    references: Path
    work: Path
    out: Path
    seed: int
    steps: int
    start: Path | None
    """A shipped network to go on from."""

    def words(self) -> None:
        tokenized.build(self.data, self.work)

    def lexicon(self) -> None:
        lexicon.build(self.work, self.data / "lexical", self.out)

    def ngrams(self) -> None:
        ngrams.build(self.work, self.out, self.seed)

    def collocations(self) -> None:
        collocations.build(self.work, Lexicon(self.out), self.out)

    def dictionaries(self) -> None:
        entries.build(self.references, self.out)
        vectors.build(self.work, self.references, self.out)

    def network(self) -> None:
        store.save(self.work / "vocabulary.bin", chosen := vocabulary.choose(self.work, Lexicon(self.out)))
        trainer, start = network_training.Trainer(chosen, self.seed), store.load(self.start) if self.start else {}
        network_training.train(trainer, self._batches, self.steps, self._checkpoint, start)

    def tuning(self) -> None:
        chosen, miswritten, real = store.load(self.work / "vocabulary.bin"), self._batches(), self._real()
        for fold, folder in enumerate([*self._fold_networks, self.out]):
            trainer = network_training.Trainer(chosen, self.seed)
            trainer.load(self._checkpoint)
            own = [pair for pair in real if examples.fold_of(pair.author) % _NETWORK_FOLDS != fold]
            fine_tuning.fine_tune(trainer, own, miswritten, self.seed)
            store.save(folder / shipped.FILE, trainer.exported() | store.nest("vocabulary", chosen))

    def compounds(self) -> None:
        compounds.build(self.work, self.out, self.seed)

    def rankers(self) -> None:
        chosen = examples.examples(self.data, self._miswriter(self.seed + 1), self.seed)
        reader = trying.Reader(chosen, self.out, self._fold_networks)
        sieve = reader.sieve(self.seed)
        arrays, verdicts = rankers.fit(chosen, reader.tried(Forest(sieve)), self.seed)
        store.save(self.out / engine.FILE, arrays | store.nest("sieve", sieve))
        (self.work / "alarms.tsv").write_text(unread_alarms(chosen, verdicts), "utf-8")
        print(report(chosen, verdicts))

    @property
    def _checkpoint(self) -> Path:
        return self.work / f"network-{self.seed}.pt"

    @property
    def _fold_networks(self) -> list[Path]:
        return [self.work / f"fold-{fold}" for fold in range(_NETWORK_FOLDS)]

    def _real(self) -> list[pairs.Pair]:
        return [pair for path in pairs.training_files(self.data / "errors") for pair in pairs.read(path)]

    def _miswriter(self, seed: int) -> Miswriter:
        return Miswriter(Lexicon(self.out), self.data / "lexical", self._real(), seed)

    def _batches(self) -> Iterator[Array]:
        known = Vocabulary(store.load(self.work / "vocabulary.bin"))
        return network_batches.batches(self.work, self._miswriter(self.seed), known)
