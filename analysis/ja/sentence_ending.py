"""How a sentence ends: what makes prose monotonous, polite or evasive."""

from collections.abc import Sequence

from analysis.prose import Role
from analysis.script import has_japanese
from analysis.structure import Sentence
from analysis.word import Word

_STOPS = frozenset("。．.！？!?")


def ending_words(sentence: Sentence) -> Sequence[Word]:
    """The function words at its end, or else its last word; none for a heading or a label without a full stop."""
    if sentence.prose.role is Role.HEADING or not any(word.text in _STOPS for word in sentence.words[-3:]):
        return ()
    # A citation's number or a bit of code may follow the last Japanese word.
    if not (last := next((one for one in reversed(sentence.bunsetsu) if has_japanese(one.text)), None)):
        return ()
    return last.tail.words or [word for word in last.words if has_japanese(word.text)][-1:]
