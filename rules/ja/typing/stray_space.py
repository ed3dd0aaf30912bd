"""A space inside a word, as text that is pasted from a PDF has where its lines ended."""

import re
from collections.abc import Iterator

from analysis.ja.corpus import counts
from analysis.ja.window import Window, window_at
from analysis.ja.words import words
from analysis.prose import Role
from analysis.script import JAPANESE, is_hiragana, is_kanji
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_GAP = re.compile(f" (?<=[{JAPANESE}] )(?=[{JAPANESE}])")
_CONTEXT = 10
# How often the corpus must have a compound.
_ATTESTED = 5
# Suffixes that are set off after a name, or are words as well.
_STAND_ALONE = "様殿氏君著編訳作等他上下中内外目前後間時方人手家色物"
# Spaces that come closer than this part words on purpose: text for children, verse, a row of names.
_SHORTEST_LINE = 12


def _is_free_word(word: Word, length: int) -> bool:
    return len(word.text) >= max(length, 2) and bool(word.lemma) and not is_hiragana(word.text)


def _are_two_words(gap: Window, word: Word) -> bool:
    """データ ベース is two words as well as one, and so is a surname with a given name."""
    left, right, at = gap.before, gap.after, gap.word.start
    are_free = _is_free_word(left, at - word.start) and _is_free_word(right, word.end - at)
    follows_particle = left.pos == "助詞" and left.start == word.start and right.is_content
    has_name = word.usage == "人名" or ("人名" in (left.usage, right.usage) and len(left.text) > 1)
    return are_free or follows_particle or has_name


def _ends_compound(stem: Word, last: Word) -> bool:
    """The dictionary has 可能性 and 形容詞 as two words each, though the last cannot stand alone."""
    is_bound = len(last.text) == 1 and is_kanji(last.text) and last.text not in _STAND_ALONE
    if not is_bound or stem.pos not in ("名詞", "形状詞") or stem.subpos in ("固有名詞", "数詞"):
        return False
    return counts([[stem.text, last.text]])[0] >= _ATTESTED


def _split_word(paragraph: Paragraph, at: int) -> Span | None:
    """The word that the text has once the space is taken out, if the space lies inside one."""
    text, gap = paragraph.text, window_at(paragraph, at)
    start = max(gap.sentence.start, at - _CONTEXT)
    closed = words(text[start:at] + text[at + 1 : at + 1 + _CONTEXT], start)
    n = next(n for n, word in enumerate(closed) if word.end > at)
    before, word = closed[n - 1], closed[n]
    if word.start < at:
        return Span(word.start, word.end + 1) if word.lemma and not _are_two_words(gap, word) else None
    ends_verb = before.form.startswith(("連用形", "未然形")) and before.pos == "動詞" and word.is_function
    ends_noun = gap.after.text == word.text and len(before.text) > 1 and _ends_compound(before, word)
    return Span(before.start, word.end + 1) if ends_verb or ends_noun else None


@rule(
    "JA249",
    "stray-space",
    Severity.INFORMATION,
    why=Text(
        ja="語の途中にスペースが入っています。PDFなどから貼り付けると、元の行末がスペースになって残ります。",
        en="A space stands inside a word. Text that is pasted from a PDF has one where each line ended.",
    ),
    how=Text(
        ja="姓と名の間、カタカナの複合語の区切り、分かち書きは指摘しません。",
        en="Spaces in a person's name, between loanwords and throughout a text are left alone.",
    ),
    wrong=["会議の資 料を配ります。", "手順を説明し ます。"],
    right=["講師は佐藤 花子さんです。", "コントロール パネルを開く。", "# 目 次"],
)
def stray_space(paragraph: Paragraph) -> Iterator[Finding]:
    text = paragraph.text
    gaps = [gap.start() for gap in _GAP.finditer(text)] if paragraph.prose.role in (Role.BODY, Role.ITEM) else []
    for n, at in enumerate(gaps):
        is_spaced_out = any(0 < abs(other - at) < _SHORTEST_LINE for other in gaps[max(0, n - 1) : n + 2])
        is_in_sentence = window_at(paragraph, at).sentence.text.endswith(("。", "．"))
        if is_in_sentence and not is_spaced_out and (span := _split_word(paragraph, at)):
            old = span.cut(text)
            message = Text(ja=f"「{old}」の途中にスペースがあります。", en=f"There is a space inside {old}.")
            yield Finding(span, message, (old.replace(" ", ""),))
