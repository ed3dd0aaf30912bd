"""Whether a sentence ends politely (です・ます) or plainly (だ・である), and its ending in the other style."""

from collections.abc import Sequence
from typing import NamedTuple

from analysis.ja.conjugation import joined
from analysis.span import Span
from analysis.word import Word

POLITE, PLAIN = "polite", "plain"

_COPULAS = {
    "である": "です",
    "だ": "です",
    "であった": "でした",
    "だった": "でした",
    "であろう": "でしょう",
    "だろう": "でしょう",
}
_PLAIN_COPULAS = {"です": "である", "でした": "であった", "でしょう": "であろう"}
_AFTER_VERB = {"": "ます", "た": "ました", "だ": "ました", "ない": "ません", "なかった": "ませんでした"}
_PLAIN_AFTER_VERB = {"ます": "", "ました": "た", "ません": "ない", "ませんでした": "なかった"}


class Ending(NamedTuple):
    style: str
    span: Span
    other: str
    """What would stand in the span in the other style; empty if that takes more than a new ending."""


def _in_other_style(words: Sequence[Word], style: str) -> tuple[Span, str]:
    copulas, after_verb = (_PLAIN_COPULAS, _PLAIN_AFTER_VERB) if style == POLITE else (_COPULAS, _AFTER_VERB)
    for start in range(max(0, len(words) - 5), len(words) - 1):
        rest = "".join(word.text for word in words[start + 1 :])
        word = words[start]
        if rest in copulas and not word.form:
            return Span.over(words[start + 1 :]), copulas[rest]
        if rest in after_verb and word.form and (other := joined(word, after_verb[rest])):
            return Span.over(words[start:]), other
    return Span.of(words[-1]), joined(words[-1], "ます") if style == PLAIN else ""


def ending(words: Sequence[Word]) -> Ending | None:
    """None for a sentence that shows no style: one that ends in a noun, a particle or no full stop."""
    if len(words) < 2 or words[-1].text not in "。．.":
        return None
    words = words[:-1]
    last = words[-1]
    tail = [word.lemma for word in words[-2:]]
    if last.lemma in ("です", "ます") or (last.form and tail[0] in ("です", "ます")):
        style = POLITE
    elif last.lemma == "下さる" and last.form == "命令形":
        return Ending(POLITE, Span.of(last), "")
    elif last.form.startswith(("終止形", "連体形")) or (last.form == "意志推量形" and last.lemma in ("だ", "有る")):
        # A lone adjective or a closing ず is at home in polite prose too.
        if (last.pos == "形容詞" and last.lemma != "無い") or last.text == "ず":
            return None
        style = PLAIN
    else:
        return None
    return Ending(style, *_in_other_style(words, style))
