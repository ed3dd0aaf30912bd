"""Words that are as right as the one that the models would rather see: 报道 and 报导, 上边 and 上面."""

from functools import cache
from itertools import permutations
from pathlib import Path

import numpy as np

from analysis.models.bloomier import hashed
from analysis.models.store import Array
from analysis.zh.batch import Batch
from analysis.zh.edits import Edits
from analysis.zh.lexicon import Lexicon

_GROUPS = Path(__file__).parent / "data" / "variants.txt"


@cache
def _exchanges(known: Lexicon) -> Array:
    """The hashes of a word of two characters followed by a variant of it."""
    groups = (line.split() for line in _GROUPS.read_text("utf-8").splitlines() if not line.startswith("#"))
    both = [known.alphabet.symbols(one + other) for group in groups for one, other in permutations(group, 2)]
    return hashed(*np.array(both).T)


def is_to_variant(batch: Batch, edits: Edits) -> Array:
    mended, exchanges = edits.windows(batch.symbols, 1), _exchanges(batch.models.lexicon)
    found = np.zeros(len(mended), bool)
    for back in (0, 1):
        written = batch.symbols[edits.start - back], batch.symbols[edits.start - back + 1]
        found |= np.isin(hashed(*written, mended[:, 1 - back], mended[:, 2 - back]), exchanges)
    listed: Array = found & (edits.removed == edits.added)
    return listed
