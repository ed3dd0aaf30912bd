"""A particle typed twice."""

import re
from collections.abc import Iterator

from analysis.ja.script import is_hiragana
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_DOUBLED = re.compile(r"([をがにのはへとで]) ?\1(?: ?\1)*")


def _is_slip(paragraph: Paragraph, match: re.Match[str]) -> bool:
    """Whether the kana are particles after a word of their own, and not part of ものの or 庭ににわとり."""
    if match[1] == "を":
        return True
    before, after = paragraph.text[match.start() - 1 : match.start()], paragraph.text[match.end() : match.end() + 1]
    if before in "「『（(、。" or is_hiragana(before) or is_hiragana(after) or match[0].count(match[1]) > 2:
        return False
    # The tagger knows the words that end in these kana, such as 最も and 並びに.
    first = paragraph.word_at(match.start())
    return first is not None and first[1].end <= match.start() + (first[1].start == match.start()) * len(match[0])


@rule(
    "JA208",
    "doubled-particle",
    Severity.ERROR,
    why=Text(
        ja="同じ助詞が続いています。文を書き直したときの消し忘れで起きやすい誤りです。",
        en="The same particle stands twice in a row, often left over from rewriting the sentence.",
    ),
    wrong=["手紙をを書きます。", "風がが強くなった。", "机のの上に置く。"],
    right=[
        "手紙を書きます。",
        "努力したものの届かなかった。",
        "庭ににわとりがいる。",
        "太もも周りを測る。",
        "もも肉を焼く。",
    ],
)
def doubled_particle(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _DOUBLED.finditer(paragraph.text):
        if _is_slip(paragraph, match):
            particle = match[1]
            message = Text(ja=f"助詞「{particle}」が重なっています。", en=f"The particle {particle} is doubled.")
            certain = particle == "を"
            yield Finding(Span(*match.span()), message, (particle,), certain, None if certain else Severity.WARNING)
