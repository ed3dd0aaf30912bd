"""The model runtimes give the same answers as the libraries and counts that they stand in for."""

import numpy as np
import pytest

from analysis.models import store, table
from analysis.models.graph import STEPS, ZERO
from analysis.models.lstm import BiLSTM, Packing
from analysis.models.ngram import NgramModel
from analysis.models.store import ModelError
from analysis.models.trees import Forest


def test_arrays_come_back_as_they_were_saved(tmp_path):
    arrays = {"a": np.arange(7, dtype=np.uint8), "b": np.eye(3, dtype=np.float16)}
    store.save(tmp_path / "m.bin", arrays)
    loaded = store.load(tmp_path / "m.bin")
    assert {name: array.tolist() for name, array in loaded.items()} == {n: a.tolist() for n, a in arrays.items()}


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: b"", "is cut short"),
        (lambda data: data[:-64], "is damaged"),
        (lambda data: data[:-1] + b"\x01", "is damaged"),
        (lambda data: b"version https://git-lfs.example/spec/v1\n", "is damaged"),
    ],
)
def test_a_damaged_model_is_named(tmp_path, spoil, cause):
    path = tmp_path / "m.bin"
    store.save(path, {"a": np.arange(100)})
    path.write_bytes(spoil(path.read_bytes()))
    with pytest.raises(ModelError, match=f"m.bin {cause}"):
        store.load(path)


def test_a_table_finds_its_keys_and_no_part_of_them():
    entries = {f"語{n}": f"値{n}" for n in range(500)}
    packed = table.Table(table.pack(entries))
    assert dict(packed.items()) == entries
    assert [packed.get(key) for key in ("語42", "語", "42", "値42", "\ud800")] == ["値42", "", "", "", ""]


def test_the_lstm_agrees_with_pytorch_and_reads_each_sequence_as_it_would_alone():
    torch = pytest.importorskip("torch", reason="needs the train extra")
    graphs = pytest.importorskip("training.graphs", reason="needs the train extra")
    torch.manual_seed(0)
    reference = torch.nn.LSTM(5, 4, bidirectional=True)
    sequences = [torch.randn(length, 5) for length in (3, 7, 1, 7)]
    ours = BiLSTM(graphs.bilstm({name: weights.numpy() for name, weights in reference.state_dict().items()}))
    outputs = ours.run(torch.cat(sequences).numpy(), Packing([len(s) for s in sequences]))
    expected = torch.cat([reference(sequence)[0] for sequence in sequences]).detach().numpy()
    assert (outputs.astype(float) - ZERO) / STEPS == pytest.approx(expected, abs=0.02)
    assert ours.run(sequences[0].numpy(), Packing([3])).tolist() == outputs[:3].tolist()


def test_the_forest_agrees_with_lightgbm():
    trees = pytest.importorskip("training.trees", reason="needs the train extra")
    features = np.random.default_rng(0).normal(size=(600, 4)).astype(np.float32)
    labels = features[:, 0] * features[:, 1] > 0.1
    booster = trees.fit(features, labels, np.ones(600), trees.Size(20, 8, 0.3), 0)
    expected = booster.predict(features, raw_score=True)
    assert Forest(trees.export(booster)).log_odds(features) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize("size", [10_000, 40])
def test_an_ngram_model_is_a_distribution_that_prefers_what_it_saw_even_when_pruned(size):
    ngram = pytest.importorskip("training.ngram", reason="needs the train extra")
    rng = np.random.default_rng(0)
    text = np.concatenate([[1, 2, 3, 4, *rng.integers(1, 8, 3), 0] for _ in range(400)])
    model = NgramModel(ngram.estimate(text, np.arange(8), np.ones(len(text)), 3, size))
    chances = [np.exp(model.score(np.array([0, 1, 2, symbol]))[0][-1]) for symbol in range(8)]
    assert np.argmax(chances) == 3
    assert sum(chances) == pytest.approx(1, abs=0.12)
