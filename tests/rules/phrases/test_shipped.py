"""Every shipped phrase rule carries its examples, and they are run."""

import pytest

from analysis.prose import Prose
from analysis.structure import analyse
from rules.catalogue import find_rule
from rules.phrases.book import Book
from rules.phrases.examples import failures, sides
from rules.phrases.shipped import files

LANGUAGES = ["ja", "de"]
FILES = [pytest.param(file, id=file.phrases[0].file) for language in LANGUAGES for file in files(language)]


@pytest.mark.parametrize("file", FILES)
def test_every_rule_reads_and_its_examples_hold(file):
    assert file.troubles == []
    assert find_rule(file.phrases[0].file)
    assert [phrase.source for phrase in file.phrases if not phrase.wrong] == []
    assert [str(failure) for phrase in file.phrases for failure in failures(phrase)] == []


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_rule_objects_to_what_another_proposes_or_calls_right(language):
    book = Book(phrase for file in files(language) for phrase in file.phrases)
    fixed = [text for phrase in book.phrases for _, text in map(sides, phrase.wrong) if text]
    texts = {*fixed, *(text for phrase in book.phrases for text in phrase.right)}
    assert [(text, hit.phrase.source) for text in texts for hit in book.hits(analyse(Prose(text), language))] == []
