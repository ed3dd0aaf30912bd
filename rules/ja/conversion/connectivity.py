"""Function words that cannot connect, by an automaton over the words of a tail."""

import re
from collections.abc import Iterator
from functools import cache

from analysis.ja.conjugation import joined
from analysis.ja.window import Window
from analysis.script import is_hiragana
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.ja.conversion.inflections import broken_inflections
from rules.ja.tables import table
from rules.rule import rule

_NAMED_PARTICLES = re.compile("てにをは|助詞")
# The tagger may file these under た, て or ない, but in speech or literary style they follow the final form.
_FOLLOW_FINAL_FORMS = (
    "で",
    "だ",
    "だら",
    "だろう",
    "って",
    "っちゃ",
    "じゃ",
    "ったら",
    "ったって",
    "たって",
    "たり",
    "たる",
    "ん",
)


@cache
def _automaton() -> tuple[dict[str, str], dict[str, list[str]]]:
    states = table("connections")
    return states["follows"], {particle: others.split() for particle, others in states["never"].items()}


def _after_inflection(window: Window) -> tuple[str, ...] | None:
    """The candidates, if the function word cannot follow the form before it."""
    before, word, after = window.before, window.word, window.after
    # Only the final form is taken at the tagger's word: it confuses the others, which are often spelled alike.
    if not before.form.startswith(("終止形", "連体形")) or "文語" in before.conjugation + word.conjugation:
        return None
    is_doubtful_form = before.text != before.base or before.lemma in ("た", "だ", "ず", "まい", "たい")
    is_idiom = before.text + word.text in ("ないながら", "じゃて")
    if is_doubtful_form or is_idiom or word.text in _FOLLOW_FINAL_FORMS:
        return None
    if before.pos == "形容詞" or (is_hiragana(before.text) and before.pos == "動詞" and before.subpos != "非自立可能"):
        return None
    if word.text + after.text == "れば":
        return tuple(filter(None, [joined(before, "ば").removesuffix("ば")]))
    if is_hiragana(after.text) and not after.is_function and after.subpos != "非自立可能":
        return None
    return tuple(filter(None, [joined(before, word.text), before.text if not after.form else ""]))


def _after_particle(window: Window) -> tuple[str, ...] | None:
    before, word, after, head = window.before, window.word, window.after, window.near(-2)
    # Beside more hiragana, either may be the edge of a word that the tagger does not know.
    if head.pos not in ("名詞", "代名詞") or (len(head.text) == 1 and is_hiragana(head.text)):
        return None
    if not after.text or is_hiragana(after.text[0]) or after.is_punctuation:
        return None
    return before.text, word.text


def _is_violation(before: Word, word: Word) -> bool:
    follows, never = _automaton()
    if before.form:
        return word.lemma in follows and word.text == word.reading and not before.form.startswith(follows[word.lemma])
    return before.pos == word.pos == "助詞" and word.text in never.get(before.text, ())


@rule(
    "JA305",
    "broken-connection",
    Severity.WARNING,
    why=Text(
        ja="助詞や助動詞は、決まった形の語にしか続きません。文を途中で書き直したときの消し忘れや、打ち間違いが考えられます。",
        en="Each particle and auxiliary follows certain forms only. "
        "Something was left over from rewriting the sentence, or mistyped.",
    ),
    wrong=[
        "設定が保存されるません。",
        "昨日は本を読むました。",
        "資料を確認しますた。",
        "結果をが表示される。",
        "海は静かだです。",
    ],
    right=["設定が保存されません。", "昨日は本を読みました。", "駅までの道を歩く。", "敵をも味方にする。"],
)
def broken_connection(paragraph: Paragraph) -> Iterator[Finding]:
    for sentence in paragraph.sentences:
        words = sentence.words
        for n, word in enumerate(words):
            if n and word.pos in ("助詞", "助動詞") and _is_violation(before := words[n - 1], word):
                span = Span(before.start, word.end)
                candidates = (_after_inflection if before.form else _after_particle)(Window(sentence, n))
                if candidates is None or paragraph.in_quotation(span) or _NAMED_PARTICLES.search(sentence.text):
                    continue
                message = Text(
                    ja=f"「{before.text}」に「{word.text}」は続きません。",
                    en=f"{word.text} cannot follow {before.text}.",
                )
                yield Finding(span, message, candidates, tentative=True)
    for span, mended in broken_inflections(paragraph):
        if not paragraph.in_quotation(span):
            old = span.cut(paragraph.text)
            message = Text(ja=f"「{old}」は活用の形が崩れています。", en=f"The inflection of {old} is broken.")
            yield Finding(span, message, mended, tentative=True)
