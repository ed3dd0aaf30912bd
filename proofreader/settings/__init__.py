"""What a user can set, and the checks on it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from typing import Any, get_args

from analysis.structure import LANGUAGES
from proofreader.settings.presets import presets
from proofreader.settings.user_files import FileSettings, with_phrases, with_prh, with_word_lists
from rules.catalogue import all_rules, find_rule, selects
from rules.finding import Severity
from rules.rule import Rule


class SettingsError(Exception):
    """A setting that cannot be used. `word` is what to look for in the file, to name the line."""

    def __init__(self, cause: str, word: str = "") -> None:
        super().__init__(cause)
        self.word = word


@dataclass(frozen=True)
class Settings(FileSettings):
    language: str = "auto"
    messages: str = "auto"
    consistency: str = "file"
    cache: bool = True
    """Whether anything that is found in the text may be kept on disk."""
    switches: tuple[tuple[str, bool], ...] = ()
    """Selectors that turn rules on or off; the last that takes in a rule decides."""
    options: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    """By code."""
    severities: Mapping[str, Severity] = field(default_factory=dict)
    accepted: frozenset[tuple[str, str]] = frozenset()
    """Findings that are not wanted, by code and words."""
    exclude: tuple[str, ...] = ()
    """What to leave out of folders: lines as in a .gitignore beside the settings file."""
    sql_views: Mapping[str, str] = field(default_factory=dict)
    """The dictionary's views: a query for each name."""

    def is_on(self, rule: Rule) -> bool:
        return next((on for selector, on in reversed(self.switches) if selects(selector, rule)), rule.on_by_default)

    def switched(self, select: Iterable[str] = (), ignore: Iterable[str] = ()) -> "Settings":
        """With rules turned on and off. The narrower selector wins, and `ignore` wins a tie."""
        switches = [(selector, True) for selector in select] + [(selector, False) for selector in ignore]
        switches.sort(key=lambda switch: -_breadth(switch[0]))
        return replace(self, switches=(*self.switches, *switches))

    def overlaid(self, table: Mapping[str, Any]) -> "Settings":
        """With a table of settings, as a file or an editor gives it, laid over these."""
        settings = _with_presets(self, table.get("preset", [])).switched(
            _strings("select", table.get("select", [])), _strings("ignore", table.get("ignore", []))
        )
        for key, value in table.items():
            if key in CHOICES:
                settings = replace(settings, **{key: _choice(key, value, CHOICES[key])})
            elif key in _READERS:
                settings = _READERS[key](settings, value)
            elif key not in ("preset", "select", "ignore"):
                raise _unknown("setting", key, KEYS)
        return settings


def _unknown(kind: str, word: str, known: Iterable[str]) -> SettingsError:
    nearest = get_close_matches(word, list(known), 1)
    return SettingsError(f"unknown {kind} `{word}`" + (f"; did you mean `{nearest[0]}`?" if nearest else ""), word)


def _unknown_rule(word: str) -> SettingsError:
    return _unknown("rule", word, (name for rule in all_rules() for name in (rule.code, rule.name)))


def _breadth(selector: str) -> int:
    count = sum(selects(selector, rule) for rule in all_rules())
    if not count:
        raise _unknown_rule(selector)
    return count


def _rule(code_or_name: str) -> Rule:
    if not (rule := find_rule(code_or_name)):
        raise _unknown_rule(code_or_name)
    return rule


def _strings(key: str, value: object) -> list[str]:
    if not isinstance(value, list) or not all(isinstance(item, str) and item for item in value):
        raise SettingsError(f"`{key}` must be a list of strings, none of them empty", key)
    return value


def _table(key: str, value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise SettingsError(f"`{key}` must be a table", key)
    return value


def _choice(key: str, value: object, choices: Iterable[str]) -> Any:
    if value not in (choices := list(choices)):
        raise SettingsError(f"`{key}` must be one of {', '.join(choices)}, not {value!r}", key)
    return value


def _with_presets(settings: Settings, value: object) -> Settings:
    for name in _strings("preset", [value] if isinstance(value, str) else value):
        settings = settings.overlaid(presets()[_choice("preset", name, presets())])
    return settings


def _option(rule: Rule, key: str, value: object) -> object:
    if (default := rule.options.get(key.replace("-", "_"))) is None:
        raise _unknown(f"option of {rule.code}", key, ["severity", *(name.replace("_", "-") for name in rule.options)])
    if isinstance(default, tuple):
        return tuple(_strings(key, value))
    if choices := get_args(getattr(rule.check, "__annotations__", {}).get(key.replace("-", "_"))):
        return _choice(key, value, choices)
    if type(value) is not type(default):
        raise SettingsError(f"`{key}` of {rule.code} must be a value like {str(default).lower()}, not {value!r}", key)
    return value


def _read_rules(settings: Settings, value: object) -> Settings:
    options, severities = dict(settings.options), dict(settings.severities)
    for name, table in _table("rules", value).items():
        rule = _rule(name)
        for key, given in _table(name, table).items():
            if key == "severity":
                severities[rule.code] = Severity(_choice(key, given, Severity))
            else:
                options[rule.code] = {**options.get(rule.code, {}), key.replace("-", "_"): _option(rule, key, given)}
    return replace(settings, options=options, severities=severities)


def _read_words(settings: Settings, value: object) -> Settings:
    return replace(settings, words=settings.words | set(_strings("words", value)))


def _read_accepted(settings: Settings, value: object) -> Settings:
    table = _table("accept", value)
    accepted = {(_rule(name).code, words) for name, listed in table.items() for words in _strings(name, listed)}
    return replace(settings, accepted=settings.accepted | accepted)


def _read_sql_views(settings: Settings, value: object) -> Settings:
    for name, query in _table("sql-views", value).items():
        if not (isinstance(query, str) and query.strip()):
            raise SettingsError(f"the view `{name}` must be a SELECT statement in a string", name)
    return replace(settings, sql_views={**settings.sql_views, **_table("sql-views", value)})


CHOICES = {
    "language": ("auto", *LANGUAGES),
    "messages": ("auto", "ja", "en", "de"),
    "sensitivity": ("quiet", "default", "thorough"),
    "consistency": ("file", "project"),
}


def _read_cache(settings: Settings, value: object) -> Settings:
    if not isinstance(value, bool):
        raise SettingsError("`cache` must be true or false", "cache")
    return replace(settings, cache=value)


_READERS: dict[str, Callable[[Settings, object], Settings]] = {
    "words": _read_words,
    "word-lists": lambda settings, value: with_word_lists(settings, _strings("word-lists", value)),
    "phrases": lambda settings, value: with_phrases(settings, _strings("phrases", value)),
    "prh": lambda settings, value: with_prh(settings, _strings("prh", value)),
    "exclude": lambda settings, value: replace(settings, exclude=tuple(_strings("exclude", value))),
    "rules": _read_rules,
    "accept": _read_accepted,
    "cache": _read_cache,
    "sql-views": _read_sql_views,
}
KEYS = ("preset", "select", "ignore", *CHOICES, *_READERS)
