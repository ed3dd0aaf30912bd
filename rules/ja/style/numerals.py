"""Numbers and their counters."""

import re
import unicodedata
from collections.abc import Iterator
from functools import partial

from analysis.document import Document, Use
from analysis.index import Keyword
from analysis.ja.numbers import in_arabic, in_kanji
from analysis.ja.window import Window, window_at, windows
from analysis.script import is_kanji
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.majority import departures
from rules.ja.matching import matches
from rules.ja.tables import listed, mapping
from rules.rule import rule

_NUMBER = re.compile(
    "(?<![0-9０-９.,．，A-Za-z何数幾万億兆])(?:[0-9０-９]{1,4}|[一二三四五六七八九十百千]+)(?![0-9０-９.,．，万億兆〇])"
)
_IDIOMS = re.compile(f"(?<![0-9０-９.])(?:{'|'.join(mapping('kanji-numerals'))})(?![0-9０-９])")
_COUNTER_KA = re.compile("(?<=[0-9０-９一二三四五六七八九十百千数何])[ヵカヶケ箇個](?=[月所国年条])")
_BROKEN_NUMBER = re.compile(
    "(?<![0-9.,、])[0-9]{1,3}(?:(?:[，][0-9]{3})+(?![0-9，])|．[0-9]+(?![0-9．]))|(?<=[ぁ-鿿])0,[0-9]+(?![0-9,])"
)


def _is_in_a_name(first: Window, last: Window, arabic: bool) -> bool:
    """百年戦争, 二月堂, 第四艦隊. `first` and `last` are the ends of the number."""
    beyond = last.near(2).text
    in_compound = is_kanji(beyond) and beyond not in listed("after-counters")
    return last.after.is_name or first.before.is_name or (not arabic and (in_compound or first.before.text == "第"))


def _counted(paragraph: Paragraph) -> Iterator[Keyword]:
    """The facet of numbers with the word that they count. 一 is kept apart: 一度 is seldom a count."""
    is_own_japanese = paragraph.language == "ja" and not paragraph.prose.quoted
    for match, window in windows(paragraph, _NUMBER) if is_own_japanese else ():
        last = window_at(paragraph, match.end() - 1)
        counter, arabic = last.after, match[0].isdigit()
        counts = last.word.end == match.end() and window.word.subpos == "数詞" and counter.pos in ("名詞", "接尾辞")
        if counts and (arabic or in_arabic(match[0])) and not _is_in_a_name(window, last, arabic):
            span = Span(match.start(), counter.end)
            if not paragraph.in_quotation(span) and span.cut(paragraph.text) not in listed("set-numbers"):
                yield Keyword(counter.text, "arabic" if arabic else "one" if match[0] == "一" else "kanji", span)


def _converted(counter: str, use: Use) -> str:
    number = use.text.removesuffix(counter)
    return (in_kanji(int(number)) if number.isdigit() else in_arabic(number)) + counter


def _mixed(document: Document, counter: str) -> Iterator[Finding]:
    counts = document.index.shelf(_counted).counts[counter]
    rare, usual = sorted(("arabic", "kanji"), key=lambda kind: counts.get(kind, 0))
    if 0 < 2 * counts.get(rare, 0) <= counts.get(usual, 0):
        name = "算用数字" if usual == "arabic" else "漢数字"
        message = Text(
            ja=f"この文書では、「{counter}」の前の数を主に{name}で書いています。",
            en=f"Numbers before {counter} are mostly in {usual.replace('arabic', 'Arabic')} numerals here.",
        )
        mend = partial(_converted, counter)
        yield from departures(document, _counted, counter, rare=rare, usual=usual, message=message, mend=mend)


@rule(
    "JA108",
    "mixed-numerals",
    Severity.INFORMATION,
    why=Text(
        ja="同じものを数えるのに、算用数字と漢数字が混ざっています。",
        en="The same thing is counted in Arabic numerals here and in kanji there.",
    ),
    how=Text(
        ja="多く使われているほうを提案します。",
        en="The commoner way is proposed.",
    ),
    wrong=["箱が2個、袋が5個、缶が三個ある。"],
    right=["箱が2個、袋が5個、缶が3個ある。", "2度目も3度目も失敗したが、もう一度試す。"],
)
def mixed_numerals(document: Document) -> Iterator[Finding]:
    return document.by_key(_counted, _mixed)


def _one_is_a_quantity(text: str, span: Span, counter: str) -> bool:
    """一個 is, but not 一度, もう一個, 本の一冊 or 一個一個."""
    is_vague = text.startswith(("一", "二", "三"), span.end) or text.endswith(("もう", "の"), 0, span.start)
    return counter in "個件台枚本冊行" and not is_vague


@rule(
    "JA129",
    "numeral-style",
    Severity.INFORMATION,
    why=Text(
        ja="横書きでは、ほかの数に置き換えられる数量を算用数字で書き、「一時的」「第三者」のような熟語を漢数字で書きます。"
        "桁区切りと小数点は、半角のコンマとピリオドにします。",
        en="In horizontal text, quantities take Arabic numerals and set words such as 一時的 and 第三者 take kanji. "
        "Thousands and decimals are set off with a half-width comma and point.",
    ),
    wrong=["部品が十二個ある。", "1時的に止める。", "長さは2．5メートルだ。"],
    right=["部品が12個ある。", "一時的に止める。", "もう一度試す。", "数十個ある。"],
    on_by_default=False,
)
def numeral_style(paragraph: Paragraph) -> Iterator[Finding]:
    message = Text(ja="「{new}」と書きます。", en="Write {new}.")
    for counter, kind, span in _counted(paragraph):
        number = span.cut(paragraph.text).removesuffix(counter)
        is_quantity = kind == "kanji" or (kind == "one" and _one_is_a_quantity(paragraph.text, span, counter))
        if is_quantity and counter in listed("counters"):
            new = in_arabic(number) + counter
            yield Finding(span, Text(message.ja.format(new=new), message.en.format(new=new)), (new,))
    yield from matches(paragraph, _IDIOMS, message, mapping("kanji-numerals").__getitem__)
    yield from matches(
        paragraph, _BROKEN_NUMBER, message, lambda old: unicodedata.normalize("NFKC", old.replace(",", "."))
    )


@rule(
    "JA130",
    "counter-ka",
    Severity.INFORMATION,
    why=Text(
        ja="「3か月」「2か所」などの「か」は、平仮名で書きます。",
        en="The ka of counters such as 3か月 and 2か所 is written in hiragana.",
    ),
    wrong=["工事に3ヶ月かかる。"],
    right=["工事に3か月かかる。", "霞ヶ関で降りる。"],
    on_by_default=False,
)
def counter_ka(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _COUNTER_KA.finditer(paragraph.text):
        if not window_at(paragraph, match.start()).word.is_name:
            yield Finding(
                Span(*match.span()),
                Text(ja="助数詞の「か」は平仮名で書きます。", en="Write this ka in hiragana."),
                ("か",),
            )
