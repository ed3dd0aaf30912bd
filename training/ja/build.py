"""Every Japanese model, in the order in which they need each other."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from analysis.ja.statistics import network as shipped
from analysis.ja.statistics.lexicon import Lexicon
from analysis.ja.statistics.vocabulary import Vocabulary
from analysis.models import store
from analysis.models.store import Array
from training import pairs
from training.ja import (
    compounds,
    examples,
    lexicon,
    network_batches,
    network_training,
    ngrams,
    rankers,
    tokenized,
    vocabulary,
)
from training.ja.miswriting import Miswriter

STAGES = ("words", "lexicon", "ngrams", "network", "compounds", "rankers")


@dataclass(frozen=True)
class Build:
    data: Path
    """Holds `corpus/`, `lexical/` and `errors/`."""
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

    def network(self) -> None:
        chosen = vocabulary.choose(self.work, Lexicon(self.out))
        store.save(self.work / "vocabulary.bin", chosen)
        trainer, start = network_training.Trainer(chosen, self.seed), store.load(self.start) if self.start else {}
        network_training.train(trainer, self._batches, self.steps, self.work / f"network-{self.seed}.pt", start)
        store.save(self.out / shipped.FILE, trainer.exported() | store.nest("vocabulary", chosen))

    def compounds(self) -> None:
        compounds.build(self.work, self.out, self.seed)

    def rankers(self) -> None:
        print(rankers.build(examples.examples(self.data, self._miswriter(self.seed + 1)), self.out, self.seed))

    def _miswriter(self, seed: int) -> Miswriter:
        real = [pair for path in pairs.training_files(self.data / "errors") for pair in pairs.read(path)]
        return Miswriter(Lexicon(self.out), self.data / "lexical", real, seed)

    def _batches(self) -> Iterator[Array]:
        known = Vocabulary(store.load(self.work / "vocabulary.bin"))
        return network_batches.batches(self.work, self._miswriter(self.seed), known)
