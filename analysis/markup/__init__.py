"""The markups, a module each."""

from pathlib import PurePath

from analysis.markup.base import Markup
from analysis.markup.markdown import MARKDOWN
from analysis.markup.plain import PLAIN

MARKUPS = (MARKDOWN, PLAIN)


def markup_for(name: str, language_id: str = "") -> Markup:
    """The markup of a file, by its name or else by what the editor calls it. Plain text if neither is known."""
    extension = PurePath(name).suffix.lower()
    by_name = [markup for markup in MARKUPS if extension in markup.extensions and markup is not PLAIN]
    by_editor = [markup for markup in MARKUPS if language_id in markup.language_ids]
    return (by_name or by_editor or [PLAIN])[0]
