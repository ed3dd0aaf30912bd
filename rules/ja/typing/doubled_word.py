"""A word or phrase typed twice."""

import re
from collections.abc import Iterator, Sequence

from analysis.ja.variants import origin
from analysis.ja.window import Window, window_at
from analysis.script import HIRAGANA, JAPANESE, is_hiragana, is_katakana
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_TWICE = re.compile(f"(?=([{JAPANESE}]{{2,10}}?)\\1)")
_GOES_ON_IN_KANA = re.compile(f"[{HIRAGANA}]").match
_GRAMMATICAL = frozenset({"為る", "出来る", "居る", "有る", "事", "為", "様", "物", "つく", "付く", "因る", "下さる"})
# 出たり入ったりしたりして, あるにはあるにしても.
_REPEATS_BY_NATURE = re.compile("[ただ]りし|は.+に|には.+|.+には|とか|やら|だの").fullmatch
_LIGHT_VERBS = ("為る", "出来る")


def _is_count_or_call(word: Word) -> bool:
    """一つ一つ, はいはい, ねえねえ."""
    return word.subpos in ("数詞", "終助詞") or word.pos in ("感動詞", "記号")


def _takes_light_verb(word: Word) -> bool:
    """保存 in 保存するする, and を in 話をするする; elsewhere するする is mimetic."""
    return word.usage.startswith("サ変") or word.text in ("を", "に", "と", "が")


def _is_polite_ending(before: Word, after: Word) -> bool:
    """行きますます。, and not the adverb of ますます寒い."""
    return bool(before.form) and (after.is_punctuation or after.is_function)


def _can_bear_function_word(word: Word) -> bool:
    """Loose hiragana may be a scrap of a word that the tagger has missed."""
    is_scrap = is_hiragana(word.text) and not word.form and not word.is_function
    return bool(word.pos) and not word.is_punctuation and not is_scrap


def _is_doubled_grammar(before: Word, unit: Sequence[Word], after: Word) -> bool:
    """明日からから, 読んでいるいる."""
    first = unit[0]
    if first.lemma in _LIGHT_VERBS:
        return _takes_light_verb(before)
    if first.lemma == "ます" and not _is_polite_ending(before, after):
        return False
    enumerates = unit[-1].text in ("か", "も", "の", "など")
    is_main_verb = first.subpos == "非自立可能" and before.text not in ("て", "で")
    return _can_bear_function_word(before) and not enumerates and not is_main_verb


def _is_doubled_argument(before: Word, unit: Sequence[Word]) -> bool:
    """画面を画面を. After another noun, the first is the end of a compound."""
    return unit[0].pos == "名詞" and unit[-1].text in ("を", "が", "は") and before.pos != "名詞"


def _is_doubled_loanword(before: Word, word: Word, after: Word) -> bool:
    """ファイルファイルを; mimetic words are short, and have no foreign origin."""
    is_loanword = len(word.text) > 3 and bool(origin(word.text))
    return is_loanword and not is_katakana(before.text) and bool(_GOES_ON_IN_KANA(after.text))


def _is_doubled_verbal_noun(before: Word, word: Word, after: Word) -> bool:
    """保存保存する."""
    return word.usage == "サ変可能" and before.pos != "名詞" and after.lemma in _LIGHT_VERBS


def _is_slip(before: Word, unit: Sequence[Word], after: Word) -> bool:
    """Japanese repeats adverbs, adjectives, calls and counts on purpose; it does not repeat grammar."""
    first = unit[0]
    if any(map(_is_count_or_call, unit)) or _REPEATS_BY_NATURE("".join(word.text for word in unit)):
        return False
    if all(word.is_function or word.lemma in _GRAMMATICAL for word in unit):
        return _is_doubled_grammar(before, unit, after)
    if len(unit) > 1:
        return _is_doubled_argument(before, unit)
    if first.pos == "連体詞":
        return first.text in ("この", "その")
    if is_katakana(first.text):
        return _is_doubled_loanword(before, first, after)
    return _is_doubled_verbal_noun(before, first, after)


def _is_mistaken_for_mimetic(before: Word, text: str) -> bool:
    """The tagger takes some doubled function words for one mimetic word: 保存するする, することこと, 明日からから."""
    follows_as_grammar = {"する": before.usage.startswith("サ変"), "こと": bool(before.form), "から": not before.form}
    return before.pos in ("名詞", "動詞") and follows_as_grammar.get(text, False)


def _words_between(first: Window, end: int) -> list[Word]:
    found = [first.word]
    while 0 <= found[-1].end < end:
        found.append(first.near(len(found)))
    return found if found[-1].end == end else []


@rule(
    "JA210",
    "doubled-word",
    Severity.WARNING,
    why=Text(
        ja="同じ語句が続けて入力されています。",
        en="The same word or phrase stands twice in a row.",
    ),
    how=Text(
        ja="「一つ一つ」のような意図した繰り返しは指摘しません。",
        en="Deliberate repetition, such as 一つ一つ, is left alone.",
    ),
    wrong=["結果を保存するする。", "このファイルファイルを開く。", "画面を画面を閉じる。", "明日からから始める。"],
    right=[
        "一人一人に配る。",
        "雨によりますます寒くなる。",
        "長い長い話だった。",
        "場面場面で使い分ける。",
        "母の母に会う。",
    ],
)
def doubled_word(paragraph: Paragraph) -> Iterator[Finding]:
    done = 0
    for match in _TWICE.finditer(paragraph.text):
        text, start = match[1], match.start()
        span = Span(start, start + 2 * len(text))
        first = window_at(paragraph, start)
        if start < done or first.word.start != start or text[0] * len(text) == text:
            continue
        both, unit = _words_between(first, span.end), _words_between(first, start + len(text))
        if len(both) == 1:
            slip = _is_mistaken_for_mimetic(first.before, text)
        else:
            slip = bool(both and unit) and _is_slip(first.before, unit, first.near(len(both)))
        is_mimetic = (
            text == "する" and not first.before.usage.startswith("サ変") and paragraph.text.startswith("と", span.end)
        )
        if (
            slip
            and not is_mimetic
            and not paragraph.in_quotation(span)
            and not paragraph.text.startswith(text, span.end)
        ):
            done = span.end
            yield Finding(span, Text(ja=f"「{text}」が重なっています。", en=f"{text} is doubled."), (text,))
