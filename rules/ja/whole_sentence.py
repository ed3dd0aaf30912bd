"""What the rules about the grammar of a whole sentence share."""

from analysis.brackets import bracket_pairs
from analysis.bunsetsu import Bunsetsu
from analysis.structure import Paragraph, Sentence
from analysis.word import Word


def is_finished(sentence: Sentence) -> bool:
    """A sentence that trails off, asks or ends in a noun may leave its ending unsaid."""
    *_, last, stop = sentence.words[:1] + sentence.words
    return stop.text in "。．" and last.form.startswith(("終止形", "連体形", "命令形", "意志推量形"))


def is_set_apart(paragraph: Paragraph, word: Word) -> bool:
    return any(pair.covers(word) for pair in bracket_pairs(paragraph.text))


def shown(bunsetsu: Bunsetsu) -> str:
    return bunsetsu.text.strip("、。，．,. 「」（）")
