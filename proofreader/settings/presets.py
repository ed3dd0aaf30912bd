"""House styles that a user can take whole."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any


@cache
def presets() -> dict[str, dict[str, Any]]:
    """For each name, a table of settings."""
    return tomllib.loads((Path(__file__).with_name("presets.toml")).read_text("utf-8"))
