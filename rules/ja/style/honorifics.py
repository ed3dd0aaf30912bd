"""Honorifics that lower the other party, or have the wrong shape, by the Agency for Cultural Affairs' 敬語の指針."""

import re
from collections.abc import Iterator
from functools import cache

from analysis.ja.window import Window, window_at, windows
from analysis.script import KANJI
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.ja.tables import table
from rules.rule import rule

_HUMBLE = re.compile(
    "拝[見読聴受借]|頂[戴いきか]|伺|うかが|参[らりっる]|まいら|申[しさす]|いただ[いきか]|承[らりっ]|存じ|[致][しさ]|いた[しさ]|おり(?=ますか|ますでしょうか)"
)
_ASKS = re.compile("(?P<link>し?て|いたして)?(?P<request>くださ|下さ|いただ[けき]|頂[けき])")
_RAISED = re.compile("(?:され|なさ[いっるら]|ら?れ|になら?[りっる])")
_HONOURED = re.compile("(?:(?<![同模仕多異一有神仏王])様|さま|先生|御社|貴社|陛下|殿下)(?:方|がた)?[がは]\\Z").search
_THIRD_PARTY = re.compile(
    "(?:様|さま|さん|先生|客|先方|方|[社部課会]長|お宅|御社)(?:方|がた)?(?:[をにへの]|から)"
).search
_ASKS_IF_KNOWN = re.compile("存じ(?:上げ)?て(?:い|おり)?ますか(?!ら)").match
_CANNOT = re.compile("れ(?:ません|ますまい|ない|ぬ)").match
_OTHER_SENSE = re.compile("(?:[墓寺宮]|神社).*参|思いを(?:いた|致)").search
_PREFIXED = re.compile(
    f"[おご御](?P<stem>[{KANJI}](?:(?![おご御])[{KANJI}ぁ-ゖ]){{0,5}}?)"
    "(?:(?P<request>して(?=くださ|下さ|いただ|頂))|(?P<able>(?:することが)?(?:でき|出来))(?=ま|る|な|ず|て|た)|(?P<raised>され))"
)


@cache
def _listed(name: str) -> frozenset[str]:
    return frozenset(table("honorifics")["lists"][name].split())


def _predicate_end(window: Window) -> int:
    """Where the bunsetsu ends, without its punctuation."""
    bunsetsu = next(one for one in window.sentence.bunsetsu if one.end > window.word.start)
    return max(word.end for word in bunsetsu.words if not word.is_punctuation or word == window.word)


def _is_main_verb(window: Window) -> bool:
    """Not the auxiliary of 読んでいただく, ご覧いただく or 進めてまいる."""
    before = window.before
    return window.word.pos == "名詞" or not (
        before.subpos == "接続助詞" or before.form or before.pos in ("名詞", "接尾辞")
    )


def _has_honoured_subject(window: Window) -> bool:
    """お客様が参ります. A topic may be the object, as in 先生は存じています, so it counts with few verbs."""
    word = window.word
    clause = next((one for one in window.sentence.clauses if Span.of(one.predicate).covers(word)), None)
    subjects = clause.marked("が", "は") if clause else []
    if not subjects or (window.after.pos == "動詞" and word.pos == "動詞"):
        return False
    subject = subjects[-1]
    is_naming = word.lemma == "申す" and window.before.text == "と"
    is_agent = subject.tail.text == "が" or word.lemma in ("参る", "申す", "居る")
    return is_agent and not is_naming and bool(_HONOURED(subject.head.text + subject.tail.text))


def _is_raised(paragraph: Paragraph, window: Window) -> bool:
    """参られる, 拝見なさる; but 伺われる is mostly 窺われる, and お墓に参られる is worship."""
    word, text = window.word, paragraph.text
    if word.lemma in ("頂く", "頂戴", "承る", "居る") or not _RAISED.match(text, word.end):
        return False
    if word.lemma == "伺う":
        return bool(re.match("れ(?:ます|ました|た)か", text[word.end : word.end + 6]))
    is_potential = word.lemma in ("申し上げる", "存ずる") or (word.lemma == "申す" and _CANNOT(text, word.end))
    return not is_potential and not _OTHER_SENSE(text, max(0, word.start - 6), word.end)


def _request(paragraph: Paragraph, window: Window) -> re.Match[str] | None:
    """拝見してください; but one may be asked to be humble towards a third party: 先生に伺ってください."""
    word, text = window.word, paragraph.text
    asked = _ASKS.match(text, word.end)
    is_request = asked and (asked["link"] or word.text.startswith(("拝", "伺"))) and _is_main_verb(window)
    return asked if is_request and not _THIRD_PARTY(text, window.sentence.start, word.start) else None


@rule(
    "JA173",
    "misplaced-humble",
    Severity.WARNING,
    why=Text(
        ja="「拝見する」「伺う」「参る」「申す」は、自分の側の動作に使う謙譲語です。「れる」や「ください」を付けても尊敬語にはなりません。"
        "相手の動作には「ご覧になる」「お尋ねになる」「いらっしゃる」「おっしゃる」を使います（文化審議会「敬語の指針」）。",
        en="拝見する, 伺う, 参る and 申す are humble verbs for one's own side, and れる or ください does not make them "
        "respectful. Of the other party, use ご覧になる, お尋ねになる, いらっしゃる and おっしゃる.",
    ),
    how=Text(
        ja="古い文章や時代小説で尊敬語として使われる「申される」「参られる」は、助言にとどめます。",
        en="申される and 参られる, which show respect in older prose and period fiction, are only advice.",
    ),
    wrong=["詳しくは窓口で伺ってください。", "部長が申されたとおりです。", "先生がこちらに参ります。"],
    right=["明日、御社に伺います。", "詳しくは先生に伺ってください。", "資料をご持参ください。"],
)
def misplaced_humble(paragraph: Paragraph) -> Iterator[Finding]:
    humble: dict[str, str] = table("honorifics")["humble"]
    for _, window in windows(paragraph, _HUMBLE):
        word = window.word
        is_prefixed = (
            window.before.pos == "接頭辞" and word.pos == "動詞" and word.lemma != "伺う"
        )  # お申し込み, ご存じ
        if word.lemma not in humble or is_prefixed or paragraph.in_quotation(word):
            continue
        asked = _request(paragraph, window)
        is_other_partys = word.lemma not in ("頂く", "致す") and _is_main_verb(window) and _has_honoured_subject(window)
        if asked or is_other_partys or _ASKS_IF_KNOWN(paragraph.text, word.start) or _is_raised(paragraph, window):
            start = window.before.start if window.before.pos == "接頭辞" else word.start
            span = Span(start, max(_predicate_end(window), asked.end() if asked else 0))
            old, verb = span.cut(paragraph.text), word.base + ("する" if word.pos == "名詞" else "")
            rest = paragraph.text[asked.start("request") : span.end] if asked else ""
            message = Text(
                ja=f"「{old}」は、謙譲語の「{verb}」を相手の動作に使っています。",
                en=f"{old} uses the humble {verb} of the other party.",
            )
            candidates = tuple(stem + rest for stem in humble[word.lemma].split()) if asked else ()
            is_old_usage = word.lemma in ("申す", "参る") and window.after.lemma == "れる"
            yield Finding(span, message, candidates, severity=Severity.INFORMATION if is_old_usage else None)


def _is_verbal(window: Window, end: int) -> bool:
    """Whether a prefix and one verb or verbal noun reach up to the offset."""
    stem = window.word if window.word.pos != "接頭辞" else window.after
    is_verbal = stem.usage.startswith("サ変") or stem.form.startswith("連用形") or "ぁ" <= stem.text[-1:] <= "ん"
    return (
        stem.end == end
        and stem.pos != "形容詞"
        and (stem.lemma == "御覧" or (window.word.pos == "接頭辞" and is_verbal))
    )


def _mended(paragraph: Paragraph, match: re.Match[str], window: Window, rest: str) -> tuple[str, ...]:
    """What could stand for the form, up to `rest`; nothing if it is right."""
    stem, prefixed = match["stem"], match[0][0] + match["stem"]
    if match["able"]:
        is_others = stem in _listed("done-by-others")
        return (f"{prefixed}いただけ{rest}", f"{prefixed}になれ{rest}") if is_others else ()
    if stem in _listed("refined") or not _is_verbal(window, match.end("stem")):
        return ()
    if match["raised"]:
        is_own = stem in _listed("done-for-others") or match[0][0] == "お"
        return () if is_own else (f"{stem}され{rest}",)
    is_for_others = stem in _listed("done-for-others") or _THIRD_PARTY(
        paragraph.text, window.sentence.start, match.start()
    )
    return () if is_for_others and stem not in _listed("done-by-others") else (prefixed + rest,)


@rule(
    "JA174",
    "malformed-honorific",
    Severity.WARNING,
    why=Text(
        ja="「ご…する」「ご…できる」は謙譲語の形で、相手の動作には使えません。"
        "尊敬語は「ご…くださる」「ご…になれる」、または「ご…いただける」とします（文化審議会「敬語の指針」）。",
        en="ご…する and ご…できる are humble shapes, and do not serve for what the other party does. "
        "Write ご…くださる, ご…になれる or ご…いただける.",
    ),
    how=Text(
        ja="自分の動作を言う「ご案内できます」は指摘しません。広く使われている「ご利用される」は、助言にとどめます。",
        en="ご案内できます, said of oneself, is left alone. The widespread ご利用される is only advice.",
    ),
    wrong=["この電車にはご乗車できません。", "こちらにご記入してください。", "少々お待ちしてください。"],
    right=["この電車にはご乗車になれません。", "明日にはお届けできます。", "部屋をお掃除してください。"],
)
def malformed_honorific(paragraph: Paragraph) -> Iterator[Finding]:
    for match, window in windows(paragraph, _PREFIXED):
        span = Span(match.start(), max(match.end(), _predicate_end(window_at(paragraph, match.end() - 1))))
        old = span.cut(paragraph.text)
        is_mentioned = Span(span.start - 1, span.end + 1) in paragraph.quotations
        if not is_mentioned and (candidates := _mended(paragraph, match, window, old[len(match[0]) :])):
            message = Text(
                ja=f"「{old}」は尊敬語の形になっていません。「{candidates[0]}」とします。",
                en=f"{old} is not a respectful form. Write {candidates[0]}.",
            )
            yield Finding(span, message, candidates, severity=Severity.INFORMATION if match["raised"] else None)
