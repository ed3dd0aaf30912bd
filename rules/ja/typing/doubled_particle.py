"""A particle typed twice."""

import re
from collections.abc import Iterator

from analysis.ja.window import window_at
from analysis.script import is_hiragana
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_DOUBLED = re.compile(r"([をがにのはへとで]) ?\1(?: ?\1)*")


def _is_whole_word(head: Word) -> bool:
    """Whether particles can follow it, and it is no lone kana from a word that the tagger has missed."""
    is_scrap = len(head.text) == 1 and is_hiragana(head.text) and not head.is_function
    return head.pos in ("名詞", "代名詞", "接尾辞", "助詞") and not is_scrap


def _starts_a_word(character: str, word: Word) -> bool:
    return not is_hiragana(character) or len(word.text) > 1 or word.lemma in ("為る", "は")


def _is_slip(paragraph: Paragraph, match: re.Match[str]) -> bool:
    """Whether the kana are particles after a word of their own, and not part of ものの or 庭ににわとり."""
    if match[1] == "を":
        return True
    (start, end), text = match.span(), paragraph.text
    before, after = text[start - 1 : start], text[end : end + 1]
    if before in "「『（(、。―…！？\u3000" or match[0].count(match[1]) > 2:
        return False
    window, second = window_at(paragraph, start), window_at(paragraph, end - 1).word
    first = window.word
    if first.start < start:
        # The tagger knows the words that end in these kana, such as 最も and もの; few of them take a particle.
        return first.end < end == second.end and match[1] == "に" and first.pos in ("副詞", "接続詞")
    if not (is_hiragana(before) or is_hiragana(after)):
        return first.end <= end
    # Among hiragana, either kana may belong to a word that the tagger has missed.
    is_bounded = _is_whole_word(window.before) and _starts_a_word(after, window_at(paragraph, end).word)
    is_pronoun = first.subpos == "準体助詞"  # the first の of 赤いのの値段
    return is_bounded and second.end == end and not is_pronoun and not paragraph.in_quotation(first)


@rule(
    "JA208",
    "doubled-particle",
    Severity.ERROR,
    why=Text(
        ja="同じ助詞が続いています。文を書き直したときの消し忘れで起きやすい誤りです。",
        en="The same particle stands twice in a row, often left over from rewriting the sentence.",
    ),
    wrong=["手紙をを書きます。", "風がが強くなった。", "机のの上に置く。", "これはは大切です。", "さらにに続ける。"],
    right=[
        "手紙を書きます。",
        "努力したものの届かなかった。",
        "庭ににわとりがいる。",
        "太もも周りを測る。",
        "もも肉を焼く。",
        "赤いのの値段を聞く。",
        "家族とともに暮らす。",
    ],
)
def doubled_particle(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _DOUBLED.finditer(paragraph.text):
        if _is_slip(paragraph, match):
            particle = match[1]
            message = Text(ja=f"助詞「{particle}」が重なっています。", en=f"The particle {particle} is doubled.")
            certain = particle == "を"
            yield Finding(Span(*match.span()), message, (particle,), certain, None if certain else Severity.WARNING)
