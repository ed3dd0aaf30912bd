"""Where the Japanese models are."""

from pathlib import Path

MODELS = Path(__file__).parent.parent / "models"
"""The folder of the shipped models."""
