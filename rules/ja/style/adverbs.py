"""An adverb without the ending that it calls for."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from analysis.bunsetsu import Bunsetsu
from analysis.clause import Link
from analysis.ja.clauses import own_words
from analysis.ja.window import Window, windows
from analysis.script import is_hiragana
from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.ja.tables import table
from rules.ja.whole_sentence import is_finished, is_set_apart, shown
from rules.rule import rule

# 意を決して, 彼にたいして, 一概にして, たとえようもない, ろくにん, やたら滅多に.
_NAMESAKES = re.compile(
    "(?<=[意死否敗]を)決|(?<=に)たいして|一概にし|たとえよう|ろくにん|もし[切き]れ|(?<=やたら)"
).match


class _Call(NamedTuple):
    """What a group of adverbs calls for."""

    name: Text
    lemmas: frozenset[str]
    pattern: re.Pattern[str]
    sentences: int
    needs_argument: bool
    stops_at_contrast: bool


@cache
def _adverbs() -> tuple[re.Pattern[str], dict[str, _Call]]:
    calls: dict[str, _Call] = {}
    for group in table("grammar")["adverbs"]:
        lemmas, pattern = frozenset(group["lemmas"].split()), re.compile(group["pattern"])
        flags = group.get("needs-argument", False), group.get("stops-at-contrast", False)
        call = _Call(Text(**group["calls"]), lemmas, pattern, group.get("sentences", 1), *flags)
        calls |= dict.fromkeys(group["words"].split(), call)
    return re.compile("|".join(sorted(calls, key=len, reverse=True))), calls


def _is_adverb(window: Window, end: int) -> bool:
    """Not 解決して, たとえ話, もしくは or 少しもらう: it starts and ends where bunsetsu do."""
    word = window.word
    spans = [Span.over(own) for one in window.sentence.bunsetsu if (own := own_words(one))]
    is_whole = any(span.start == word.start for span in spans) and any(span.end == end for span in spans)
    is_modified = window.before.text == "の" or window.before.form.startswith("連体形")  # 昨日の夢にも
    is_namesake = bool(_NAMESAKES(window.sentence.prose.text, word.start))
    if word.text == "もし" and not (window.before.is_function or window.before.is_punctuation):
        is_namesake = bool(is_hiragana(window.before.text[-1:])) and window.before.pos in ("動詞", "名詞")  # 驚きもし
    return is_whole and word.pos != "動詞" and not (word.pos == "名詞" and is_modified) and not is_namesake


def _reach(sentence: Sentence, start: int, call: _Call) -> list[Bunsetsu]:
    """The bunsetsu that could answer an adverb, in order."""
    later = [clause for clause in sentence.clauses if clause.predicate.start >= start]
    contrast = next((clause for clause in later if clause.link is Link.CONTRASTED), None)
    end = contrast.predicate.end if contrast and call.stops_at_contrast else sentence.end
    return sorted((one for clause in later for one in clause.bunsetsu if start <= one.start < end), key=Span.of)


def _answers(words: Sequence[Word], call: _Call) -> bool:
    text = "".join(word.text for word in words)
    return any(word.lemma in call.lemmas for word in words) or bool(call.pattern.search(text))


@rule(
    "JA170",
    "unanswered-adverb",
    Severity.INFORMATION,
    why=Text(
        ja="「決して…ない」「なぜなら…からだ」「たとえ…ても」のように、決まった言い方で受ける副詞があります（副詞の呼応）。"
        "受ける言葉がないと、読み手は逆の意味に取ったり、続きを待ったりします。",
        en="Some adverbs call for an ending: 決して…ない, なぜなら…からだ, たとえ…ても. "
        "Without it, the reader takes the opposite sense or waits for more.",
    ),
    wrong=["この店はめったに休みます。", "傘を持って出た。なぜなら、空が暗かった。", "たとえ雨が降れば、試合は行う。"],
    right=["この店はめったに休みません。", "傘を持って出た。なぜなら、空が暗かったからだ。", "問題を解決して帰った。"],
)
def unanswered_adverb(paragraph: Paragraph) -> Iterator[Finding]:
    pattern, calls = _adverbs()
    for match, window in windows(paragraph, pattern):
        adverb, sentence, call = match[0], window.sentence, calls[match[0]]
        if not is_finished(sentence) or is_set_apart(paragraph, window.word) or not _is_adverb(window, match.end()):
            continue
        reach = _reach(sentence, match.end(), call)
        if call.needs_argument and not any(one.tail.text in ("が", "を") for one in reach):
            continue
        following = [other for other in paragraph.sentences if other.start > sentence.start][: call.sentences - 1]
        is_answered_later = any(_answers(other.words[-6:], call) for other in following)
        if reach and not _answers([word for one in reach for word in own_words(one)], call) and not is_answered_later:
            message = Text(
                ja=f"「{adverb}」を受ける{call.name.ja}がないまま、「{shown(reach[-1])}」と結んでいます。",
                en=f"{adverb} calls for {call.name.en}, but the clause ends in {shown(reach[-1])}.",
            )
            yield Finding(Span(*match.span()), message)
