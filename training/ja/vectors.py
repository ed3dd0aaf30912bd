"""chiVe's word vectors for the corpus's words, in fewer dimensions and eight bits."""

from pathlib import Path

import numpy as np

from analysis.ja.statistics.tokens import word_symbol
from analysis.ja.statistics.vectors import FILE, STEPS
from analysis.models import store
from analysis.script import has_japanese
from training.ja import references, tokenized

_WIDTH = 112


def build(work: Path, folder: Path, out: Path) -> None:
    vectors, row_of = references.chive(folder)
    # chiVe has normalised spellings only, so a word that it lacks is looked up by its lemma.
    words = {word.base: word.lemma.partition("-")[0] for source in tokenized.read(work) for word in source.types}
    rows = {
        word_symbol(base) % 2**32: row
        for base, lemma in words.items()
        if has_japanese(base)
        and (row := row_of.get(references.spacy_key(base), row_of.get(references.spacy_key(lemma)))) is not None
    }
    vectors = vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-6)
    vectors -= vectors.mean(0)
    vectors = vectors @ np.linalg.eigh(vectors.T @ vectors)[1][:, -_WIDTH:]
    vectors *= STEPS / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-6)
    symbols = sorted(rows)
    arrays = {"symbols": np.array(symbols, "<u4"), "rows": np.array([rows[symbol] for symbol in symbols], "<u2")}
    store.save(out / FILE, arrays | {"vectors": np.round(vectors).clip(-127, 127).astype(np.int8)})
