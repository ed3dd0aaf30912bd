import pytest

from analysis.prose import Prose
from analysis.structure import analyse


@pytest.mark.parametrize(
    "sentences",
    [
        ["Ich laufe.", "Das Eis ist dünn!", "Wirklich?"],
        ["Dr. Weber kauft z. B. Äpfel bzw. Birnen für ca. 3 Euro.", "Dann geht er."],
        ["Am 3. Oktober beginnt die 2. Runde.", "Sie dauert lange."],
        ["Er wohnt im Haus Nummer 12.", "Das ist am Fluss."],
        ["Ludwig XIV. regierte im 17. Jh. in Frankreich."],
        ["Wir brauchen Mehl, Eier usw.", "Morgen backen wir."],
        ["„Kommst du?“ fragte sie.", "„Ja.“", "Er nickte."],
        ["Version 2.5 kostet 1.000 Euro."],
    ],
)
def test_sentences_end_where_a_reader_ends_them(sentences):
    paragraph = analyse(Prose(" ".join(sentences)), "de")
    assert [sentence.text for sentence in paragraph.sentences] == sentences
    assert ["".join(word.text for word in sentence.words) for sentence in paragraph.sentences] == sentences
