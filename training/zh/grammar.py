"""Learning from correct text which grammar word a clause takes: a log-linear model, fitted by AdaGrad."""

from collections.abc import Sequence

import numpy as np

from analysis.models.store import Array
from analysis.zh import grammar
from analysis.zh.alphabet import FIRST_HAN
from analysis.zh.fluency import Fluency
from analysis.zh.lexicon import Lexicon
from training.zh.confusions import habits

_MOST_EXAMPLES = 100_000
_SENTENCES, _BATCH, _ROUNDS, _RATE = 10_000, 1000, 2, 0.15


def _examples(
    lexicon: Lexicon, models: Fluency, sentences: Sequence[str], share: Array, random: np.random.Generator
) -> tuple[Array, Array]:
    """The clues and the answer, for a share of the places where a symbol is a word by itself."""
    symbols = lexicon.alphabet.fold(sentences, margin=1).symbols
    cut = lexicon.cut(symbols)
    at = cut.starts[cut.lengths == 1]
    at = at[random.random(len(at)) < share[symbols[at]]]
    return grammar.clues(lexicon, models, symbols, at), symbols[at]


def build(lexicon: Lexicon, models: Fluency, sentences: Sequence[str], random: np.random.Generator) -> dict[str, Array]:
    group = np.zeros(lexicon.alphabet.size, np.uint8)
    for number, (members, _) in enumerate(habits(lexicon), 1):
        group[members[members >= FIRST_HAN]] = number
    rivals = np.zeros((group.max() + 1, np.bincount(group)[1:].max()), np.int32)
    for number in range(1, len(rivals)):
        members = np.flatnonzero(group == number)
        rivals[number, : len(members)] = members
    expected = np.exp(lexicon.usage[: len(group)]) * sum(map(len, sentences)) / 1.6
    share = np.minimum(1, _MOST_EXAMPLES / expected) * (group > 0)
    pieces = (sentences[start : start + _SENTENCES] for start in range(0, len(sentences), _SENTENCES))
    hashes, answers = map(
        np.concatenate, zip(*(_examples(lexicon, models, some, share, random) for some in pieces), strict=True)
    )

    weights, squares = np.zeros(grammar.WEIGHTS, np.float32), np.ones(grammar.WEIGHTS, np.float32)
    for _ in range(_ROUNDS):
        for rows in np.array_split(random.permutation(len(answers)), len(answers) // _BATCH + 1):
            choices = rivals[group[answers[rows]]]
            cells = grammar.cells(hashes[rows, None], choices)
            odds = np.exp(np.clip(weights[cells].sum(2), -30, 30)) * (choices > 0)
            error = odds / odds.sum(1, keepdims=True) - (choices == answers[rows, None])
            slope = np.bincount(cells.ravel(), error.repeat(cells.shape[2]), grammar.WEIGHTS).astype(np.float32)
            squares += slope**2
            weights -= _RATE * slope / np.sqrt(squares)
    return {"group": group, "weights": np.clip(np.round(weights / grammar.WEIGHT_STEP), -127, 127).astype(np.int8)}
