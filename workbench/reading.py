"""A text's structure, for views that need no findings."""

from analysis.markup.base import Markup
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from proofreader.settings import Settings


def unchecked_draft(settings: Settings, markup: Markup) -> Draft:
    """It runs no rule, and so loads no statistical model."""
    return Draft(Proofreader(Settings(language=settings.language, switches=(("ALL", False),))), markup)
