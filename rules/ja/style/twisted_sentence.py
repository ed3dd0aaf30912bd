"""A subject and a predicate that do not match."""

import re
from collections.abc import Iterator
from functools import cache

from analysis.clause import Clause, Link
from analysis.ja.window import Window, windows
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.tables import table
from rules.ja.whole_sentence import is_finished, is_set_apart, shown
from rules.rule import rule

_CLOSES_AS_NOUN = re.compile("から|ため|こと|[のん](?:だ|で)|わけ|もの").search
# …にある, and a question that is made the predicate: …か、である.
_IS_SPELLED_OUT = re.compile("に(?:ある|あり|あっ)|か[、，]?(?:である|です|だ)").search
_DETERMINERS = ("この", "その", "あの", "どの", "こうした", "そうした", "これらの", "それらの", "そんな", "こんな")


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
    is_state = any(word.lemma in ("れる", "成る") for word in predicate.words)  # 原因は数値で表されており
    is_described = clause.link is Link.CHAINED and is_state and not clause.marked("が")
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
    if any(one.text in ("気が", "予想が", "見当が", "想像が", "察しが") for one in main.bunsetsu):
        return False
    is_plain_action = lemmas.isdisjoint(("れる", "られる", "せる", "させる", "居る"))
    if kind == "reasons":
        return bool(main.marked("が", "を", "に")) or (has_comma and is_plain_action and "た" in lemmas)
    is_general = has_comma and is_plain_action and "た" not in lemmas
    if kind in ("traits", "points") and (is_general or main.marked("が")):
        return True
    has_object = is_plain_action and "た" not in lemmas and bool(main.marked("を"))
    return has_object or (kind == "wishes" and is_general and has_goal)


def _is_introduced(window: Window) -> bool:
    """私の夢 and 遅れた理由 wait to be spelled out; この夢 is known already."""
    bunsetsu = window.sentence.bunsetsu
    n = next(n for n, one in enumerate(bunsetsu) if one.end > window.word.start)
    is_known = n > 0 and bunsetsu[n - 1].text in _DETERMINERS and window.word.text != "理由"
    is_known = is_known or (n > 0 and bunsetsu[n - 1].text.endswith("という"))
    earlier_topic = any(one.tail.text == "は" for one in bunsetsu[:n])
    is_occasion = n > 0 and window.word.text == "仕事" and bunsetsu[n - 1].words[0].usage == "副詞可能"  # 明日の仕事
    # In the plain style and with no comma, as in 目的は手段を正当化する, it was seldom a twist in the corpus.
    is_plain_subject = bunsetsu[n].text.endswith("は") and not re.search("ま[すしせ]|です|たい", bunsetsu[-1].text)
    return not (is_known or earlier_topic or is_plain_subject or is_occasion)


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
        if not is_finished(sentence) or is_set_apart(paragraph, window.word) or not _is_introduced(window):
            continue
        later = [clause for clause in sentence.clauses if clause.predicate.start > match.end()]
        outer = _outer(later)
        has_other_topic = any(one.start > match.end() and one.tail.text in ("は", "も") for one in sentence.bunsetsu)
        if _IS_SPELLED_OUT(paragraph.text, match.end(), sentence.end):
            continue
        if not outer or has_other_topic or any(c.link is Link.CONTRASTED or _could_close(c, kind) for c in outer):
            continue
        main = Clause(tuple(one for one in outer[-1].bunsetsu if one.start > match.end()), Link.MAIN)
        if _stands_by_itself(main, kind, paragraph.text.startswith(("は、", "は，"), match.end())):
            ending, predicate = "からです" if kind == "reasons" else "ことです", shown(main.predicate)
            message = Text(
                ja=f"「{topic}は」と「{predicate}」が対応していません。「…{ending}」などで結びます。",
                en=f"{topic}は does not match {predicate}. Close with …{ending} or the like.",
            )
            yield Finding(Span(match.start(), match.end() + 1), message)
