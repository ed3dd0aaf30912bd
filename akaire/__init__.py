"""A proofreader for Japanese. `check` and its `Finding` are the Python interface; nothing else is public."""

from akaire.library import Finding, check

__all__ = ["Finding", "check"]


def version() -> str:
    from importlib import metadata  # 30 ms that a check does not need

    return metadata.version("akaire")
