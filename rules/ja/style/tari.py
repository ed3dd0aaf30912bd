"""たり without its partner."""

import re
from collections.abc import Iterator

from analysis.clause import Link
from analysis.ja.conjugation import joined
from analysis.ja.inflection import inflected
from analysis.ja.window import Window, windows
from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.ja.whole_sentence import is_set_apart, shown
from rules.rule import rule

_TARI = re.compile("[ただ]り")
_SO_FORTH = re.compile("[ただ]り|など|等|とか|といった").search
_NOMINALISERS = ("事", "時", "場合", "為", "様", "際", "必要")


def _partner(sentence: Sentence, tari: Word) -> Word | None:
    """The verb that stands in parallel: the next, but for those that modify one of its nouns."""
    for clause in sentence.clauses:
        predicate = clause.predicate
        verb = next((word for word in reversed(predicate.head.words) if word.pos == "動詞"), None)
        noun = next((word for word in sentence.words if word.start >= predicate.end), None)
        is_nominalised = "の" in predicate.tail.text or not noun or noun.lemma in _NOMINALISERS
        modifies = clause.link is Link.RELATIVE and not is_nominalised
        tells_how = predicate.text.endswith(("て", "で")) and clause.link is Link.CHAINED  # まとめて送る
        if predicate.start > tari.start and not modifies and not tells_how:
            return verb
    return None


def _with_tari(sentence: Sentence, verb: Word) -> tuple[Span, tuple[str, ...]]:
    """聴きます gives 聴いたりします."""
    window = Window(sentence, sentence.words.index(verb))
    if window.after.lemma in ("れる", "られる", "せる", "させる"):
        window = Window(sentence, window.number + 1)
    last, after = window.word, window.after if window.after.is_function else None
    stem, span = joined(last, "たり"), Span(verb.start, (after or last).end)
    kept = span.cut(sentence.prose.text)[: last.start - verb.start]
    return span, (kept + stem + "".join(inflected("する", last, after)),) if stem and verb.lemma != "出来る" else ()


@rule(
    "JA171",
    "lone-tari",
    Severity.INFORMATION,
    why=Text(
        ja="動作を並べる「たり」は、「読んだり書いたりする」のように繰り返します。片方だけでは、どこまでが並列なのか分かりにくくなります。",
        en="たり that lists actions is repeated, as in 読んだり書いたりする. Alone, it hides where the list ends.",
    ),
    how=Text(
        ja="一つの例を挙げる「遅れたりする」は指摘しません。",
        en="遅れたりする, which gives one example, is left alone.",
    ),
    wrong=["週末は山に登ったり、川で泳ぎます。"],
    right=["週末は山に登ったり、川で泳いだりします。", "電車が遅れたりすると困る。"],
)
def lone_tari(paragraph: Paragraph) -> Iterator[Finding]:
    text = paragraph.text
    for _, window in windows(paragraph, _TARI):
        tari, sentence, after = window.word, window.sentence, window.after
        follows_verb = window.before.pos == "動詞" or window.before.lemma in ("れる", "られる", "せる", "させる")
        is_closed = after.is_function or "為る" in (after.lemma, window.near(2).lemma if after.is_punctuation else "")
        if tari.pos != "助詞" or not follows_verb or is_closed or after.lemma in ("出来る", "致す"):
            continue
        has_partner = _SO_FORTH(text, tari.end, sentence.end) or any(
            word.pos == "助詞" and word.lemma == "たり" for word in sentence.words[: window.number]
        )
        verb = None if has_partner or is_set_apart(paragraph, tari) else _partner(sentence, tari)
        if verb and verb.lemma != "有る":
            span, candidates = _with_tari(sentence, verb)
            first, second = (
                shown(next(one for one in sentence.bunsetsu if one.end > word.start)) for word in (tari, verb)
            )
            message = Text(
                ja=f"「{first}」と並ぶ「{second}」に「たり」がありません。",
                en=f"{first} has たり, but {second} has none.",
            )
            yield Finding(span, message, candidates)
