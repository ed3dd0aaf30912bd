"""Records as JSON and back. Unlike a pickle, reading one can build nothing but plain data."""

import dataclasses
import json
import sys
from array import array
from collections.abc import Callable
from enum import Enum
from functools import cache
from typing import Any

import numpy as np

_ROOT = __name__.removesuffix("analysis.cache.plain_data")
_PACKAGES = ("analysis.", "rules.")
_SCALARS = frozenset({str, int, float, bool, type(None)})
_TUPLE, _ARRAY, _NUMBERS = "", "array", "numbers"


def dumps(value: object) -> bytes:
    """Raises TypeError for what is not plain data."""
    return json.dumps(_flat(value), ensure_ascii=False, separators=(",", ":")).encode("utf-8", "surrogatepass")


def loads(data: bytes) -> Any:
    """Raises ValueError for what `dumps` cannot have written."""
    try:
        return _built(json.loads(data.decode("utf-8", "surrogatepass")))
    except (TypeError, LookupError, AttributeError, OverflowError, RecursionError) as error:
        raise ValueError("not a stored value") from error


def _flat(value: Any) -> object:
    """A scalar stays as it is. Anything else becomes a list of its type's name and its parts."""
    kind: type = type(value)
    if kind in _SCALARS:
        return value
    if isinstance(value, tuple):
        parts = value if _SCALARS.issuperset(map(type, value)) else map(_flat, value)
        return [_TUPLE if kind is tuple else _name(kind), *parts]
    if isinstance(value, array):
        return [_NUMBERS, value.typecode, *value]
    if isinstance(value, Enum):
        return [_name(kind), value.value]
    if dataclasses.is_dataclass(value):
        return [_name(kind), *(_flat(getattr(value, field.name)) for field in dataclasses.fields(value))]
    if isinstance(value, np.ndarray):
        return [_ARRAY, value.dtype.str, value.tobytes().hex(), *value.shape]
    if isinstance(value, np.generic):
        return value.item()
    raise TypeError(f"a {kind.__name__} cannot be stored")


def _built(flat: Any) -> Any:
    if type(flat) is not list:
        return flat
    name, *parts = flat
    if list in map(type, parts):
        parts = list(map(_built, parts))
    return tuple(parts) if name == _TUPLE else _maker(name)(*parts)


def _array(dtype: str, content: str, *shape: int) -> object:
    return np.frombuffer(bytes.fromhex(content), dtype).reshape(shape)


@cache
def _name(kind: type) -> str:
    return f"{kind.__module__.removeprefix(_ROOT)}:{kind.__name__}"


@cache
def _maker(name: str) -> Callable[..., object]:
    """Only a record or an enum, of a module of ours that is loaded already."""
    if name == _ARRAY:
        return _array
    if name == _NUMBERS:
        return lambda typecode, *numbers: array(typecode, numbers)
    module, _, own = name.partition(":")
    kind: type = getattr(sys.modules[_ROOT + module], own)
    is_data = isinstance(kind, type) and (issubclass(kind, (tuple, Enum)) or dataclasses.is_dataclass(kind))
    if not (module.startswith(_PACKAGES) and is_data and _name(kind) == name):
        raise TypeError(name)
    return kind
