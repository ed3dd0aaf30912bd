"""Verb forms that the written standard does not have."""

import re
from collections.abc import Iterator

from analysis.ja.conjugation import joined
from analysis.ja.statistics.lexicon import lexicon
from analysis.ja.window import Window, window_at, windows
from analysis.ja.words import words
from analysis.script import is_hiragana
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.ja.tables import listed
from rules.rule import rule

_RE = re.compile("(?<=[えけげせぜてでねべめれいきぎじちびみり見観診着居寝出来得似煮])れ(?!ば)")
_SASE = re.compile("(?<=[わかがたなばまら])させ")
_FINAL_FORMS = dict(zip("わかがたなばまら", "うくぐつぬぶむる", strict=True))
_ASKS_LEAVE = re.compile("て(?:いただ|頂|もら|貰|くださ|下さ)")
# 休ます is far rarer than 休む, while 動かす is a verb in its own right.
_RARER = 20
_PASSIVE = re.compile("(?<=[らさ])れ")
_NOT_HONORIFIC = frozenset({"世話", "馳走", "厄介", "金", "客", "笑い"})


def _takes_rareru(verb: Word) -> bool:
    return "一段" in verb.conjugation or verb.conjugation == "カ行変格" or verb.base.endswith("ずる")


def _is_lone_kana(stem: str) -> bool:
    """Too little to tell a verb by."""
    return len(stem) == 1 and bool(is_hiragana(stem))


def _before_auxiliary(verb: Word) -> tuple[Word, str] | None:
    """Where the tagger has cut れる off: 起き|れる lacks its ら, and 飲め|れる has a れ too many."""
    if verb.pos != "動詞" or _is_lone_kana(verb.text):
        return None
    if verb.conjugation.startswith("五段"):
        is_potential_already = verb.form.startswith(("命令形", "仮定形")) and not is_hiragana(verb.text)
        return (verb, "") if is_potential_already else None
    return (verb, "られ") if _takes_rareru(verb) else None


def _is_short_potential(word: Word, stem: str) -> bool:
    """UniDic files 食べれる under 食べる, as it files the proper 走れる under 走る."""
    is_potential = word.pos == "動詞" and word.base == stem + "れる" and not word.lemma.endswith("れる")
    return is_potential and not _is_lone_kana(stem) and _takes_rareru(words(word.lemma + "。")[0])


def _at_re(window: Window, at: int) -> tuple[Word, str] | None:
    """The verb, and what should stand for the れ at this offset."""
    word = window.word
    if word.start == at:
        return _before_auxiliary(window.before) if word.lemma == "れる" else None
    return (word, "られ") if _is_short_potential(word, word.text[: at - word.start]) else None


def _has_extra_sa(paragraph: Paragraph, match: re.Match[str]) -> Word | None:
    verb = window_at(paragraph, match.start() - 1).word
    if not verb.conjugation.startswith("五段") or not verb.form.startswith("未然形"):
        return None
    stem = paragraph.text[verb.start : match.start()]
    if is_hiragana(stem) and len(stem) < 3 and stem != "やら":
        return None
    plain = stem[:-1] + _FINAL_FORMS[stem[-1]]
    if _RARER * lexicon().spelled(stem + "し").frequency >= lexicon().spelled(plain).frequency:
        return None
    return verb if verb.end == match.start() or _ASKS_LEAVE.match(paragraph.text, match.end()) else None


@rule(
    "JA110",
    "nonstandard-verb",
    Severity.WARNING,
    why=Text(
        ja="ら抜き言葉、さ入れ言葉、れ足す言葉は、書き言葉では誤りとされます。",
        en="A potential without its ら, a causative with an extra さ and a potential with an extra れ count as "
        "errors in writing.",
    ),
    how=Text(
        ja="かぎ括弧の中の会話は指摘しません。",
        en="Dialogue in 「」 is left alone.",
    ),
    wrong=["朝早くは起きれない。", "屋上から海が見れます。", "資料を読まさせていただきます。", "この水は飲めれる。"],
    right=[
        "朝早くは起きられない。",
        "五時には帰れます。",
        "よく見れば分かる。",
        "机を動かさせていただきます。",
        "「明日は来れる？」と聞かれた。",
    ],
)
def nonstandard_verb(paragraph: Paragraph) -> Iterator[Finding]:
    text = paragraph.text
    for match in _RE.finditer(text):
        found = _at_re(window_at(paragraph, match.start()), match.start())
        if found and not paragraph.in_quotation(span := Span(found[0].start, match.end())):
            old, new = span.cut(text), text[span.start : match.start()] + found[1]
            kind = ("ら抜き", "lacks its ら") if found[1] else ("れ足す", "has an extra れ")
            message = Text(ja=f"「{old}る」は{kind[0]}言葉です。", en=f"{old}る {kind[1]}.")
            yield Finding(span, message, (new,), tentative=not found[1])
    for match in _SASE.finditer(text):
        if (verb := _has_extra_sa(paragraph, match)) and not paragraph.in_quotation(verb):
            stem = text[verb.start : match.start()]
            message = Text(ja=f"「{stem}させる」はさ入れ言葉です。", en=f"{stem}させる has an extra さ.")
            yield Finding(Span(verb.start, match.end()), message, (stem + "せ",))


def _is_honorific(window: Window) -> bool:
    """Whether the verb before れる shows respect already."""
    verb, particle, noun = window.before, window.near(-2), window.near(-3)
    if verb.lemma in listed("honorific-verbs"):
        return True
    prefixed = window.near(-4).lemma == "御" and noun.text not in _NOT_HONORIFIC
    verbal = noun.usage.startswith("サ変") or bool(noun.form) or is_hiragana(noun.text[-1:])
    is_respectful_noun = noun.lemma in ("御覧", "御出で") or bool(prefixed and verbal)
    return is_respectful_noun and particle.text == "に" and verb.lemma == "成る"


@rule(
    "JA113",
    "double-honorific",
    Severity.INFORMATION,
    why=Text(
        ja="尊敬語に尊敬の「れる」を重ねると二重敬語になります。どちらか一方で十分です。",
        en="The honorific れる on a verb that is honorific already is one too many.",
    ),
    wrong=["先生がおっしゃられた。", "資料をご覧になられますか。", "社長はお帰りになられる。"],
    right=["先生がおっしゃった。", "資料をご覧になりますか。", "先生は校長になられた。"],
)
def double_honorific(paragraph: Paragraph) -> Iterator[Finding]:
    for _, window in windows(paragraph, _PASSIVE):
        verb, word, after = window.before, window.word, window.after
        if word.lemma == "れる" and _is_honorific(window) and not paragraph.in_quotation(word):
            final = word.text == "れる"
            span = Span(verb.start, word.end if final or not after.is_function else after.end)
            new = joined(verb, "" if final else after.text) if final or after.is_function else ""
            message = Text(ja="二重敬語です。「れる」は要りません。", en="A double honorific: れる is not needed.")
            yield Finding(span, message, (new,) if new else ())
