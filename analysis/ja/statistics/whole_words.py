"""What to underline for an edit: whole words, with their inflection, and a particle with the word that it follows."""

from analysis.ja.statistics.tokens import Token
from analysis.ja.statistics.trials import Trial
from analysis.script import has_japanese
from analysis.span import Span

WIDEST = 12
"""Past this many characters, an underline no longer shows where to look."""


def _leans_on(before: Token, word: Token) -> bool:
    """Whether the word cannot stand without the one before it."""
    is_light_verb = word.lemma in ("為る", "出来る") and before.pos == "名詞"
    is_bound = word.pos in ("助詞", "助動詞", "接尾辞") or is_light_verb or before.pos == "接頭辞"
    return is_bound and bool(has_japanese(before.text))


def _inflects(before: Token, word: Token) -> bool:
    is_connective = word.subpos == "接続助詞" and word.text in ("て", "で", "ば")
    return bool(before.form) and (word.pos == "助動詞" or is_connective) and before.form[:3] not in ("終止形", "連体形")


def underline(trial: Trial) -> Span:
    """In the folded sentence as written. The words are those of the mended one, which the tagger cuts rightly."""
    words, edit = trial.words, trial.edit
    first, last = trial.first, trial.first + len(trial.new)
    growth = len(edit.replacement) - (edit.end - edit.start)

    def span(first: int, last: int) -> Span:
        start, end = (sum(len(word.text) for word in words[:n]) for n in (first, last))
        return Span(min(start, edit.start), max(end - growth, edit.end))

    def fits(first: int, last: int) -> bool:
        found = span(first, last)
        return found.end - found.start <= WIDEST and all(has_japanese(word.text) for word in words[first:last])

    if not (trial.old and trial.new):
        if first and fits(first - 1, last):
            first -= 1
        elif last < len(words) and fits(first, last + 1):
            last += 1
    while 0 < first < last and _leans_on(words[first - 1], words[first]) and fits(first - 1, last):
        first -= 1
    while first < last < len(words) and _inflects(words[last - 1], words[last]) and fits(first, last + 1):
        last += 1
    found = span(first, last) if fits(first, last) else Span(edit.start, edit.end)
    if found.start < found.end:
        return found
    return Span(found.start - 1, found.end) if found.start else Span(0, 1)
