"""The markups, a module each. A module is imported when a file needs it."""

import importlib
from pathlib import PurePath
from typing import NamedTuple

from analysis.markup.base import Markup


class Listing(NamedTuple):
    module: str
    constant: str
    """A markup, or a function that makes one for a file's name and language id."""
    files: tuple[str, ...]
    """Extensions, with their dot, or whole names; in lower case."""
    language_ids: tuple[str, ...]
    """What editors call it."""


_PLAIN = Listing("plain", "PLAIN", (".txt", ".text"), ("plaintext", "text"))
_NOTEBOOK = Listing("notebook", "NOTEBOOK", (".ipynb",), ("jupyter", "ipynb"))
MARKUPS = (
    Listing("markdown", "MARKDOWN", (".md", ".markdown", ".mdown", ".mkd"), ("markdown",)),
    Listing("markdown", "MARKDOWN", (".qmd", ".rmd", ".rmarkdown"), ("quarto", "rmd")),
    Listing("mdx", "MDX", (".mdx",), ("mdx", "markdown.mdx")),
    Listing("rst", "RST", (".rst", ".rest"), ("restructuredtext", "rst")),
    Listing("latex", "LATEX", (".tex", ".ltx", ".latex"), ("latex", "tex", "plaintex")),
    Listing("html", "HTML", (".html", ".htm", ".xhtml"), ("html", "xhtml")),
    Listing("asciidoc", "ASCIIDOC", (".adoc", ".asciidoc"), ("asciidoc",)),
    Listing("typst", "TYPST", (".typ",), ("typst",)),
    Listing("review", "REVIEW", (".re",), ("review",)),
    Listing("org", "ORG", (".org",), ("org",)),
    _NOTEBOOK,
    Listing("gettext", "GETTEXT", (".po",), ("gettext", "po")),
    Listing("subtitles", "SUBTITLES", (".srt", ".vtt"), ("subtitles", "srt", "vtt", "webvtt")),
    # Code and data are read only where a setting asks for it, so no file or editor has these names.
    Listing("source_comments", "source_comments", (), ("source-comments",)),
    Listing("json_values", "JSON_VALUES", (), ("json-values",)),
    Listing("yaml_values", "YAML_VALUES", (), ("yaml-values",)),
    Listing("plain", "NOVEL", (".nov", ".novel"), ("novel",)),
    Listing(
        "commit", "COMMIT", ("commit_editmsg", "merge_msg", "squash_msg", "tag_editmsg"), ("git-commit", "gitcommit")
    ),
    _PLAIN,
)


def _listing(name: str) -> Listing | None:
    path = PurePath(name.lower())
    return next((listing for listing in MARKUPS if path.suffix in listing.files or path.name in listing.files), None)


def is_known(name: str) -> bool:
    """Whether a file's name says that it is a text in one of the markups."""
    return _listing(name) is not None


def is_notebook(name: str) -> bool:
    return _listing(name) is _NOTEBOOK


def is_docx(name: str) -> bool:
    return name.lower().endswith(".docx")


def markup_for(name: str, language_id: str = "", chosen: str = "") -> Markup:
    """The markup of a file, by its name or else by what the editor calls it. Plain text if neither is known.

    `chosen` is the language id of a markup that overrules both.
    """
    listing = _listing(name)
    # An editor shows a notebook cell by cell, each under the notebook's name.
    if listing in (None, _PLAIN, _NOTEBOOK):
        listing = next((listing for listing in MARKUPS if language_id in listing.language_ids), listing)
    listing = next((listing for listing in MARKUPS if chosen in listing.language_ids), listing or _PLAIN)
    found = getattr(importlib.import_module(f"{__name__}.{listing.module}"), listing.constant)
    markup: Markup = found if isinstance(found, Markup) else found(name, language_id)
    return markup
