"""German as a writer meets it."""

import subprocess
import sys

import pytest

from analysis.markup.markdown import MARKDOWN
from proofreader.draft import Draft
from proofreader.mark import applied
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.catalogue import all_rules
from rules.phrases.shipped import files


def marks(text, **settings):
    german = [rule for rule in all_rules() if rule.language == "de"]
    return Draft(Proofreader(Settings(**settings), german), MARKDOWN).check(text).marks


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("Vorallem ist das teuer.", "Vor allem ist das teuer."),
        ("Er sagte: „Wieviel kostet das?“", "Er sagte: „Wie viel kostet das?“"),
        ("Wir danken **im voraus** dafür.", "Wir danken **im Voraus** dafür."),
        ("Wir reden oft mit\neinander.", "Wir reden oft miteinander."),
        ("Das ist im grossen und ganzen gut.", "Das ist im Grossen und Ganzen gut."),
        ("Ich muss die Tür ab schliessen.", "Ich muss die Tür abschliessen."),
        ("Ich muss die Tür ab schließen.", "Ich muss die Tür abschließen."),
        ("Er versucht, das Rad ab zu montieren.", "Er versucht, das Rad abzumontieren."),
        ("Das ist nichts ungewöhnliches.", "Das ist nichts Ungewöhnliches."),
    ],
)
def test_a_correction_keeps_capitals_markup_and_swiss_spelling(text, fixed):
    assert applied(text, marks(text)) == fixed


@pytest.mark.parametrize(
    "text",
    [
        "Es regnete, so dass wir blieben, und es schneite, sodass wir froren.",
        "Wir wollen ihn kennen lernen, und sie will uns kennenlernen.",
        "Auf Grund des Wetters sind wir zuhause, aufgrund des Streiks zu Hause.",
        "Vor kurzem hatte sie recht, und vor Kurzem hatte er Recht.",
        "Das wissen die Meisten, und die meisten sagen es auch.",
        "VIELEN DANK IM VORAUS, das steht auf der Karte.",
        "Früher schrieb man „in bezug auf“ und nicht anders.",
        "Sie geht ab und zu vor dem Essen spazieren.",
        "Der Verein wächst, zum wohl ersten Mal seit Jahren.",
        "Das ist ein hundert Jahre alter Baum.",
        "Wir sehen uns `im voraus` und nicht später.",
        "<!-- akaire-disable-next-line DE101 -->\nWir danken Ihnen im voraus.",
        "> Wir danken Ihnen im voraus.",
    ],
)
def test_what_is_allowed_is_left_alone(text):
    assert [mark.words for mark in marks(text)] == []


def test_it_speaks_english_or_german():
    text = "Wir danken Ihnen im voraus."
    assert marks(text)[0].message == "Write “im Voraus”, not “im voraus”."
    assert marks(text, messages="de")[0].message == "„im Voraus“ statt „im voraus“."


def test_every_entry_is_explained_in_both_languages():
    texts = {phrase.explanation.why or phrase.explanation.ask for file in files("de") for phrase in file.phrases}
    assert len(texts) >= 80
    assert all(text and text.de != text.en for text in texts)


def test_japanese_loads_nothing_of_german():
    script = """
import sys
from analysis.markup.markdown import MARKDOWN
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings
Draft(Proofreader(Settings().switched(["JA111"], ["JA"])), MARKDOWN).check("# README\\n\\n\\u672c\\u3067\\u3059\\u3002")
assert not [name for name in sys.modules if name.startswith(("analysis.de", "rules.de.phrases.", "yaml", "regex"))]
"""
    subprocess.run([sys.executable, "-c", script], check=True)
