"""The language in which the command itself speaks: its help, its summaries and its prompts.

Write `say(ja="…", en="…")` wherever such a text is shown, inside a function: the language is chosen after the imports.
The help of a command or a flag is written in English alone, and translated by a line in data/help.ja.toml.
Findings are another matter, and follow the text.
"""

import os
import sys
from pathlib import Path

_LOCALE_VARIABLES = ("LC_ALL", "LC_MESSAGES", "LANG")
_WINDOWS_JAPANESE, _WINDOWS_PRIMARY_LANGUAGE = 0x11, 0x3FF
_SEVERITIES = {"error": "エラー", "warning": "警告", "information": "情報", "hint": "ヒント"}

_chosen = "en"


def _system_language() -> str:
    """What the desktop is set to, on the systems whose terminals need not set a locale variable."""
    if sys.platform == "win32":
        import ctypes

        primary = ctypes.windll.kernel32.GetUserDefaultUILanguage() & _WINDOWS_PRIMARY_LANGUAGE
        return "ja" if primary == _WINDOWS_JAPANESE else ""
    if sys.platform == "darwin":
        import plistlib

        try:
            preferences = plistlib.loads((Path.home() / "Library/Preferences/.GlobalPreferences.plist").read_bytes())
            return str(preferences["AppleLanguages"][0])
        except (OSError, ValueError, LookupError):
            return ""
    return ""


def choose(messages: str) -> None:
    """`messages` is the setting of that name. With `auto`, the locale decides."""
    global _chosen
    if messages == "auto":
        messages = next(filter(None, map(os.environ.get, _LOCALE_VARIABLES)), "") or _system_language()
    _chosen = "ja" if messages.lower().startswith("ja") else "en"


def chosen() -> str:
    """`ja` or `en`."""
    return _chosen


def say(*, ja: str, en: str) -> str:
    return ja if _chosen == "ja" else en


def severity_name(severity: str) -> str:
    return say(ja=_SEVERITIES[severity], en=severity)
