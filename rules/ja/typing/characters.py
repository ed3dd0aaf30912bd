"""Characters that are not what they look like, or do not show at all."""

import re
import unicodedata
from collections.abc import Iterator

from analysis.ja.smoothness import gains
from analysis.ja.window import Window, window_at
from analysis.ja.words import words
from analysis.script import KANJI, KATAKANA, is_kanji, is_katakana
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.ja.matching import matches
from rules.ja.tables import mapping
from rules.rule import rule

_HALF_WIDTH = re.compile("(?=[｡-･]{0,3}[ｦ-ｯｱ-ﾝ])[｡-ﾟ]{2,}")
# Joiners are left to emoji and to the scripts that need them.
_INVISIBLE = re.compile(
    "[\x00-\x08\x0b\x0e-\x1f\x7f-\x84\x86-\x9f\u200b\u202a-\u202e\u2060\ufeff]+|(?<=[ぁ-鿿])[\u200c\u200d](?=[ぁ-鿿])"
)
_RADICAL = re.compile(f"[\u2f00-\u2fd5{''.join(mapping('radicals'))}]")
_SPACING_MARK = re.compile("[かきくけこさ-そたちつてとはひふへほカキクケコサ-ソタチツテトハヒフヘホウ][゛゜]")
_COMBINING = str.maketrans("゛゜", "\u3099\u309a")
_TO_KATAKANA = dict(zip("力工口夕卜二八一へべぺり―－‐−—", "カエロタトニハーヘベペリーーーーー", strict=True))
_TO_KANJI = dict(zip("カエロタトニハー", "力工口夕卜二八一", strict=True))
_LOOK_ALIKE = re.compile(
    f"(?<=[{KATAKANA}])[{''.join(_TO_KATAKANA)}](?![{KANJI}])|(?<![{KANJI}])[力工口夕卜二八](?=[{KATAKANA}])"
    f"|(?<![{KATAKANA}])[{''.join(_TO_KANJI)}ヘ](?![{KATAKANA}])"
)
# The tagger's cost falls by more than this when a word is whole again.
_CLEAR_GAIN = 5_000


def _normal(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


@rule(
    "JA214",
    "half-width-kana",
    Severity.INFORMATION,
    why=Text(
        ja="半角カタカナは読みにくく、全角で検索しても見つからないことがあります。",
        en="Half-width katakana is hard to read, and a search in full width may miss it.",
    ),
    wrong=["ﾃﾞｰﾀを保存する。"],
    right=["データを保存する。"],
)
def half_width_kana(paragraph: Paragraph) -> Iterator[Finding]:
    message = Text(ja="半角カタカナです。全角では「{new}」です。", en="Half-width katakana for {new}.")
    return matches(paragraph, _HALF_WIDTH, message, _normal, safe=True)


@rule(
    "JA215",
    "invisible-character",
    Severity.INFORMATION,
    why=Text(
        ja="制御文字やゼロ幅の文字は、画面には見えないまま検索や変換を妨げます。",
        en="Control and zero-width characters do not show, yet they defeat searches and converters.",
    ),
    how=Text(
        ja="強調の記号を効かせるために入れることもあるので、自動では削除しません。",
        en="Some are put in to make emphasis marks work, so they are not removed automatically.",
    ),
    wrong=["設定を\u200b保存する。", "設定を\x08保存する。"],
    right=["設定を保存する。"],
)
def invisible_character(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _INVISIBLE.finditer(paragraph.text):
        code = f"U+{ord(match[0][0]):04X}"
        message = Text(
            ja=f"見えない文字（{code}）が入っています。", en=f"There is an invisible character here ({code})."
        )
        yield Finding(Span(*match.span()), message, ("",))


@rule(
    "JA216",
    "radical-character",
    Severity.WARNING,
    why=Text(
        ja="漢字と同じ形をした部首用の文字です。PDFからコピーすると混ざりやすく、検索や読み上げで漢字として扱われません。",
        en="This is a radical that looks like a kanji. It comes with text copied from a PDF, "
        "and neither search nor speech takes it for the kanji.",
    ),
    wrong=["\u2f47本語の本を読む。"],
    right=["日本語の本を読む。"],
)
def radical_character(paragraph: Paragraph) -> Iterator[Finding]:
    message = Text(ja="漢字の「{new}」ではなく、部首用の文字です。", en="This is a radical, not the kanji {new}.")
    return matches(paragraph, _RADICAL, message, lambda old: mapping("radicals").get(old) or _normal(old), safe=True)


@rule(
    "JA217",
    "decomposed-dakuten",
    Severity.INFORMATION,
    why=Text(
        ja="濁点や半濁点が、仮名とは別の文字になっています。macOSのファイル名やPDFからコピーすると起きやすく、検索で見つからなくなります。",
        en="The dakuten is a character apart from its kana, as in text from macOS file names and PDFs. "
        "A search will not find the word.",
    ),
    wrong=["テ\u3099ータを保存する。", "テ゛ータを保存する。"],
    right=["データを保存する。"],
)
def decomposed_dakuten(paragraph: Paragraph) -> Iterator[Finding]:
    message = Text(ja="濁点や半濁点が仮名から分かれています。", en="The dakuten is apart from its kana.")
    for at in paragraph.prose.decomposed:
        yield Finding(Span(at, at + 1), message, (paragraph.text[at],), safe=True)
    for match in _SPACING_MARK.finditer(paragraph.text):
        if len(kana := unicodedata.normalize("NFC", match[0].translate(_COMBINING))) == 1:
            yield Finding(Span(*match.span()), message, (kana,))


def _completes_loanword(paragraph: Paragraph, at: int, new: str, word: Word) -> bool:
    """At the end of a loanword 力, 口 and へ are words of their own, unless the rest is no word without them."""
    if len(word.text) <= 2 or not is_katakana(word.text):
        return False
    if word.start < at < word.end - 1:
        return True
    if word.start != at and new != "ー":
        return False
    rest = window_at(paragraph, at + (1 if word.start == at else -1)).word
    return not rest.lemma or len(rest.text) < 3


def _stands_for_particle_he(window: Window) -> bool:
    """東京ヘ行く, 東京ヘの道."""
    goes_on_as_after_a_particle = window.after.pos == "動詞" or window.after.text == "の"
    return window.word.text == "ヘ" and window.before.pos == "名詞" and goes_on_as_after_a_particle


def _mends_a_word(paragraph: Paragraph, at: int, new: str) -> bool:
    now = window_at(paragraph, at).word
    if now.lemma and len(now.text) > 1:
        return False
    text, start = paragraph.text, max(0, at - 12)
    word = next(word for word in words(text[start:at] + new + text[at + 1 : at + 12], start) if word.end > at)
    if is_kanji(new):
        whole = len(word.text) > 1 and is_kanji(word.text) and not text[at - 1 : at].isdigit()
    else:
        whole = _completes_loanword(paragraph, at, new, word)
    return bool(whole and word.lemma and not word.is_name) and gains(text, Span(at, at + 1), [new])[new] > _CLEAR_GAIN


@rule(
    "JA218",
    "look-alike-character",
    Severity.WARNING,
    why=Text(
        ja="漢字の「力」とカタカナの「カ」、ダッシュと長音符号のように、形の似た別の文字が語の中に入っています。",
        en="A word holds a character that only looks right, such as the kanji 力 for the katakana カ, "
        "or a dash for the long-vowel mark.",
    ),
    wrong=["新しい力メラを買う。", "名前を入カする。", "デ－タを保存する。", "明日は東京ヘ行く。"],
    right=["新しいカメラを買う。", "ユーザ一覧を開く。", "三カ月かかる。", "サーバへデータを送る。"],
)
def look_alike_character(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _LOOK_ALIKE.finditer(paragraph.text):
        old, span = match[0], Span(*match.span())
        if old == "ヘ":
            new, wrong = "へ", _stands_for_particle_he(window_at(paragraph, span.start))
        else:
            new = _TO_KATAKANA.get(old) or _TO_KANJI[old]
            wrong = _mends_a_word(paragraph, span.start, new)
        if wrong and not paragraph.in_quotation(span):
            kind = (
                ("漢字", "kanji")
                if is_kanji(new)
                else ("カタカナ", "katakana")
                if is_katakana(new)
                else ("平仮名", "hiragana")
            )
            message = Text(
                ja=f"{kind[0]}の「{new}」に似た別の文字です。", en=f"This only looks like the {kind[1]} {new}."
            )
            yield Finding(span, message, (new,))
