"""House styles for kanji, kana and the width of letters."""

import re
import unicodedata
from collections.abc import Iterator

from analysis.ja.variants import origin
from analysis.ja.window import Window, window_at, windows
from analysis.script import KANJI, KATAKANA, has_kanji
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.matching import matches
from rules.ja.tables import joyo_kanji, listed
from rules.rule import rule

_KANJI = re.compile(f"[{KANJI}]")
_SHORT_ENDING = re.compile(f"(?<=[{KATAKANA}]{{2}})[カガサザタダナバパマヤャラワ](?![ー])")
_LONG_IN_ENGLISH = ("er", "or", "ar")
_FULL_WIDTH = re.compile("[０-９Ａ-Ｚａ-ｚ]+(?:[．，][０-９]+)*")


@rule(
    "JA127",
    "non-joyo-kanji",
    Severity.INFORMATION,
    why=Text(
        ja="常用漢字表（2010年）にない漢字です。仮名で書くか、言い換えてください。",
        en="This kanji is not in the 2010 table of kanji for general use. Write the word in kana or choose another.",
    ),
    how=Text(
        ja="固有名詞は指摘しません。使ってよい漢字は`allow`に並べます。",
        en="Names are left alone, and so are the kanji in `allow`.",
    ),
    wrong=["嘘をついてはいけない。", "説明に齟齬がある。"],
    right=["うそをついてはいけない。", "伊藤さんに会う。"],
    on_by_default=False,
)
def non_joyo_kanji(paragraph: Paragraph, allow: tuple[str, ...] = ()) -> Iterator[Finding]:
    outside = set(_KANJI.findall(paragraph.text)) - joyo_kanji() - set("".join(allow))
    places = (at for at, character in enumerate(paragraph.text) if character in outside) if outside else ()
    for word in dict.fromkeys(window_at(paragraph, at).word for at in places):
        glossed = paragraph.text.startswith(word.reading, word.end + 1)
        if not (word.is_name or glossed or paragraph.in_quotation(word)):
            kanji = "".join(dict.fromkeys(character for character in word.text if character in outside))
            message = Text(
                ja=f"「{kanji}」は常用漢字表にありません。", en=f"{kanji} is not among the kanji for general use."
            )
            yield Finding(Span.of(word), message, () if has_kanji(word.reading) else (word.reading,))


def _is_function_word(window: Window) -> bool:
    word, before = window.word, window.before
    if word.lemma in listed("kana-always"):
        in_compound = word.pos == "名詞" and (before.pos == "名詞" or has_kanji(window.after.text[:1]))
        return not in_compound
    if word.lemma in listed("kana-after-te"):
        return before.text in ("て", "で") and before.subpos == "接続助詞"
    formal = word.lemma in listed("kana-formal-nouns") and len(word.text) == 1 and window.after.pos != "名詞"
    is_modified = before.form.startswith("連体形") or (word.lemma == "為" and before.text in ("の", "その", "この"))
    return formal and is_modified


@rule(
    "JA128",
    "kana-preferred",
    Severity.INFORMATION,
    why=Text(
        ja="形式名詞や補助動詞、一部の副詞と接続詞は、平仮名で書くと読みやすくなります。",
        en="Formal nouns, auxiliary verbs and some adverbs and conjunctions read better in hiragana.",
    ),
    how=Text(
        ja="漢字のままにする語は`allow`に並べます。",
        en="The words in `allow` stay in kanji.",
    ),
    wrong=["予め電源を切って下さい。", "保存する事が出来ます。"],
    right=["あらかじめ電源を切ってください。", "水を下さい。", "事の起こりを話す。", "出来事を記す。"],
    on_by_default=False,
)
def kana_preferred(paragraph: Paragraph, allow: tuple[str, ...] = ()) -> Iterator[Finding]:
    for _, window in windows(paragraph, _KANJI):
        word = window.word
        if _is_function_word(window) and word.base not in allow and not paragraph.in_quotation(word):
            message = Text(
                ja=f"「{word.text}」は平仮名で「{word.reading}」と書きます。",
                en=f"Write {word.text} as {word.reading}.",
            )
            yield Finding(Span.of(word), message, (word.reading,))


@rule(
    "JA131",
    "final-long-vowel",
    Severity.INFORMATION,
    why=Text(
        ja="英語の語尾が-er、-or、-arの外来語は、末尾の長音符号を省かずに書きます。",
        en="A loanword from English -er, -or or -ar keeps its final long-vowel mark.",
    ),
    wrong=["サーバとプリンタをつなぐ。"],
    right=["サーバーとプリンターをつなぐ。", "データをメモリに置く。", "エンジニアがドアを開ける。"],
    on_by_default=False,
)
def final_long_vowel(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _SHORT_ENDING.finditer(paragraph.text):
        window = window_at(paragraph, match.start())
        word = window.word
        if word.end != match.end() or word.is_name or word.text in listed("short-loanwords"):
            continue
        foreign = origin(word.text)
        if (
            foreign.endswith(_LONG_IN_ENGLISH)
            and origin(word.text + "ー") == foreign
            and not paragraph.in_quotation(word)
        ):
            yield Finding(
                Span.of(word),
                Text(ja="末尾の長音符号を省かずに書きます。", en="Keep the final long-vowel mark."),
                (word.text + "ー",),
            )


@rule(
    "JA132",
    "full-width-alphanumeric",
    Severity.INFORMATION,
    why=Text(
        ja="算用数字とアルファベットは、半角で書きます。", en="Arabic numerals and Latin letters are set in half width."
    ),
    wrong=["ＵＳＢの端子が２つある。"],
    right=["USBの端子が2つある。"],
    on_by_default=False,
)
def full_width_alphanumeric(paragraph: Paragraph) -> Iterator[Finding]:
    message = Text(ja="英数字は半角で「{new}」と書きます。", en="Write {new} in half width.")
    return matches(paragraph, _FULL_WIDTH, message, lambda old: unicodedata.normalize("NFKC", old))
