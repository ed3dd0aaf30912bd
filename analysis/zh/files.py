"""Where the Chinese models are."""

from pathlib import Path

MODELS = Path(__file__).parent / "models"
"""The folder of the shipped models."""

LEXICON, FLUENCY, CONFUSIONS = "lexicon.bin", "fluency.bin", "confusions.bin"
ATTESTED, GRAMMAR, NETWORK, RANKER = "attested.bin", "grammar.bin", "network.bin", "ranker.bin"
