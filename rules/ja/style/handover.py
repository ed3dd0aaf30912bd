"""What to clear before a text goes out to its readers. Houses differ on each, so all are opt-in."""

import re
import unicodedata
from collections.abc import Iterator

from analysis.document import Document
from analysis.index import Keyword
from analysis.ja.latin import is_in_phrase, latin_words
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.matching import matches
from rules.ja.tables import listed
from rules.rule import rule

# What NEC and IBM added to JIS X 0208, and the other enclosed and squared characters of its kind.
_PLATFORM_DEPENDENT = re.compile("[①-⒛⓪-⓿❶-➓Ⅰ-ⅿ№℡〝〟㈠-㉃㉑-㊿㋐-㏿髙﨑德彅濵栁]")
_PLAIN_KANJI = dict(zip("髙﨑德彅濵栁〝〟", "高崎徳薙浜柳“”", strict=True))
_TODO = re.compile(
    r"(?<![A-Za-z0-9_])(?:TODO|FIXME|TBD|TBW|XXX(?=[:：]))(?![A-Za-z0-9_]| ?(?:リスト|アプリ|管理|コメント|項目))"
    r"|(?<=[【（(\[［★※])(?:要確認|要修正|要出典|要検討|未定稿|仮|あとで書く|後で書く|後日追記|執筆中)(?=[】）)\]］★:：。]|\Z)|〓+"
)
_is_abbreviation = re.compile("[A-Z]{3,6}").fullmatch
_GLOSS_FOLLOWS = re.compile(" ?(?:[(（:：]|と(?:は|いう|呼|略))").match
_IS_A_GLOSS = re.compile("(?:[(（]|以下、?|略して|[,，、:：] ?(?=.*[)）]))「? ?\\Z").search


def _portable(character: str) -> str:
    plain = _PLAIN_KANJI.get(character) or unicodedata.normalize("NFKC", character)
    is_circled = "CIRCLED" in unicodedata.name(character)
    return f"({int(unicodedata.numeric(character)) if plain == character else plain})" if is_circled else plain


@rule(
    "JA180",
    "platform-dependent",
    Severity.INFORMATION,
    why=Text(
        ja="丸数字、ローマ数字、「㈱」「㎡」などは機種依存文字です。古い文字コードを使うメールや業務システムでは、文字化けすることがあります。",
        en="Circled and Roman numerals, ㈱, ㎡ and their kin are not in JIS X 0208, "
        "and may be garbled by mail and business systems that use older encodings.",
    ),
    wrong=["㈱山川商事に送る。", "手順①を行う。"],
    right=["株式会社山川商事に送る。"],
    on_by_default=False,
)
def platform_dependent(paragraph: Paragraph) -> Iterator[Finding]:
    message = Text(ja="「{old}」は機種依存文字です。", en="{old} is a platform-dependent character.")
    return matches(paragraph, _PLATFORM_DEPENDENT, message, _portable)


def _abbreviations(paragraph: Paragraph) -> Iterator[Keyword]:
    text = paragraph.text
    for word in latin_words(text):
        if _is_abbreviation(word[0]):
            is_explained = _GLOSS_FOLLOWS(text, word.end()) or _IS_A_GLOSS(text, max(0, word.start() - 4), word.start())
            if is_explained or not is_in_phrase(word):
                yield Keyword(word[0], "explained" if is_explained else "bare", Span(*word.span()))


@rule(
    "JA183",
    "unexplained-abbreviation",
    Severity.INFORMATION,
    why=Text(
        ja="略語は、初めて使うところで「世界保健機関（WHO）」のように正式な名前を示します。",
        en="An abbreviation is spelled out where it is first used, as in 世界保健機関（WHO）.",
    ),
    how=Text(
        ja="URLやPDFのように広く知られたものと、`allow`に挙げたものは指摘しません。",
        en="Those that everyone knows, such as URL and PDF, and those in `allow` are left alone.",
    ),
    wrong=["来期からBCPを見直す。"],
    right=["来期から事業継続計画（BCP）を見直す。BCPは毎年改める。", "資料はPDFで配る。"],
    on_by_default=False,
)
def unexplained_abbreviation(document: Document, allow: tuple[str, ...] = ()) -> Iterator[Finding]:
    for word, uses in document.index.shelf(_abbreviations).counts.items():
        if "explained" not in uses and word not in listed("known-abbreviations") and word not in allow:
            first = document.uses(_abbreviations, word, "bare", 1)[0]
            message = Text(ja=f"略語「{word}」の説明がありません。", en=f"{word} is never spelled out.")
            yield Finding(first.span, message, placed=first.placed)


@rule(
    "JA184",
    "leftover-todo",
    Severity.INFORMATION,
    why=Text(
        ja="「TODO」「【要確認】」などの書きかけの印が、本文に残っています。",
        en="A note to oneself, such as TODO or 【要確認】, is still in the text.",
    ),
    wrong=["TODO: 図を差し替える。", "費用は3万円【要確認】です。"],
    right=["TODOリストを作る。", "<!-- TODO: 図を差し替える -->\n\n費用は3万円です。"],
    on_by_default=False,
)
def leftover_todo(paragraph: Paragraph) -> Iterator[Finding]:
    return matches(paragraph, _TODO, Text(ja="書きかけの印「{old}」が残っています。", en="{old} is left in the text."))
