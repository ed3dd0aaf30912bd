"""What is the writer's own business, however unlikely the models find it."""

from analysis.ja.script import has_kanji, is_katakana
from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.lexicon import Lexicon
from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.trials import Trial

_TITLES = frozenset({"さん", "氏", "様", "さま", "君", "くん", "ちゃん", "殿", "先生"})
_DOUBLED_FOR_EFFECT = ("副詞", "感動詞", "形容詞", "代名詞")
# A spelling that the corpus has this often is in use.
_IN_USE = 5


def _is_variant(lexicon: Lexicon, old: Token, new: Token) -> bool:
    """Whether both are accepted spellings of one word: 想い and 思い, パラメタ and パラメータ."""
    same_lemma = bool(old.lemma) and old.lemma == new.lemma
    if is_katakana(old.text + new.text):
        if old.text.replace("ー", "") == new.text.replace("ー", "") and (old.lemma or old.text == new.text[:-1]):
            return True
        listed = same_lemma or lexicon.are_variants(old.text, new.text)
        return listed and lexicon.spelled(old.text).frequency >= _IN_USE
    told_apart = lexicon.sense(old.base) and lexicon.sense(new.base)
    return same_lemma and old.reading == new.reading and bool(has_kanji(old.text)) and not told_apart


def _is_name(words: list[Token], trial: Trial) -> bool:
    """Whether the edit is inside a name that is plainly one: before a title, or part of a full name."""
    if not trial.old or not all(has_kanji(word.text) or is_katakana(word.text) for word in trial.old):
        return False
    before, after = words[: trial.first][-1:], words[trial.last :][:1]
    titled = any(word.text in _TITLES and word.pos != "形状詞" for word in after)
    if all(word.is_name and word.lemma for word in trial.old):
        return titled or any(word.is_name for word in before + after)
    return titled and any(word.is_name for word in before + trial.old)


def _is_reduplication(words: list[Token], trial: Trial) -> bool:
    if trial.new or len(trial.old) != 1 or not trial.first:
        return False
    word = trial.old[0]
    return len(word.text) > 1 and word.text == words[trial.first - 1].text and word.pos in _DOUBLED_FOR_EFFECT


def is_liberty(batch: Batch, trial: Trial) -> bool:
    words = batch.tokens[trial.edit.sentence]
    if len(trial.old) == len(trial.new) == 1 and _is_variant(batch.models.lexicon, trial.old[0], trial.new[0]):
        return True
    return _is_name(words, trial) or _is_reduplication(words, trial)
