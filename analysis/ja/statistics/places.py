"""Weighing whether there is an error at a place, where several edits would mend one.

Whether a place is wrong is asked apart from what mends it: for a third of the real errors no edit is exactly right.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from analysis.engine.places import over
from analysis.models.store import Array

_NO_RIVAL = -9.0
# The shares in the final log odds. On the training pairs, the blend finds about a point more than the best part.
_PLACE, _TOUCHING, _POOLED = 0.35, 0.2, 0.45
# The least log odds where a cue is decisive: the models take an error that the corpus repeats (鏡に写る) for right.
_CUED = 0.2


class Odds(NamedTuple):
    """Log odds, for each edit."""

    mends: Array
    """That it is the correction."""
    touches: Array
    """That there is an error where it stands."""
    is_cued: Array
    """Not odds, but whether the usage dictionary is decisive about it."""


def features(places: Sequence[Sequence[int]], mends: Array, of_edits: Array) -> Array:
    """A row for each place: what its edits come to together, and all that is known of the likeliest."""
    best = [place[0] for place in places]
    return np.column_stack(
        [
            over(np.logaddexp, places, mends),
            list(map(len, places)),
            mends[best],
            [mends[place[1]] if len(place) > 1 else _NO_RIVAL for place in places],
            # The sieve's log odds, and the gain by the character n-grams.
            over(np.logaddexp, places, of_edits[:, 0]),
            over(np.maximum, places, of_edits[:, 1]),
            of_edits[best],
        ]
    )


def blended(places: Sequence[Sequence[int]], odds: Odds, of_places: Array) -> Array:
    """The log odds that each place is wrong."""
    touching, pooled = over(np.maximum, places, odds.touches), over(np.logaddexp, places, odds.mends)
    blend: Array = _PLACE * of_places + _TOUCHING * touching + _POOLED * pooled
    np.maximum(blend, _CUED, out=blend, where=over(np.logical_or, places, odds.is_cued))
    return blend
