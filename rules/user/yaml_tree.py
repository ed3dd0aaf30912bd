"""YAML as lists, tables and strings that know their lines. `no` and `1.0` stay the text that was written."""

from typing import Any

import yaml

from rules.user.files import FileError

_NULL = ("", "~", "null", "Null", "NULL")
_DEEPEST = 50


class Items(list[Any]):
    def __init__(self) -> None:
        self.lines: list[int] = []


def _table(items: Items) -> dict[str, Any]:
    table = {key: value for key, value in zip(items[::2], items[1::2], strict=True) if isinstance(key, str)}
    merged = table.pop("<<", None)
    for other in merged if isinstance(merged, list) else [merged]:
        table = (other if isinstance(other, dict) else {}) | table
    return table


def parse(text: str) -> Any:
    """No tag is acted on, so nothing is ever constructed or run."""
    anchors: dict[str | None, Any] = {}
    opened: list[tuple[Items, Any]] = [(Items(), None)]
    try:
        for event in yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
            start: Any = event
            if isinstance(event, yaml.CollectionStartEvent):
                opened.append((Items(), event))
                if len(opened) > _DEEPEST:
                    raise FileError("is nested too deeply", start.start_mark.line + 1)
                continue
            value: Any
            if isinstance(event, yaml.CollectionEndEvent):
                items, start = opened.pop()
                value = _table(items) if isinstance(event, yaml.MappingEndEvent) else items
            elif isinstance(event, yaml.ScalarEvent):
                value = None if not event.style and event.value in _NULL else event.value
            elif isinstance(event, yaml.AliasEvent):
                value = anchors.get(event.anchor)
            else:
                continue
            anchors[start.anchor] = value
            opened[-1][0].append(value)
            opened[-1][0].lines.append(start.start_mark.line + 1)
    except yaml.MarkedYAMLError as error:
        raise FileError(
            f"is not YAML: {error.problem}", error.problem_mark.line + 1 if error.problem_mark else 1
        ) from error
    except yaml.YAMLError as error:
        raise FileError(f"is not YAML: {str(error).splitlines()[0]}") from error
    return next(iter(opened[0][0]), None)
