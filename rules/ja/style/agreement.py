"""Words that call for something later in their sentence, and do not get it."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from analysis.brackets import bracket_pairs
from analysis.bunsetsu import Bunsetsu
from analysis.clause import Clause, Link
from analysis.ja.clauses import own_words
from analysis.ja.conjugation import joined
from analysis.ja.inflection import inflected
from analysis.ja.window import Window, windows
from analysis.script import is_hiragana
from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.ja.tables import table
from rules.rule import rule

_TARI = re.compile("[ただ]り")
_SO_FORTH = re.compile("[ただ]り|など|等|とか|といった").search
# 意を決して, 彼にたいして, 一概にして, たとえようもない, ろくにん, やたら滅多に.
_NAMESAKES = re.compile("(?<=[意死否敗]を)決|(?<=に)たいして|一概にし|たとえよう|ろくにん|(?<=やたら)").match
_NOMINALISERS = ("事", "時", "場合", "為", "様", "際", "必要")
_CLOSES_AS_NOUN = re.compile("から|ため|こと|[のん](?:だ|で)|わけ|もの").search
_DETERMINERS = ("この", "その", "あの", "どの", "こうした", "そうした", "これらの", "それらの", "そんな", "こんな")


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
    calls = {}
    for group in table("grammar")["adverbs"]:
        lemmas, pattern = frozenset(group["lemmas"].split()), re.compile(group["pattern"])
        flags = group.get("needs-argument", False), group.get("stops-at-contrast", False)
        call = _Call(Text(**group["calls"]), lemmas, pattern, group.get("sentences", 1), *flags)
        calls |= dict.fromkeys(group["words"].split(), call)
    return re.compile("|".join(sorted(calls, key=len, reverse=True))), calls


def _is_finished(sentence: Sentence) -> bool:
    """A sentence that trails off, asks or ends in a noun may leave its ending unsaid."""
    *_, last, stop = sentence.words[:1] + sentence.words
    return stop.text in "。．" and last.form.startswith(("終止形", "連体形", "命令形", "意志推量形"))


def _is_set_apart(paragraph: Paragraph, word: Word) -> bool:
    return any(pair.covers(word) for pair in bracket_pairs(paragraph.text))


def _is_adverb(window: Window, end: int) -> bool:
    """Not 解決して, たとえ話, もしくは or 少しもらう: it starts and ends where bunsetsu do."""
    word = window.word
    spans = [Span.over(own) for one in window.sentence.bunsetsu if (own := own_words(one))]
    is_whole = any(span.start == word.start for span in spans) and any(span.end == end for span in spans)
    is_modified = window.before.text == "の" or window.before.form.startswith("連体形")  # 昨日の夢にも
    is_namesake = _NAMESAKES(window.sentence.prose.text, word.start)
    if word.text == "もし" and not (window.before.is_function or window.before.is_punctuation):
        is_namesake = is_hiragana(window.before.text[-1:]) and window.before.pos in ("動詞", "名詞")  # 驚きもし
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


def _shown(bunsetsu: Bunsetsu) -> str:
    return bunsetsu.text.strip("、。，．,. 「」（）")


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
        if not _is_finished(sentence) or _is_set_apart(paragraph, window.word) or not _is_adverb(window, match.end()):
            continue
        reach = _reach(sentence, match.end(), call)
        if call.needs_argument and not any(one.tail.text in ("が", "を") for one in reach):
            continue
        following = [other for other in paragraph.sentences if other.start > sentence.start][: call.sentences - 1]
        is_answered_later = any(_answers(other.words[-6:], call) for other in following)
        if reach and not _answers([word for one in reach for word in own_words(one)], call) and not is_answered_later:
            message = Text(
                ja=f"「{adverb}」を受ける{call.name.ja}がないまま、「{_shown(reach[-1])}」と結んでいます。",
                en=f"{adverb} calls for {call.name.en}, but the clause ends in {_shown(reach[-1])}.",
            )
            yield Finding(Span(*match.span()), message)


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
        verb = None if has_partner or _is_set_apart(paragraph, tari) else _partner(sentence, tari)
        if verb and verb.lemma != "有る":
            span, candidates = _with_tari(sentence, verb)
            first, second = (
                _shown(next(one for one in sentence.bunsetsu if one.end > word.start)) for word in (tari, verb)
            )
            message = Text(
                ja=f"「{first}」と並ぶ「{second}」に「たり」がありません。",
                en=f"{first} has たり, but {second} has none.",
            )
            yield Finding(span, message, candidates)


@cache
def _topics() -> tuple[re.Pattern[str], dict[str, str]]:
    kinds = {noun: kind for kind, nouns in table("grammar")["topics"].items() for noun in nouns.split()}
    return re.compile(f"(?:{'|'.join(kinds)})(?=は)"), kinds


@cache
def _taking_topic_as(role: str) -> frozenset[str]:
    return frozenset(table("grammar")["predicates"][role].split())


def _could_close(clause: Clause, kind: str) -> bool:
    """Whether the predicate is one that the topic can have: a noun, a reason, or a verb such as ある or 述べる."""
    predicate = clause.predicate
    is_nominal = not any(word.pos in ("動詞", "形容詞") for word in predicate.head.words)
    gives_reason = clause.link is Link.MAIN and _CLOSES_AS_NOUN(predicate.tail.text)
    is_request = any(word.lemma in ("下さる", "頂く") or word.text == "ましょう" for word in predicate.tail.words)
    lemmas = {word.lemma for word in predicate.head.words}
    has_object = kind != "reasons" and clause.marked("を")
    fits = lemmas & _taking_topic_as("subject") or (lemmas & _taking_topic_as("object") and not has_object)
    is_described = clause.link is Link.CHAINED and any(word.lemma == "れる" for word in predicate.words)
    is_described = is_described and not clause.marked("が")  # 原因は数値で表されており
    return bool(is_nominal or gives_reason or is_request or fits or is_described)


def _outer(clauses: list[Clause]) -> list[Clause]:
    """Those that a topic could belong to. In 働きたいと思う, it is the wish that counts."""
    if len(clauses) > 1 and clauses[-2].predicate.tail.text.endswith("たいと"):
        clauses = [*clauses[:-2], Clause(clauses[-1].bunsetsu[:-1] + clauses[-2].bunsetsu, Link.MAIN)]
    return [clause for clause in clauses if clause.link not in (Link.RELATIVE, Link.QUOTED)]


def _stands_by_itself(main: Clause, kind: str, has_comma: bool) -> bool:
    """Whether the clause is a sentence of its own, with no place for the topic."""
    predicate = main.predicate
    lemmas = {word.lemma for word in predicate.words}
    has_goal = any(
        one.head.words[-1].pos in ("名詞", "接尾辞") for one in main.marked("に", "で", "へ") if one.head.words
    )
    if not any(word.pos == "動詞" for word in predicate.head.words):
        return kind in ("traits", "reasons") and bool(main.marked("が"))
    if "たい" in lemmas:
        return bool(main.marked("を")) or (kind != "pursuits" and has_goal and predicate.words[0].lemma != "為る")
    if predicate.words[0].lemma in ("成る", "為る") and not main.marked("を"):
        return kind == "reasons" and bool(main.marked("が"))
    if any(one.text == "気が" for one in main.bunsetsu):
        return False
    is_plain_action = lemmas.isdisjoint(("れる", "られる", "せる", "させる", "居る"))
    if kind == "reasons":
        return bool(main.marked("が", "を", "に")) or (has_comma and is_plain_action and "た" in lemmas)
    is_general = has_comma and is_plain_action and "た" not in lemmas
    if kind in ("traits", "points") and (is_general or main.marked("が")):
        return True
    return (is_plain_action and "た" not in lemmas and bool(main.marked("を"))) or (
        kind == "wishes" and is_general and has_goal
    )


def _is_introduced(window: Window) -> bool:
    """私の夢 and 遅れた理由 wait to be spelled out; この夢 is known already."""
    bunsetsu = window.sentence.bunsetsu
    n = next(n for n, one in enumerate(bunsetsu) if one.end > window.word.start)
    is_known = n > 0 and bunsetsu[n - 1].text in _DETERMINERS and window.word.text != "理由"
    earlier_topic = any(one.tail.text == "は" for one in bunsetsu[:n])
    is_occasion = n > 0 and window.word.text == "仕事" and bunsetsu[n - 1].words[0].usage == "副詞可能"  # 明日の仕事
    # 目的は手段を正当化する speaks of ends in general.
    is_bare = bunsetsu[n].text == window.word.text + "は" and (n == 0 or bunsetsu[n - 1].text.endswith("、"))
    is_maxim = is_bare and not re.search("ま[すし]|です|たい", bunsetsu[-1].text)
    return not (is_known or earlier_topic or is_maxim or is_occasion)


@rule(
    "JA172",
    "twisted-sentence",
    Severity.INFORMATION,
    why=Text(
        ja="主語と述語が対応していません（ねじれ文）。「夢は」「特徴は」で始めた文は「…ことです」で、「理由は」で始めた文は「…からです」で結びます。",
        en="The subject and the predicate do not match. "
        "A sentence that opens with 夢は or 特徴は closes with …ことです, and one with 理由は closes with …からです.",
    ),
    wrong=[
        "今年の目標は、本を百冊読みたいです。",
        "中止した理由は、雨が降りました。",
        "この鍋の特徴は、底が厚いです。",
    ],
    right=["今年の目標は、本を百冊読むことです。", "中止した理由は、担当者が説明します。", "この夢は必ずかなえたい。"],
)
def twisted_sentence(paragraph: Paragraph) -> Iterator[Finding]:
    pattern, kinds = _topics()
    for match, window in windows(paragraph, pattern):
        sentence, topic, kind = window.sentence, match[0], kinds[match[0]]
        if not _is_finished(sentence) or _is_set_apart(paragraph, window.word) or not _is_introduced(window):
            continue
        later = [clause for clause in sentence.clauses if clause.predicate.start > match.end()]
        outer = _outer(later)
        has_other_topic = any(one.start > match.end() and one.tail.text in ("は", "も") for one in sentence.bunsetsu)
        if not outer or has_other_topic or any(c.link is Link.CONTRASTED or _could_close(c, kind) for c in outer):
            continue
        main = Clause(tuple(one for one in outer[-1].bunsetsu if one.start > match.end()), Link.MAIN)
        if _stands_by_itself(main, kind, paragraph.text.startswith(("は、", "は，"), match.end())):
            ending, predicate = "からです" if kind == "reasons" else "ことです", _shown(main.predicate)
            message = Text(
                ja=f"「{topic}は」と「{predicate}」が対応していません。「…{ending}」などで結びます。",
                en=f"{topic}は does not match {predicate}. Close with …{ending} or the like.",
            )
            yield Finding(Span(match.start(), match.end() + 1), message)
