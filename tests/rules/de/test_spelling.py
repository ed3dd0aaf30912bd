"""What we propose in German is what the user's spell checker wants too."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from analysis.de.verbs import verbs
from rules.phrases.examples import sides
from rules.phrases.pattern import Choice
from rules.phrases.phrase import corrected
from rules.phrases.shipped import files

PHRASES = [phrase for file in files("de") for phrase in file.phrases]


def unknown(texts):
    if not shutil.which("hunspell"):
        pytest.skip("needs hunspell and hunspell-de-de")
    words = "\n".join(sorted({word for text in texts for word in re.findall(r"[^\W\d][\w-]*", text)}))
    command, environment = ["hunspell", "-d", "de_DE", "-i", "utf-8", "-l"], {**os.environ, "LC_ALL": "C.UTF-8"}
    done = subprocess.run(command, input=words, capture_output=True, encoding="utf-8", env=environment)
    if done.returncode:
        pytest.skip("needs hunspell-de-de")
    return set(done.stdout.split())


def corrections(phrase):
    """Of every form that the rule lists. An open pattern has only its examples."""
    match phrase.elements[phrase.marked]:
        case [Choice() as choice]:
            for forms in choice.forms.values():
                yield from [corrected(text, forms[0].captures) for text in phrase.correct or ()] or [forms[0].spelled]


def dictionary_forms(word, infinitives):
    """The dictionary has many gaps among inflected particle verbs, aufzumachen for one. It has their infinitives."""
    return [word[:n] + infinitives[word[n:]] for n in range(2, len(word)) if word[n:] in infinitives]


def test_every_correction_is_in_the_dictionary():
    proposed = {text for phrase in PHRASES for text in corrections(phrase)}
    proposed |= {sides(example)[1] for phrase in PHRASES for example in phrase.wrong}
    assert len(proposed) > 3_000
    swiss = {word.replace("ß", "ss") for text in proposed for word in re.findall(r"[\w-]*ß[\w-]*", text)}
    infinitives = {form: verb.infinitive for verb in verbs() for form in (*verb.forms, f"zu{verb.infinitive}")}
    infinitives |= {form.replace("ß", "ss"): infinitive for form, infinitive in infinitives.items()}
    doubtful = {word: dictionary_forms(word, infinitives) for word in unknown(proposed) - swiss}
    missing = unknown(form for forms in doubtful.values() for form in forms)
    gaps = re.sub("#.*", "", (Path(__file__).parent / "dictionary-gaps.txt").read_text("utf-8")).split()
    refused = [word for word, forms in doubtful.items() if missing.issuperset(forms) and not set(forms) & set(gaps)]
    known = re.compile(f"(?:{'|'.join(gaps)})(?:e[mnrs]?|[ns])?").fullmatch
    assert sorted(word for word in refused if not known(word)) == []
