"""Which spellings are one word: 呼び出し and 呼出し, インターフェース and インタフェイス, Prolog and PROLOG."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from analysis.index import Keyword
from analysis.ja import mecab
from analysis.ja.window import NOTHING
from analysis.ja.words import words
from analysis.script import KANJI, has_japanese, has_kanji, hiragana, is_hiragana, is_kanji, is_katakana
from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from analysis.word import Word

_SAME_SOUND = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        *zip(("ヴァ", "ヴィ", "ヴェ", "ヴォ", "ヴ"), "バビベボブ", strict=True),
        ("(?<=[ウク])ィ", "イ"),
        ("(?<=[ウク])ェ", "エ"),
        ("(?<=[ウク])ォ", "オ"),
        ("(?<=[イキシチニヒミリギジビピィ])ヤ", "ア"),
        ("(?<=[エケセテネヘメレゲゼデベペェ])イ", "ー"),
        ("(?<=[オコソトノホモロゴゾドボポォ])ウ", "ー"),
    )
]
# Among shorter words a long vowel tells one from another: ビル and ビール, カラ and カラー.
_FINAL_VOWEL_FROM, _ANY_VOWEL_FROM = 3, 4
_VARYING = frozenset({"名詞", "動詞", "形容詞", "形状詞", "副詞", "接続詞"})
_LETTER = "A-Za-zＡ-Ｚａ-ｚ"
_LATIN_RUN = re.compile("[!-'*-Z^-~Ａ-Ｚａ-ｚ０-９]+(?: [!-'*-Z^-~Ａ-Ｚａ-ｚ０-９]+)*")
_LATIN_TERM = re.compile(f"[{_LETTER}][{_LETTER}0-9０-９]+(?: [{_LETTER}][{_LETTER}0-9０-９]+)?")
READING = re.compile("[（(《][ぁ-ゖー・ 、]+[）)》、，]")
"""A reading in brackets after a word."""
_COMPOUNDING = re.compile(f"[{KANJI}]").match


def _usual_sounds(spelling: str) -> str:
    for pattern, replacement in _SAME_SOUND if len(spelling) > _FINAL_VOWEL_FROM else ():
        spelling = pattern.sub(replacement, spelling)
    return spelling


@lru_cache(maxsize=8_000)
def katakana_key(spelling: str) -> str:
    """What the ways to write one loanword in katakana have in common."""
    spelling = _usual_sounds(spelling)
    if len(short := spelling.replace("ー", "")) >= _ANY_VOWEL_FROM:
        return short
    return spelling.rstrip("ー") if len(spelling) > _FINAL_VOWEL_FROM else spelling


@lru_cache(maxsize=8_000)
def _as_one_word(first: str, second: str) -> str:
    """The lemma of the loanword that the two spell together in an unusual way, or the empty string."""
    whole = _usual_sounds(first + second)
    for spelling in (
        whole,
        whole + "ー",
        f"{whole[: len(first)]}ー{whole[len(first) :]}",
        f"{whole[:-1]}ー{whole[-1]}",
    ):
        found = words(spelling) if spelling != first + second else ()
        if len(found) == 1 and found[0].subpos == "普通名詞" and is_katakana(found[0].lemma):
            return found[0].lemma
    return ""


def whole_words(sentence: Sentence) -> list[Word]:
    """Its words, with the loanwords put together again that the tagger cuts for their spelling: インタ and フェイス."""
    found: list[Word] = []
    for word in sentence.words:
        joins = "ァ" <= word.text < "ヺ" and found and is_katakana(found[-1].text + word.text)
        if joins and (lemma := _as_one_word(found[-1].text, word.text)):
            text = found[-1].text + word.text
            kana = hiragana(text)
            word = Word(found.pop().start, word.end, text, "名詞", "普通名詞", "一般", "", "", text, lemma, kana, kana)
        found.append(word)
    return found


def latin_key(spelling: str) -> str:
    return unicodedata.normalize("NFKC", spelling).casefold()


def _stem_length(text: str, base: str) -> int:
    if text == base:
        return len(text)
    return next((n for n, (a, b) in enumerate(zip(text, base, strict=False)) if a != b), min(len(text), len(base)))


@lru_cache(maxsize=30_000)
def _key(text: str, base: str, lemma: str, reading: str) -> str:
    if is_katakana(text) and (not lemma or is_katakana(lemma)):
        plural = text[-1] in "スズツ" and not lemma.endswith(text[-1])
        return katakana_key(text if plural or not lemma else lemma)
    if not has_japanese(text):
        return latin_key(text)
    # The lemma alone would join 書く and 書ける, so the key has the reading of the dictionary form too.
    stem = _stem_length(text, base)
    return f"{reading[: len(reading) - len(text) + stem]}{base[stem:]} {lemma}"


def variant_key(word: Word) -> str:
    """The same for the inflected forms and spellings of one of `whole_words`, and for some homophones."""
    return _key(word.text, word.base, word.lemma, word.reading)


def respelled(text: str, base: str, other: str) -> str:
    """An inflected form in another spelling of its dictionary form: 行なっ, 行なう and 行う give 行っ."""
    stem = _stem_length(text, base)
    return other[: len(other) - (len(base) - stem)] + text[stem:]


@lru_cache(maxsize=30_000)
def _may_vary(text: str, lemma: str) -> bool:
    return bool(has_kanji(lemma) or is_katakana(text))


def _is_free(before: Word, word: Word, after: Word) -> bool:
    """Whether the spelling is the writer's choice, and not settled by the neighbours."""
    if "ァ" <= word.text < "ヺ" and is_katakana(word.text):
        # A scrap beside it shows that the tagger has cut up a word that it does not know.
        return word.pos != "副詞" and not any(len(w.text) < 3 and is_katakana(w.text) for w in (before, word, after))
    if word.text[0] != word.base[0] or word.text[0].isdigit() or word.form.endswith("融合"):
        return False
    if word.form and not (is_kanji(word.text) and _COMPOUNDING(after.text)):
        # 見る and 行く are rightly in kana as auxiliaries, and so is the second half of 書きだす.
        return before.subpos != "接続助詞" and before.pos != "動詞" and not word.conjugation.startswith("文語")
    # Compounds drop okurigana by rule: 申込書 beside 申し込み.
    return not (word.pos in ("名詞", "動詞") and (_COMPOUNDING(after.text) or before.pos in ("名詞", "接頭辞")))


def spellings(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of Japanese words in their dictionary form, by `variant_key`. Names and quotations are left out."""
    exempt = (*paragraph.quotations, *(Span(*match.span()) for match in READING.finditer(paragraph.text)))
    inside = {offset for span in exempt for offset in range(*span)}
    for sentence in paragraph.sentences if not paragraph.prose.quoted else ():
        found = whole_words(sentence)
        for before, word, after in zip((NOTHING, *found), found, (*found[1:], NOTHING), strict=False):
            if word.pos not in _VARYING or len(word.base) < 2 or word.subpos in ("固有名詞", "数詞"):
                continue
            if word.start not in inside and _is_free(before, word, after) and _may_vary(word.text, word.lemma):
                yield Keyword(variant_key(word), word.base, Span(word.start, word.end))


def latin_spellings(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of Latin terms that stand alone in Japanese prose, and so are no part of a path or a title."""
    if paragraph.language == "ja" and not paragraph.prose.quoted:
        for run in _LATIN_RUN.finditer(paragraph.text):
            if _LATIN_TERM.fullmatch(run[0]) and not paragraph.in_quotation(span := Span(*run.span())):
                yield Keyword(latin_key(run[0]), run[0], span)


@lru_cache(maxsize=8_000)
def origin(loanword: str) -> str:
    """The foreign word that UniDic gives after the lemma: ファイル-file."""
    lines, _ = mecab.parse(loanword)
    fields = lines[0].split(",")
    return fields[7].partition("-")[2].casefold() if len(lines) == 1 and len(fields) > 7 else ""


def loanwords(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of loanwords in katakana and in the Latin alphabet, by the foreign word. Glosses are left out."""
    glossed = {match.end() for match in re.finditer("[（(]", paragraph.text)}
    yield from (keyword for keyword in latin_spellings(paragraph) if keyword.span.start not in glossed)
    for _, spelling, span in spellings(paragraph):
        if is_katakana(spelling) and span.start not in glossed and (foreign := origin(spelling)):
            yield Keyword(foreign, spelling, span)


_COMPOUND_LINK = re.compile("用|的な?|のための|(?:用|向け)の|に(?:よる|関する|おける|ついての)")


def _is_member(word: Word) -> bool:
    return len(word.text) > 1 and not is_hiragana(word.text)


def compounds(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of two nouns, side by side or linked: 編集画面, 編集用画面 and 編集のための画面 share a key.

    The second must end its compound. In サービスに関する利用者, the link is to 利用者 and not to 利用.
    """
    text = paragraph.text
    for sentence in paragraph.sentences if not paragraph.prose.quoted else ():
        nouns = [word for word in sentence.words if word.subpos == "普通名詞" and _is_member(word)]
        continued = {word.start for word in sentence.words if word.pos in ("名詞", "接尾辞")}
        for first, second in pairwise(nouns):
            are_joined = first.end == second.start or _COMPOUND_LINK.fullmatch(text, first.end, second.start)
            if are_joined and second.end not in continued:
                yield Keyword(first.text + second.text, text[first.start : second.end], Span(first.start, second.end))
