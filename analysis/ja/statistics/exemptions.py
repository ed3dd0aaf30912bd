"""What is the writer's own business, however unlikely the models find it."""

from itertools import pairwise

from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.folding import NUMBER
from analysis.ja.statistics.lexicon import Lexicon
from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.trials import Trial
from analysis.script import has_kanji, is_katakana

_TITLES = frozenset({"さん", "氏", "様", "さま", "君", "くん", "ちゃん"})
_DOUBLED_FOR_EFFECT = ("副詞", "感動詞", "形容詞", "代名詞")
# A spelling that the corpus has this often is in use.
_IN_USE = 5


def _is_variant(lexicon: Lexicon, trial: Trial) -> bool:
    """Whether both are accepted spellings of one word: 想い and 思い, パラメタ and パラメータ."""
    typed, meant = ("".join(word.text for word in words) for words in (trial.old, trial.new))
    if is_katakana(typed + meant) and (lexicon.are_variants(typed, meant) or (typed and typed + "ー" == meant)):
        return True
    if not len(trial.old) == len(trial.new) == 1:
        return False
    (old,), (new,) = trial.old, trial.new
    if not old.lemma or old.lemma != new.lemma:
        return False
    if is_katakana(typed + meant):
        return typed.replace("ー", "") == meant.replace("ー", "") or lexicon.spelled(typed).frequency >= _IN_USE
    told_apart = lexicon.sense(old.base) and lexicon.sense(new.base)
    return old.reading == new.reading and bool(has_kanji(typed)) and not told_apart


def _is_name(words: list[Token], trial: Trial) -> bool:
    """Whether the edit is inside a name that is plainly one: before a title, or part of a full name."""
    if not trial.old or not all(has_kanji(word.text) or is_katakana(word.text) for word in trial.old):
        return False
    before, after = words[: trial.first][-1:], words[trial.last :][:1]
    if all(word.is_name and word.lemma for word in trial.old) and any(word.is_name for word in before + after):
        return True
    return any(word.text in _TITLES and word.pos == "接尾辞" for word in after)


def _is_reduplication(words: list[Token], trial: Trial) -> bool:
    """Whether the edit changes either half of a word that is doubled for effect."""
    pairs = pairwise(words[max(0, trial.first - 1) : trial.last + 1]) if trial.old else ()
    return any(len(a.text) > 1 and a.text == b.text and b.pos in _DOUBLED_FOR_EFFECT for a, b in pairs)


def _is_figure(words: list[Token], trial: Trial) -> bool:
    """Whether the edit takes away the 万 of 3万字."""
    if not (trial.old and trial.first and words[trial.first - 1].text == NUMBER):
        return False
    unit = trial.old[0].text
    return unit in ("千", "万", "億", "兆") and unit not in "".join(word.text for word in trial.new)


def is_exempt(batch: Batch, trial: Trial) -> bool:
    words = batch.tokens[trial.edit.sentence]
    return (
        _is_variant(batch.models.lexicon, trial)
        or _is_name(words, trial)
        or _is_reduplication(words, trial)
        or _is_figure(words, trial)
    )
