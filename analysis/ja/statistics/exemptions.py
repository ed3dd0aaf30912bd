"""What is the writer's own business, however unlikely the models find it."""

from itertools import pairwise
from math import exp

import numpy as np

from analysis.ja.statistics.batch import Batch
from analysis.ja.statistics.collocations import is_content
from analysis.ja.statistics.edits import Kind
from analysis.ja.statistics.folding import NUMBER
from analysis.ja.statistics.lexicon import Lexicon
from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.trials import Trial
from analysis.script import has_kanji, is_kana, is_katakana

_TITLES = frozenset({"さん", "氏", "様", "さま", "君", "くん", "ちゃん"})
_DOUBLED_FOR_EFFECT = ("副詞", "感動詞", "形容詞", "代名詞", "連体詞")
# A spelling that the corpus has this often is in use.
_IN_USE = 5
# The same for a noun and its predicate with no particle between them, which is an error too often for less.
_OFTEN = 8
# Two kana that the corpus has less often than this as a word, and that begin no ending (てい, ませ), are only a sound.
_A_WORD, _BEGIN_ENDINGS = 100, "てでましすれらいなにのをがはともさっ"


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
    doubled = (b for a, b in pairs if len(a.text) > 1 and a.text == b.text)
    return any(word.pos in _DOUBLED_FOR_EFFECT or word.text == "など" for word in doubled)


def _is_emphatic_repeat(batch: Batch, trial: Trial) -> bool:
    """Whether the edit takes away the second half of a mimetic word (ズダズダ), or of 会いたくて会いたくて."""
    edit = trial.edit
    if edit.kind is not Kind.REPEAT:
        return False
    typed = batch.texts[edit.sentence][edit.start : edit.end]
    is_no_word = len(typed) == 2 and is_kana(typed) and batch.models.lexicon.spelled(typed).frequency < _A_WORD
    stands_apart = "".join(word.text for word in trial.old) in (typed, typed * 2)
    has_function_word = any(word.pos in ("助詞", "助動詞") for word in trial.old if len(word.text) > 1)
    is_mimetic = is_no_word and stands_apart and not has_function_word and typed[0] not in _BEGIN_ENDINGS
    return bool(is_mimetic) or typed.endswith("くて")


def _is_usual_omission(batch: Batch, words: list[Token], trial: Trial) -> bool:
    """Whether the edit adds a particle that writers often leave out between these two words: 責任持って, 時間ある."""
    if trial.old or trial.edit.replacement not in ("を", "が", "は") or not 0 < trial.first < len(words):
        return False
    noun, predicate = words[trial.first - 1 : trial.first + 1]
    if not (noun.pos == "名詞" and has_kanji(noun.text) and predicate.pos in ("動詞", "形容詞")):
        return False
    probability, known = batch.models.fluency.words.score(np.array([noun.symbol, predicate.symbol]))
    return bool(known[1] == 2 and batch.models.lexicon.spelled(noun.text).frequency * exp(probability[1]) > _OFTEN)


def _has_no_context(words: list[Token], trial: Trial) -> bool:
    """Whether one noun would give way to another in a heading, with no other content word to choose by."""
    is_noun_for_noun = [word.pos for word in trial.old + trial.new] == ["名詞", "名詞"] and trial.old[0].lemma
    return bool(is_noun_for_noun) and sum(map(is_content, words)) == 1 and words[-1].text != "。"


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
        or _is_emphatic_repeat(batch, trial)
        or _is_usual_omission(batch, words, trial)
        or _has_no_context(words, trial)
        or _is_figure(words, trial)
    )
