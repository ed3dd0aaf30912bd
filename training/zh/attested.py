"""Filling the filter of `analysis.zh.attested` from the written sources and the whole dictionary."""

from collections.abc import Mapping, Sequence

import numpy as np

from analysis.models import bloomier
from analysis.models.store import Array
from analysis.zh.attested import LENGTHS, hashes
from analysis.zh.lexicon import Lexicon
from training.zh import references
from training.zh.corpus import TRANSCRIPTS

# About one absent run in twenty passes for present.
_BITS_EACH = 6.5


def build(lexicon: Lexicon, sources: Mapping[str, Sequence[str]]) -> dict[str, Array]:
    written = [sentence for name, own in sources.items() if name != TRANSCRIPTS for sentence in own]
    text = lexicon.alphabet.fold(written, margin=1).symbols
    words = lexicon.alphabet.fold([entry.word for entry in references.dictionary()], margin=1).symbols
    parts = [hashes(text, length) for length in LENGTHS]
    # The ends of a word are not those of a sentence.
    parts += [hashes(words, n)[np.lib.stride_tricks.sliding_window_view(words, n).all(1)] for n in LENGTHS]
    runs = np.sort(np.concatenate(parts))
    runs = runs[np.append(True, runs[1:] != runs[:-1])]
    bits = np.zeros(8 * int(_BITS_EACH * len(runs) / 8), bool)
    bits[bloomier.cells(runs, len(bits))] = True
    return {"bits": np.packbits(bits, bitorder="little")}
