"""The stages of training. Each writes one model file, and reads those of the stages before it."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from tqdm import tqdm

from analysis.models import store
from analysis.zh import files
from analysis.zh.batch import Models
from analysis.zh.fluency import Fluency
from analysis.zh.lexicon import lexicon as read_lexicon
from training.zh import attested, confusions, corpus, fluency, grammar, lexicon, ranker

STAGES = ("lexicon", "fluency", "attested", "confusions", "grammar", "network", "ranker")


@dataclass
class Build:
    corpus: Path
    unihan: Path
    out: Path
    seed: int
    steps: int

    @cached_property
    def _sources(self) -> dict[str, list[str]]:
        return corpus.sentences(self.corpus, corpus.Part.MODELS)

    @property
    def _sentences(self) -> list[str]:
        return [sentence for own in self._sources.values() for sentence in own]

    def lexicon(self) -> None:
        store.save(self.out / files.LEXICON, lexicon.build(self._sentences))

    def fluency(self) -> None:
        arrays = fluency.build(read_lexicon(self.out), self._sources, np.random.default_rng(self.seed))
        store.save(self.out / files.FLUENCY, arrays)

    def attested(self) -> None:
        store.save(self.out / files.ATTESTED, attested.build(read_lexicon(self.out), self._sources))

    def confusions(self) -> None:
        store.save(self.out / files.CONFUSIONS, confusions.build(read_lexicon(self.out), self.unihan))

    def grammar(self) -> None:
        models = Fluency(store.load(self.out / files.FLUENCY))
        arrays = grammar.build(read_lexicon(self.out), models, self._sentences, np.random.default_rng(self.seed))
        store.save(self.out / files.GRAMMAR, arrays)

    def network(self) -> None:
        # PyTorch takes seconds to import, and no other stage needs it.
        from training.zh import network

        store.save(
            self.out / files.NETWORK, network.build(read_lexicon(self.out), self._sources, self.steps, self.seed)
        )

    def ranker(self) -> None:
        held_out = corpus.sentences(self.corpus, corpus.Part.RANKER)
        if not any(held_out.values()):
            raise SystemExit(f"{self.corpus} is too small: none of its passages fell to the ranker")
        examples = tqdm(ranker.examples(Models(self.out), held_out, self.seed), desc="examples", unit="batch")
        features, labels = map(np.concatenate, zip(*examples, strict=True))
        store.save(self.out / files.RANKER, ranker.fit(features, labels, self.seed))
