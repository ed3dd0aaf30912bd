"""The other words that a word's reading could have been converted to."""

from analysis.ja.statistics.lexicon import NAME, Entry, lexicon
from analysis.script import has_kanji
from analysis.word import Word


def homophones(word: Word) -> list[Entry]:
    """In the word's own inflected form, the likeliest first. Names come last, unless the word is one."""
    form = word.form.replace("連体形", "終止形")
    entries = [entry for entry in lexicon().read_as(word.reading) if entry.form == form and entry.spelling != word.text]
    entries.sort(key=lambda entry: ((entry.pos == NAME) != word.is_name, not has_kanji(entry.spelling)))
    unique: dict[str, Entry] = {}
    for entry in entries:
        unique.setdefault(entry.spelling, entry)
    return list(unique.values())
