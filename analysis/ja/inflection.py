"""Puts a verb or an adjective into the form that another word has in a sentence."""

from analysis.ja.words import words
from analysis.word import Word

_KANA = "わいうえおかきくけこがぎぐげごさしすせそたちつてとなにぬねのばびぶべぼまみむめもらりるれろ"
_ROWS = {_KANA[n + 2]: tuple(_KANA[n : n + 5]) for n in range(0, len(_KANA), 5)}
_EUPHONY = dict(zip("うつるぬぶむくぐす", "っっっんんんいいし", strict=True))
_VOICED, _UNVOICED = str.maketrans("たてとち", "だでどじ"), str.maketrans("だでどじ", "たてとち")
_PAST_OR_TE = ("た", "て", "たり", "てる", "ちゃう", "ちゃ", "とく", "ちまう")
# Stems for: ない, ます, the dictionary form, ば, a command, an intention.
_ONE_STEP = ("", "", "る", "れ", "ろ", "よう")
_SURU = ("し", "し", "する", "すれ", "しろ", "しよう")
_KURU = ("こ", "き", "くる", "くれ", "こい", "こよう")
_FORMS = {"未然形": 0, "連用形": 1, "仮定形": 3, "命令形": 4, "意志推量形": 5}


def _stems(base: str, conjugation: str) -> tuple[str, ...]:
    if conjugation.startswith("五段") and base[-1] in _ROWS:
        a, i, u, e, o = _ROWS[base[-1]]
        return tuple(base[:-1] + ending for ending in (a, i, u, e, e, o + "う"))
    if base.endswith("する"):
        return tuple(base[:-2] + ending for ending in _SURU)
    if conjugation == "カ行変格":
        return tuple(base[:-2] + ending if base.endswith("くる") else base[:-1] + ending[1:] for ending in _KURU)
    return tuple(base[:-1] + ending for ending in _ONE_STEP)


def inflected(base: str, like: Word, following: Word | None) -> tuple[str, str]:
    """`base` in the form of `like`, and what the word after it becomes: 得/られ gives 取ら/れ."""
    ending, lemma = (following.text, following.lemma) if following else ("", "")
    if not like.form:
        return base, ending
    if like.pos == "形容詞":
        return base[:-1] + like.text[len(like.base) - 1 :], ending
    conjugation = words(base)[-1].conjugation
    five_step = conjugation.startswith("五段") and base[-1] in _ROWS
    stems = _stems(base, conjugation)
    stem = stems[_FORMS.get(like.form.partition("-")[0], 2)]
    if like.form.startswith("連用形") and (lemma in _PAST_OR_TE or ending in ("で", "だ", "だら", "だり")):
        if five_step:
            stem = base[:-1] + ("っ" if base.endswith(("行く", "いく")) else _EUPHONY[base[-1]])
        return stem, ending[0].translate(_VOICED if five_step and base[-1] in "ぬぶむぐ" else _UNVOICED) + ending[1:]
    if lemma in ("れる", "られる", "せる", "させる"):
        short = ending.lstrip("らさ")
        if base.endswith("する"):
            return base[:-2] + "さ", short
        return stems[0], short if five_step else ("ら" if lemma.endswith("れる") else "さ") + short
    if ending in ("ず", "ぬ", "ざる") and base.endswith("する"):
        return base[:-2] + "せ", ending
    return stem, ending
