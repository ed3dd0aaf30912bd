"""The entries of the large dictionaries, as a filter."""

import re
from collections import defaultdict
from pathlib import Path

import numpy as np

from analysis.ja.statistics.entries import COST_BITS, COST_STEP, FILE, LONGEST, NAME, WORD, polynomial
from analysis.models import store
from analysis.models.bloomier import hashed
from analysis.script import JAPANESE, is_hiragana
from training import bloomier
from training.ja import references

_is_plain = re.compile(f"[{JAPANESE}]{{2,{LONGEST}}}").fullmatch


def build(folder: Path, out: Path) -> None:
    values: dict[str, int] = defaultdict(int)
    for word, cost in references.mozc_costs(folder):
        values[word] = min(values[word] or 2**COST_BITS - 1, max(1, cost // COST_STEP))
    for name, flag in (("edict", WORD), ("enamdict", NAME)):
        for word in references.edict_headwords(folder / name):
            values[word] |= flag
    # A name in hiragana looks like any slip.
    kept = {
        word: value for word, value in values.items() if _is_plain(word) and (value & WORD or not is_hiragana(word))
    }
    codes = np.array(list(kept), f"<U{LONGEST}").view(np.uint32).reshape(-1, LONGEST)
    store.save(out / FILE, {"cells": bloomier.pack(hashed(polynomial(codes)), np.array(list(kept.values())))})
