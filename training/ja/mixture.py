"""How much each source of the corpus counts."""

# Writers use akaire on manuals, articles and fiction; more than half of the corpus is minutes and trade surveys.
_WEIGHTS = {
    "aozora": 0.45,
    "chat": 0.4,
    "dialogue-hotel": 0.25,
    "diet": 0.3,
    "docs": 3.0,
    "economy": 0.15,
    "laws": 0.2,
    "tokyo": 0.3,
    "wikinews": 3.0,
    "wikipedia-kyoto": 1.4,
    "wikipedia": 3.5,
}


def weight(source: str) -> float:
    """How many times the network reads the source, on average, in one pass."""
    return next((weight for prefix, weight in _WEIGHTS.items() if source.startswith(prefix)), 1.0)
