"""Which markup a file is read in, given the setting `markups`."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import PurePath

from analysis.markup import MARKUPS, is_known, markup_for
from analysis.markup.base import Markup

NAMES = tuple(dict.fromkeys(name for listing in MARKUPS for name in listing.language_ids))

# The end of 第1.2章 or of draft.2024 is none.
_EXTENSION = re.compile(r"\.\d*[a-z][a-z\d+_-]*\Z")
_CODE_WITHOUT_EXTENSION = re.compile(r"(?:gnu)?makefile|(?:docker|container|jenkins|rake|gem|vagrant|just|proc)file")


def chosen(markups: Mapping[str, str], name: str, language_id: str = "") -> str:
    """By the whole name, else by the longest extension, else by the language id. Empty if the setting is silent."""
    name = PurePath(name).name.lower()
    extensions = [name[dot.start() :] for dot in re.finditer(r"\.", name)]
    keys = (name, *(key for extension in extensions for key in (extension, extension[1:])), language_id.lower())
    return next((markups[key] for key in keys if key in markups), "")


def _may_be_code(name: str, language_id: str) -> bool:
    name = PurePath(name).name.lower()
    is_other_language = language_id and language_id not in NAMES
    return bool(is_other_language or _EXTENSION.search(name) or _CODE_WITHOUT_EXTENSION.fullmatch(name))


def markup_of(markups: Mapping[str, str], name: str, language_id: str) -> Markup:
    markup = markup_for(name, language_id, choice := chosen(markups, name, language_id))
    is_guess = not choice and not is_known(name) and markup is markup_for("") and _may_be_code(name, language_id)
    return replace(markup, is_guess=True) if is_guess else markup
