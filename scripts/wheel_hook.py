"""The build hook that lets the installed package own one name.

The repository keeps `analysis`, `rules` and the rest at its top, where type checkers and editors find them. Those names
belong to others in site-packages (django-rules is `rules`), so the wheel has them inside `akaire`, with their imports
rewritten as pip does for what it vendors. A module that is imported by a computed name must therefore derive that name
from `__package__` or `__name__`.
"""

import ast
import re
from collections.abc import Collection
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

OWNER = "akaire"


def rewritten(path: Path, nested: Collection[str]) -> bytes:
    """The module with its imports of the nested packages going through the owner. Every line keeps its number."""
    source = path.read_bytes()
    lines = source.splitlines(keepends=True)
    for node in ast.walk(ast.parse(source, path)):
        if isinstance(node, ast.ImportFrom) and not node.level and (node.module or "").split(".")[0] in nested:
            line = lines[node.lineno - 1]
            rest = re.sub(rb"from\s+", f"from {OWNER}.".encode(), line[node.col_offset :], count=1)
            lines[node.lineno - 1] = line[: node.col_offset] + rest
        elif isinstance(node, ast.Import) and any(alias.name.split(".")[0] in nested for alias in node.names):
            raise ValueError(f"{path}:{node.lineno}: write `from … import …`, which is what the wheel's build rewrites")
    return b"".join(lines)


class NestingHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._staging = TemporaryDirectory()
        root, nested = Path(self.root), self.config["nested"]
        if version == "editable":
            return
        for path in (path for package in (OWNER, *nested) for path in sorted((root / package).rglob("*"))):
            if path.is_dir() or "__pycache__" in path.parts or path.name.startswith("."):
                continue
            name = path.relative_to(root)
            if path.suffix == ".py":
                module, path = rewritten(path, nested), Path(self._staging.name, name)
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(module)
            build_data["force_include"][str(path)] = (name if name.parts[0] == OWNER else OWNER / name).as_posix()

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._staging.cleanup()
