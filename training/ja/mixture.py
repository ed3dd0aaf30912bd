"""How much each source of the corpus counts, and which are casual."""

# Writers use akaire on manuals, articles, blogs and fiction; two fifths of the corpus are minutes, trade surveys and
# securities reports. The first prefix that fits decides.
_WEIGHTS = {
    "academic": 3.0,
    "aozora-cc": 1.2,
    "aozora": 0.25,
    "blogs": 2.2,
    "business": 3.0,
    "chat": 0.5,
    "court": 0.7,
    "dialogue-casual": 2.0,
    "dialogue-hotel": 0.25,
    "diet": 0.14,
    "docs": 2.0,
    "economy": 0.1,
    "gov-tax": 0.4,
    "headings": 1.5,
    "help": 3.0,
    "laws": 0.15,
    "securities": 0.25,
    "tatoeba": 1.3,
    "textbooks": 3.0,
    "tokyo": 0.2,
    "whitepaper": 0.7,
    "wikinews": 2.5,
    "wikipedia-kyoto": 1.0,
    "wikipedia": 2.8,
}
_CASUAL = ("chat", "dialogue-casual", "headings")


def weight(source: str) -> float:
    """How many times the network reads the source, on average, in one pass."""
    return next((weight for prefix, weight in _WEIGHTS.items() if source.startswith(prefix)), 1.0)


def is_casual(source: str) -> bool:
    """Whether its writers drop particles on purpose."""
    return source.startswith(_CASUAL)
