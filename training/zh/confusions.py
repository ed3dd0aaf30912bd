"""Which character is written for which, and how often: from sound, shape and Cangjie code, never from real errors."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from analysis.models.store import Array
from analysis.zh import lattice, sounds
from analysis.zh.alphabet import FIRST_HAN
from analysis.zh.batch import COST_STEP, KIND_SHIFT
from analysis.zh.edits import Kind
from analysis.zh.fluency import COMMON
from analysis.zh.lexicon import Lexicon
from training.zh import references

_SHAPE, _CANGJIE = 0.03, 0.01
"""How often a look-alike is written, if a homophone of the same frequency is written once."""
_SOUND_AND_SHAPE = 6
_ERROR_RATE = 0.02
# The commoner a character, the more it is written by mistake, and the less often it is itself miswritten.
_PULL, _SAFETY = 0.6, 0.2
_WIDTHS = ((1000, 128), (3000, 48), (2**16, 12))
"""Up to each rank, how many candidates a written character keeps."""
# Only the meaning of a whole text can choose among these.
_NEVER = "他她它"


def _shape_keys(field: str, value: str) -> Iterator[tuple[Kind, str]]:
    """Two characters are alike if they share one of these."""
    if field == "kPhonetic":
        yield Kind.SHAPE, f"phonetic {value}"
    elif field == "kFourCornerCode":
        yield Kind.SHAPE, f"corners {value}"
    else:
        yield Kind.SHAPE, value
        if len(value) > 3:
            yield Kind.SHAPE, f"body {value[-3:]}"
        if len(value) > 2:
            yield from ((Kind.CANGJIE, f"{value[:n]}*{value[n + 1 :]}") for n in range(len(value)))
        # One key more or less.
        yield Kind.CANGJIE, f"{value}+"
        if len(value) > 2:
            yield from ((Kind.CANGJIE, f"{value[:n]}{value[n + 1 :]}+") for n in range(len(value)))


def _likeness(lexicon: Lexicon, unihan: Path) -> dict[Kind, Array]:
    """A large family is a weak likeness."""
    families: dict[tuple[Kind, str], set[int]] = defaultdict(set)
    size = lexicon.alphabet.size
    for character, field, value in references.shapes(unihan):
        if character < "\uffff" and FIRST_HAN <= (symbol := int(lexicon.alphabet.symbol_of[ord(character)])) < size:
            for key in _shape_keys(field, value):
                families[key].add(symbol)
    alike = {kind: np.zeros((size, size), np.float32) for kind in (Kind.SHAPE, Kind.CANGJIE)}
    for (kind, _), family in families.items():
        if len(family) > 1:
            cells = np.ix_(list(family), list(family))
            alike[kind][cells] = np.maximum(alike[kind][cells], min(1, 12 / len(family)))
    return {kind: matrix[: COMMON - 1] for kind, matrix in alike.items()}


def _rarity_of_readings(lexicon: Lexicon) -> Array:
    """The cost of each reading of each symbol, by its share of the symbol's use."""
    size = lexicon.alphabet.size
    spelled, words = lattice.spellings(lexicon.keys), np.arange(size, len(lexicon.usage))[:, None]
    heard = lexicon.syllable(spelled, words, np.arange(lattice.LONGEST_WORD))
    uses = np.zeros(lexicon.readings.shape)
    uses[:, 0] = np.exp(lexicon.usage[:size])
    place = (lexicon.readings[spelled] == heard[:, :, None]).argmax(2)
    np.add.at(uses, (spelled, place), np.broadcast_to(np.exp(lexicon.usage[words]), spelled.shape))
    rarity = -0.6 * np.log((uses + 1e-12) / uses.max(1, keepdims=True))
    return np.where(lexicon.readings > 0, rarity, np.inf).astype(np.float32)


def _sound_distances(lexicon: Lexicon) -> tuple[Array, Array]:
    """From each common symbol to each symbol; and whether they share a syllable."""
    syllables, numbers = np.unique(lexicon.readings, return_inverse=True)
    between, rarity = sounds.distance(syllables[:, None], syllables), _rarity_of_readings(lexicon)
    to_syllable = (between[numbers] + rarity[:, :, None]).min(1)[: COMMON - 1]
    distance = np.full((len(to_syllable), len(numbers)), np.inf, np.float32)
    says = np.zeros((len(numbers), len(syllables)), bool)
    np.put_along_axis(says, numbers, lexicon.readings > 0, 1)
    same = np.zeros(distance.shape, bool)
    for column, cost in zip(numbers.T, rarity.T, strict=True):
        has = np.flatnonzero(np.isfinite(cost))
        distance[:, has] = np.minimum(distance[:, has], to_syllable[:, column[has]] + cost[has])
        same[:, has] |= says[: COMMON - 1, column[has]]
    return distance, same


def habits(lexicon: Lexicon) -> Iterator[tuple[Array, float]]:
    for line in (Path(__file__).parent / "data" / "habits.txt").read_text("utf-8").splitlines():
        if not line.startswith("#"):
            factor, group = line.split()
            yield lexicon.alphabet.fold([group], margin=0).symbols, float(factor)


def build(lexicon: Lexicon, unihan: Path) -> dict[str, Array]:
    """Matrices have a row for what was meant and a column for what is written."""
    (distance, same), alike = _sound_distances(lexicon), _likeness(lexicon, unihan)
    by_sound = np.exp(-distance) * (1 + _SOUND_AND_SHAPE * np.maximum(alike[Kind.SHAPE], alike[Kind.CANGJIE] / 2))
    by_shape, by_code = _SHAPE * alike[Kind.SHAPE], _CANGJIE * alike[Kind.CANGJIE]
    kind = np.where(same, np.uint8(Kind.HOMOPHONE), np.uint8(Kind.NEAR_SOUND))
    kind[by_shape > by_sound] = Kind.SHAPE
    kind[by_code > np.maximum(by_shape, by_sound)] = Kind.CANGJIE
    frequency = np.exp(lexicon.frequency + np.float32(np.log(1000)))
    meant = frequency[: len(distance), None]
    chance = (by_sound + by_shape + by_code) * frequency**_PULL
    chance[:FIRST_HAN] = chance[:, :FIRST_HAN] = 0
    np.fill_diagonal(chance, 0)
    # A character with few rivals is miswritten less often, but not in proportion.
    chance *= _ERROR_RATE * np.maximum(meant, 0.1) ** -_SAFETY / (chance.sum(1, keepdims=True) + 2)
    for group, factor in [*habits(lexicon), (lexicon.alphabet.fold([_NEVER], margin=0).symbols, 0)]:
        members = group[(group >= FIRST_HAN) & (group < len(chance))]
        cells = np.ix_(members, members)
        # The commoner member takes over the others' work more than they take over its.
        most = 2 * _ERROR_RATE * np.clip(np.sqrt(frequency[members] / meant[members]), 0.2, 3)
        chance[cells] = np.minimum(np.maximum(chance[cells], _ERROR_RATE / 50) * factor, most)
    np.fill_diagonal(chance, 0)
    rows = []
    for written, worth in enumerate(np.ascontiguousarray((chance * meant**0.5).T)):
        width = min(len(worth) - 1, next(width for rank, width in _WIDTHS if written < rank))
        best = np.sort(np.argpartition(-worth, width)[:width])
        rows.append(best[worth[best] > 0])
    sizes = np.array([len(row) for row in rows], np.uint8)
    cells_kept = np.concatenate(rows), np.repeat(np.arange(len(rows)), sizes)
    cost = np.minimum(np.round(-np.log(chance[cells_kept]) / COST_STEP), 255).astype(np.uint8)
    entries = cells_kept[0].astype("<u2") | kind[cells_kept].astype("<u2") << KIND_SHIFT
    return {"sizes": sizes, "entries": entries, "cost": cost}
