"""The conversion key pressed once too seldom, or once too often."""

import re
from collections.abc import Iterator

from analysis.ja.window import Window, window_at, windows
from analysis.script import KANJI, KATAKANA, has_kanji, is_hiragana, is_kanji
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.ja.tables import ka_stems, mapping
from rules.rule import rule

_SUFFIX = re.compile(
    f"(?<=[{KANJI}{KATAKANA}]{{2}})(?:か(?=する|され|させ|し[たてまな、]|でき|[がをにのとは])"
    f"|(?:{'|'.join(mapping('suffixes'))})(?=[がをにはのもでなだ、]))"
)
# 何日かして and 中止か延期かする have the particle.
_ASKS = re.compile("[何幾誰]|いく|なん|どちら|どれ|か(?!ら)")
_WONDERS = re.compile("かと(?!な[るっりら]|し[たて])|かの(?:よう|ごと|如)")
_PARTICLE_KANJI = re.compile(f"[{''.join(mapping('particle-kanji'))}]")
_NEEDS_NO = re.compile("ため|よう[なにだで]|こと|ほう[がをはに]|とき|とおり")
# These end no everyday compound, as 派, 画 and 葉 do.
_NO_SUFFIXES = "野尾蛾屁"


def _takes_suffix(word: Word) -> bool:
    return word.subpos in ("普通名詞", "一般") and not word.form and len(word.text) > 1 and word.usage != "副詞可能"


def _is_ka_suffix(paragraph: Paragraph, stem: Window, after: Word) -> bool:
    start, end = stem.sentence.start, stem.word.end
    if after.lemma in ("為る", "出来る"):
        return not _ASKS.search(paragraph.text, max(start, end - 12), end)
    # Before a particle it may close a question, which has a subject of its own: どれが標準かを決める.
    asked = _ASKS.search(paragraph.text, start, end) or re.search("[がは]", paragraph.text[max(start, end - 10) : end])
    return (
        after.pos == "助詞" and stem.word.text in ka_stems() and not asked and not _WONDERS.match(paragraph.text, end)
    )


@rule(
    "JA303",
    "unconverted-suffix",
    Severity.WARNING,
    why=Text(
        ja="「化」「的」「性」などの接尾語が、変換されずに平仮名のまま残っているようです。",
        en="A suffix such as 化, 的 or 性 seems to have been left in hiragana.",
    ),
    wrong=[
        "作業を自動かします。",
        "具体てきな例を挙げる。",
        "互換せいを保つ。",
        "管理しゃに連絡する。",
        "作業の効率かを進める。",
    ],
    right=[
        "作業を自動化します。",
        "何日かして返事が来た。",
        "中止か延期かするだろう。",
        "雨のせいで遅れた。",
        "どれが標準かを決める。",
    ],
)
def unconverted_suffix(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _SUFFIX.finditer(paragraph.text):
        kana, span = match[0], Span(*match.span())
        stem, last = window_at(paragraph, span.start - 1), window_at(paragraph, span.end - 1)
        if stem.word.end != span.start or last.word.end != span.end or not _takes_suffix(stem.word):
            continue
        if kana == "か":
            if not _is_ka_suffix(paragraph, stem, last.after):
                continue
        elif paragraph.in_quotation(span) or (kana == "よう" and paragraph.text[span.end] != "の"):
            continue
        candidates = tuple(mapping("suffixes").get(kana, "化").split())
        message = Text(
            ja=f"「{kana}」は「{candidates[0]}」の変換し忘れではありませんか。",
            en=f"Was {kana} meant to be converted to {candidates[0]}?",
        )
        yield Finding(span, message, candidates)


def _could_take_particle(word: Word) -> bool:
    """A noun, but no number or lone kanji, which the next kanji may well belong to."""
    is_lone_kanji = len(word.text) == 1 and is_kanji(word.text)
    return word.pos in ("名詞", "代名詞") and word.subpos != "数詞" and not is_lone_kanji


def _predicate_follows(window: Window) -> bool:
    """ボタン尾押す, データ歯削除する, 画面歯広い."""
    after, next_but_one = window.after, window.near(2)
    is_verb = after.pos == "動詞" and not is_hiragana(after.text) and next_but_one.pos != "名詞"
    is_suru_verb = after.usage.startswith("サ変") and next_but_one.lemma in ("為る", "出来る")
    return is_verb or is_suru_verb or (window.word.text == "歯" and after.pos in ("形容詞", "形状詞"))


def _parts_loanwords(window: Window) -> bool:
    """テスト戸ビルド."""
    return window.word.text in "戸荷" and window.after.subpos == "普通名詞" and not has_kanji(window.after.text)


def _stands_for_particle(paragraph: Paragraph, window: Window, particle: str) -> bool:
    """CRITAC's test: the kanji is a word by itself between a noun and what a noun could not stand before."""
    before, word = window.before, window.word
    if not _could_take_particle(before):
        return False
    if particle == "の" and _NEEDS_NO.match(paragraph.text, word.end):
        return True
    if before.is_name or is_hiragana(before.text):
        return False
    if particle != "の" and _predicate_follows(window):
        return word.pos == "名詞" or word.text in _NO_SUFFIXES
    ends_a_loanword = not is_kanji(before.text) and window.after.subpos in ("読点", "普通名詞")
    return ends_a_loanword and (word.text in _NO_SUFFIXES or _parts_loanwords(window))


@rule(
    "JA304",
    "converted-particle",
    Severity.WARNING,
    why=Text(
        ja="助詞が、同じ読みの漢字に変換されているようです。カタカナ語や英単語の後で起きやすい誤りです。",
        en="A particle seems to have been converted to a kanji that sounds the same, as often after a loanword.",
    ),
    wrong=[
        "このボタン尾押します。",
        "利用者が増えたのはアプリ野ためです。",
        "古いデータ歯削除します。",
        "テスト戸ビルドを行う。",
    ],
    right=["このボタンを押します。", "野に咲く花を摘む。", "魚の尾を切る。", "リベラル派議員が集まる。"],
)
def converted_particle(paragraph: Paragraph) -> Iterator[Finding]:
    for match, window in windows(paragraph, _PARTICLE_KANJI):
        particles = tuple(mapping("particle-kanji")[match[0]].split())
        if window.word.text == match[0] and _stands_for_particle(paragraph, window, particles[0]):
            message = Text(
                ja=f"「{match[0]}」は助詞「{particles[0]}」の誤変換ではありませんか。",
                en=f"Is {match[0]} the particle {particles[0]}, converted by mistake?",
            )
            yield Finding(Span(*match.span()), message, particles)
