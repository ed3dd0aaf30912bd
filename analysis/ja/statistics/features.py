"""What the rankers see of a trial: the mended sentence, weighed against the sentence as written."""

from collections.abc import Sequence
from math import log1p

import numpy as np

from analysis.ja.keyboard import closeness
from analysis.ja.statistics import rereading, word_evidence
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.edits import KANA_NUMBER, Kind, Slip
from analysis.ja.statistics.fluency import starts_of
from analysis.ja.statistics.folding import LATIN, NUMBER
from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.trials import NONE, Trial
from analysis.models.ngram import BOUNDARY, NgramModel
from analysis.models.store import Array
from analysis.script import has_kanji, is_hiragana, is_katakana, kanji_of

_COMMON_KANA = "をにのがでとはもへやなかたてしいるれすう"
_PARTS_OF_SPEECH = (
    "名詞",
    "接尾辞",
    "接頭辞",
    "代名詞",
    "形状詞",
    "副詞",
    "形容詞",
    "動詞",
    "助動詞",
    "助詞",
    "補助記号",
)
_SPOKEN = frozenset("! ? … ~ 〜 ー っ ん って じゃ てる けど ちゃ 俺 僕 ちょっと なんて".split())  # noqa: SIM905


def _script(text: str) -> int:
    if text in (LATIN, NUMBER):
        return 4 if text == LATIN else 5
    return 0 if not text else 1 if is_hiragana(text) else 2 if is_katakana(text) else 3 if has_kanji(text) else 6


def _common_kana(text: str) -> int:
    return _COMMON_KANA.find(text) if len(text) == 1 else -2


def _pos(words: Sequence[Token]) -> int:
    return -2 if not words else _PARTS_OF_SPEECH.index(words[0].pos) if words[0].pos in _PARTS_OF_SPEECH else -1


def _of_words(batch: Batch, words: Sequence[Token]) -> list[float]:
    rarest = min((batch.models.lexicon.spelled(word.text).frequency for word in words), default=-1)
    return [
        log1p(rarest) if words else NONE,
        len(words),
        sum(len(word.text) for word in words),
        sum(word.is_name for word in words),
        sum(not word.lemma for word in words),
        _pos(words),
    ]


def _of_homophones(batch: Batch, trial: Trial) -> list[float]:
    """What the dictionaries say of one word taking another's place."""
    if len(trial.old) != 1 or len(trial.new) != 1:
        return [NONE] * 5
    (old,), (new,) = trial.old, trial.new
    lexicon = batch.models.lexicon
    odds, neighbour = batch.models.compounds.preference(batch.tokens[trial.edit.sentence], trial.first, new.text)
    return [
        odds if neighbour else NONE,
        old.lemma == new.lemma,
        old.reading == new.reading,
        bool(lexicon.sense(old.base)) + bool(lexicon.sense(new.base)),
        lexicon.are_variants(old.base, new.base),
    ]


def _of_text(batch: Batch, trial: Trial) -> list[float]:
    edit = trial.edit
    text, words = batch.texts[edit.sentence], batch.tokens[edit.sentence]
    typed, meant = text[edit.start : edit.end], edit.replacement
    before, after = text[: edit.start], text[edit.end :]
    near = words[max(0, trial.first - 2) : trial.first] + words[trial.last : trial.last + 2]
    return [
        *map(_script, (typed, meant, before[-1:], after[:1])),
        *map(_common_kana, (typed, meant, before[-1:], after[:1])),
        closeness(typed, meant) if edit.kind is Kind.REPLACE and typed in KANA_NUMBER else -1,
        not meant and (before.endswith(typed) or after.startswith(typed)),
        len(set(kanji_of(typed)) & set(meant)),
        batch.precedents(edit),
        batch.precedents(edit, opposite=True),
        min(len(before), 10),
        min(len(after), 10),
        len(text),
        text.endswith("。"),
        before.count("「") + before.count("『") - before.count("」") - before.count("』"),
        before.count("(") - before.count(")"),
        text.count("".join(word.text for word in trial.old)) if trial.old else -1,
        text.count("".join(word.text for word in trial.new)) if trial.new else -1,
        sum(word.is_name for word in near),
        _pos(words[: trial.first][-1:]),
        _pos(words[trial.last :]),
        trial.cost - batch.costs[edit.sentence],
        len(trial.new) - len(trial.old),
        *_of_words(batch, trial.old),
        *_of_words(batch, trial.new),
        *_of_homophones(batch, trial),
    ]


def _of_register(words: Sequence[Token]) -> list[float]:
    """Signs of speech and of casual writing, which drop particles and stretch sounds on purpose, and of manuals."""
    return [
        sum(word.subpos == "終助詞" or word.pos == "感動詞" for word in words),
        sum(word.text in _SPOKEN for word in words),
        sum(word.lemma in ("です", "ます") for word in words),
        sum(word.text == LATIN for word in words),
        sum(word.is_name for word in words),
        sum(not word.lemma and word.text not in (LATIN, NUMBER) for word in words),
        words[0].text in "「『(",
    ]


def _fluency(model: NgramModel, field: str, batch: Batch, trials: Sequence[Trial]) -> list[Array]:
    """By one model: the gain, the log probability that is left, and the longest known n-gram before and after."""
    reach = model.order - 1
    windows = []
    for trial in trials:
        start = max(0, trial.first - reach)
        for words, changed in ((batch.tokens[trial.edit.sentence], trial.old), (trial.words, trial.new)):
            end = trial.first + len(changed) + reach
            window = [getattr(word, field) for word in words[start:end]]
            windows.append([BOUNDARY] * (reach - trial.first + start) + window + [BOUNDARY] * (end > len(words)))
    probability, matched = model.score(np.array([symbol for window in windows for symbol in window], np.uint64))
    total, first = np.cumsum(probability, dtype=np.float64), starts_of(windows)
    sums = total[np.append(first[1:], len(total)) - 1] - total[first + reach - 1]
    following = first + reach + [len(changed) for trial in trials for changed in (trial.old, trial.new)]
    entering, leaving = matched[first + reach], matched[following]
    return [sums[1::2] - sums[::2], sums[1::2], entering[::2], entering[1::2], leaving[::2], leaving[1::2]]


def _by_network(batch: Batch, trials: Sequence[Trial]) -> list[Array]:
    network, reading = batch.models.network, batch.reading
    sentences, rows, firsts, lasts = np.array([(t.edit.sentence, t.edit.row, t.first, t.last) for t in trials]).T
    firsts, lasts = firsts + reading.starts[sentences], lasts + reading.starts[sentences]
    words = np.array([network.vocabulary.numbers.get(t.new[0].text, 0) if len(t.new) == 1 else 0 for t in trials])
    fit = np.where(words > 0, network.fits(network.blanks(reading.sides, firsts - 1, lasts), words), NONE)
    total = np.cumsum(reading.own, dtype=np.float64)
    own = total[lasts - 1] - total[firsts - 1]
    doubt = -reading.slips[:, Slip.NONE].astype(np.float64)
    ends = np.array([len(words) for words in batch.tokens])[sentences] + reading.starts[sentences]
    total_doubt = np.cumsum(doubt)
    nearby = total_doubt[lasts] - total_doubt[firsts - 1] + doubt[firsts - 1]
    return [
        nearby,
        total_doubt[ends] - total_doubt[reading.starts[sentences] - 1] - nearby,
        reading.slips[rows, Slip.CONVERSION],
        reading.rival[rows],
        fit,
        own,
        np.where(words > 0, fit - own, NONE),
        reading.own[firsts - 1],
        reading.own[lasts],
        (total[ends - 1] - total[reading.starts[sentences] - 1]) / (ends - reading.starts[sentences]),
    ]


def _surroundings(batch: Batch, trials: Sequence[Trial]) -> list[Array]:
    """What the network says of the words around the edit, and the n-grams of the characters, within the sentence."""
    reading = batch.reading
    sentences, starts, rows = np.array([(t.edit.sentence, t.edit.start, t.edit.row) for t in trials]).T
    first = reading.starts[sentences, None]
    last = first + np.array([len(batch.tokens[n]) for n in sentences])[:, None]
    near = np.clip(rows[:, None] + np.arange(-2, 3), first - 1, last)
    at = (np.array(batch.origins)[sentences] + starts)[:, None] + np.arange(-2, 4)
    by_words = [reading.slips[near, Slip.NONE], reading.own[near], reading.words[near], reading.slips[rows, 1:]]
    return [*by_words, batch.surprisal[at], batch.matched[at] * (batch.codes[at] > 0)]


def features(batch: Batch, trials: Sequence[Trial], quick: Array) -> Array:
    """A row for each trial, which starts with its row of `quick`; the sieve's log odds are first in that."""
    fluency = batch.models.fluency
    return np.column_stack(
        [
            quick,
            *_fluency(fluency.words, "symbol", batch, trials),
            *_fluency(fluency.classes, "connection", batch, trials),
            *_by_network(batch, trials),
            *_surroundings(batch, trials),
            np.array([_of_text(batch, trial) for trial in trials], np.float32),
            np.array([_of_register(batch.tokens[trial.edit.sentence]) for trial in trials]),
            rereading.features(batch, trials, quick[:, 0]),
            *word_evidence.features(batch, trials),
        ]
    ).astype(np.float32)


def has_decisive_cue(rows: Array) -> Array:
    """The last of the `features`."""
    found: Array = rows[:, -1] > 0
    return found
