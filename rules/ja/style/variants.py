"""One word in two spellings."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache, partial

from analysis.document import Document, Use
from analysis.index import Keyword
from analysis.ja.variants import compounds, latin_spellings, loanwords, respelled, spellings
from analysis.script import is_katakana, kanji_of
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.majority import commonest, departures
from rules.ja.tables import listed
from rules.rule import rule

# Edited prose moves between kanji and kana for rhythm, so only a clear habit makes the exception a slip.
_CLEAR_HABIT = 4
_DIGITS = re.compile("[0-9０-９]+")
_FULL_WIDTH = str.maketrans("0123456789", "０１２３４５６７８９")


@lru_cache(maxsize=4_000)
def _habit_needed(key: str, a: str, b: str) -> int:
    """How many times commoner one spelling must be for the other to be reported; 0 if they may be two words."""
    if is_katakana(a) and is_katakana(b):
        return 1
    first, second = kanji_of(a), kanji_of(b)
    if first and first == second:
        return 1
    if key.partition(" ")[2] in listed("two-senses") or not (set(first) < set(second) or set(second) < set(first)):
        return 0
    return 2 if first and second else _CLEAR_HABIT


def _respelled(rare: str, usual: str, use: Use) -> str:
    return respelled(use.text, rare, usual)


def _standardness(key: str, spelling: str) -> int:
    """UniDic's lemma has the standard okurigana, 取り組む and 行う. A loanword's standard keeps its long vowels."""
    return spelling.count("ー") if is_katakana(spelling) else spelling == key.partition(" ")[2]


def _word_variants(document: Document, key: str, strict: bool) -> Iterator[Finding]:
    counts = document.index.shelf(spellings).counts[key]
    for rare, count in counts.items():
        rivals = [
            other
            for other, n in counts.items()
            if n >= count and other != rare and (habit := _habit_needed(key, rare, other))
            if strict or n >= habit * count
        ]
        if (
            rivals
            and (usual := commonest(document, spellings, key, [rare, *rivals], partial(_standardness, key))) != rare
        ):
            mend = partial(_respelled, rare, usual)
            yield from departures(document, spellings, key, rare=rare, usual=usual, mend=mend)


def _compound_variants(document: Document, key: str) -> Iterator[Finding]:
    counts = document.index.shelf(compounds).counts[key]
    usual = max(counts, key=counts.__getitem__)
    for rare, count in counts.items():
        # A compound that was once spelled out is rightly short from then on.
        if counts[usual] >= 2 * count and (rare != key or usual.replace("用", "", 1) == key):
            yield from departures(document, compounds, key, rare=rare, usual=usual)


@rule(
    "JA106",
    "spelling-variant",
    Severity.INFORMATION,
    why=Text(
        ja="同じ語の書き方が文書の中で分かれていると、別のものを指すように見え、検索からも漏れます。",
        en="One word written in two ways looks like two things, and escapes a search.",
    ),
    how=Text(
        ja="送り仮名、カタカナ、漢字と仮名、複合語の形を比べ、多く使われているほうを提案します。漢字と仮名のゆれは、"
        "一方が明らかに多いときだけ指摘します。`strict`を有効にすると、回数の差にかかわらず指摘します。",
        en="Okurigana, katakana, kanji or kana and the shape of compounds are compared, and the commoner form is "
        "proposed. Kanji against kana is reported only where one clearly prevails, unless `strict` is set.",
    ),
    wrong=[
        "申し込みは今日までです。申し込みの後に申込みの控えが届きます。",
        "点検を行う。清掃も行う。昨日は修理を行なった。",
        "インタフェースを決める。インタフェースは小さい。インターフェイスを公開する。",
        "子どもが走る。子どもが笑う。子供が眠る。",
        "検索機能を作る。検索機能は速い。検索のための機能を試す。",
    ],
    right=[
        "申し込みは今日までです。申し込みには申込書が要ります。",
        "ビルの屋上でビールを飲む。ビルは高い。",
        "空を見る。海を見る。山を見る。星を見る。試してみる。",
        "検索機能を作る。検索機能は速い。検索および機能の一覧を示す。",
        "サービス利用を始める。サービス利用は無料だ。サービスに関する利用者の声を聞く。",
    ],
)
def spelling_variant(document: Document, strict: bool = False) -> Iterator[Finding]:
    yield from document.by_key(spellings, _word_variants, strict)
    yield from document.by_key(compounds, _compound_variants)


def _digits(paragraph: Paragraph) -> Iterator[Keyword]:
    """Numbers by width. Many houses set one digit in full width and more in half, so those are kept apart."""
    if paragraph.language == "ja" and not paragraph.prose.quoted:
        for match in _DIGITS.finditer(paragraph.text):
            around = paragraph.text[max(0, match.start() - 1) : match.end() + 1]
            if not (match[0].isascii() and re.search("[!-/:-~]", around)) and match.start():
                width = "half" if match[0].isascii() else "full"
                yield Keyword("one" if len(match[0]) == 1 else "more", width, Span(*match.span()))


def _in_width(width: str, use: Use) -> str:
    return use.text.translate(_FULL_WIDTH) if width == "full" else unicodedata.normalize("NFKC", use.text)


def _digit_widths(document: Document, key: str) -> Iterator[Finding]:
    counts = document.index.shelf(_digits).counts[key]
    rare, usual = sorted(counts, key=counts.__getitem__)
    if counts[usual] >= _CLEAR_HABIT * counts[rare]:
        name = "全角" if usual == "full" else "半角"
        message = Text(ja=f"この文書の数字は、ほとんどが{name}です。", en=f"Most digits here are {usual}-width.")
        mend = partial(_in_width, usual)
        yield from departures(document, _digits, key, rare=rare, usual=usual, message=message, mend=mend)


def _is_case_slip(rare: str, usual: str, counts: dict[str, int]) -> bool:
    # A word in small letters beside a name is often its command or keyword: git and Git, null and NULL.
    if rare.islower() or usual.islower():
        return counts[usual] > counts[rare] == 1 and not (usual.islower() or usual.isupper() or usual.istitle())
    return counts[usual] > counts[rare] and len(rare) > 2


def _latin_variants(document: Document, key: str) -> Iterator[Finding]:
    counts = document.index.shelf(latin_spellings).counts[key]
    usual = commonest(document, latin_spellings, key, counts)
    for rare in counts.keys() - {usual}:
        if rare.isascii() != usual.isascii() or _is_case_slip(rare, usual, counts):
            yield from departures(document, latin_spellings, key, rare=rare, usual=usual)


def _loanword_scripts(document: Document, key: str) -> Iterator[Finding]:
    counts = document.index.shelf(loanwords).counts[key]
    usual = commonest(document, loanwords, key, counts)
    for rare in counts:
        if bool(is_katakana(rare)) != bool(is_katakana(usual)):
            yield from departures(document, loanwords, key, rare=rare, usual=usual)


@rule(
    "JA109",
    "latin-variant",
    Severity.INFORMATION,
    why=Text(
        ja="同じ英単語の大文字と小文字や、英数字の全角と半角が、文書の中で分かれています。",
        en="One Latin word differs in case, or letters and digits differ in width, within the document.",
    ),
    how=Text(
        ja="`katakana`を有効にすると、同じ語のカタカナ表記と英字表記も比べます。",
        en="With `katakana`, a loanword in katakana is compared with its Latin spelling too.",
    ),
    wrong=[
        "GitHubに置く。GitHubで読む。Githubから取る。",
        "APIを呼ぶ。ＡＰＩは速い。",
        "卵を2個、皿を3枚、箸を4膳、鍋を1つ、椀を５つ使う。",
    ],
    right=["Gitを入れる。Gitは速い。端末でgitと打つ。", "Pythonを使う。Pythonの入手先はpython.orgです。"],
)
def latin_variant(document: Document, katakana: bool = False) -> Iterator[Finding]:
    yield from document.by_key(latin_spellings, _latin_variants)
    yield from document.by_key(_digits, _digit_widths)
    if katakana:
        yield from document.by_key(loanwords, _loanword_scripts)
