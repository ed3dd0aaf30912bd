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


def _is_slip(before: Word, unit: Sequence[Word], after: Word) -> bool:
    """Japanese repeats adverbs, adjectives, calls and counts on purpose; it does not repeat grammar."""
    first, last = unit[0], unit[-1]
    if any(word.subpos == "数詞" or word.pos in ("感動詞", "記号") or word.subpos == "終助詞" for word in unit):
        return False
    if all(word.is_function or word.lemma in _GRAMMATICAL for word in unit):
        if first.lemma in ("為る", "出来る"):
            return before.usage.startswith("サ変") or before.text in ("を", "に", "と", "が")
        if first.lemma == "ます" and not (before.form and (after.is_punctuation or after.is_function)):
            return False
        attached = before.pos not in ("", "補助記号", "空白") and not (
            is_hiragana(before.text) and not before.form and not before.is_function
        )
        return (
            attached
            and last.text not in ("か", "も", "の", "など")
            and (first.subpos != "非自立可能" or before.text in ("て", "で"))
        )
    if len(unit) > 1:
        return first.pos == "名詞" and last.text in ("を", "が", "は") and before.pos != "名詞"
    if first.pos == "連体詞":
        return first.text in ("この", "その")
    if is_katakana(first.text):
        return (
            len(first.text) > 3
            and bool(origin(first.text))
            and not is_katakana(before.text)
            and bool(_GOES_ON_IN_KANA(after.text))
        )
    return first.usage == "サ変可能" and before.pos != "名詞" and after.lemma in ("為る", "出来る")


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
        ja="同じ語句が続けて入力されています。「一つ一つ」のような意図した繰り返しは指摘しません。",
        en="The same word or phrase stands twice in a row. Deliberate repetition, such as 一つ一つ, is left alone.",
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
        # The tagger takes some doubled function words for a mimetic one: することこと, 明日からから.
        if len(both) == 1 and text in ("する", "こと", "から") and first.before.pos in ("名詞", "動詞"):
            slip = (
                first.before.usage.startswith("サ変") if text == "する" else (text == "こと") == bool(first.before.form)
            )
        else:
            slip = bool(both and unit) and _is_slip(first.before, unit, first.near(len(both)))
        if slip and not paragraph.in_quotation(span) and not paragraph.text.startswith(text, span.end):
            done = span.end
            yield Finding(span, Text(ja=f"「{text}」が重なっています。", en=f"{text} is doubled."), (text,))
