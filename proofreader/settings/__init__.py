"""What a user can set, and the checks on it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, get_args
from unicodedata import normalize

from analysis.markup import is_docx, is_known
from analysis.markup.base import Markup
from analysis.structure import LANGUAGES
from proofreader.paths.names import located, parts_of
from proofreader.paths.patterns import Patterns, cover
from proofreader.settings import markups
from proofreader.settings.presets import presets
from proofreader.settings.user_files import FileSettings, with_phrases, with_prh, with_word_lists
from rules.catalogue import all_rules, find_rule, selects
from rules.finding import Severity
from rules.rule import Rule
from rules.user.files import with_marks_composed

if TYPE_CHECKING:
    from rules.user.ignored_patterns import IgnoredPattern


class SettingsError(Exception):
    """A setting that cannot be used. `word` is what to look for in the file, to name the line."""

    def __init__(self, cause: str, word: str = "") -> None:
        super().__init__(cause)
        self.word = word


class Override(NamedTuple):
    files: Patterns
    table: Mapping[str, Any]
    path: Path | None
    """The settings file that it stands in."""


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
    ignored_patterns: tuple["IgnoredPattern", ...] = ()
    exclude: tuple[Patterns, ...] = ()
    markups: Mapping[str, str] = field(default_factory=dict)
    """By extension, file name or language id, in lower case."""
    overrides: tuple[Override, ...] = ()
    overridden: tuple[int, ...] = ()
    """Which of `overrides` have been laid over these settings."""
    sql_views: Mapping[str, str] = field(default_factory=dict)
    """The dictionary's views: a query for each name."""

    def is_on(self, rule: Rule) -> bool:
        return next((on for selector, on in reversed(self.switches) if selects(selector, rule)), rule.on_by_default)

    def severity_of(self, rule: Rule, found: Severity | None = None) -> Severity:
        """`found` is that of one finding. No setting makes an alarm of a doubt, which must never fail a build."""
        chosen = self.severities.get(rule.code) or found or rule.severity
        is_doubt = rule.statistical and (found or rule.severity) is Severity.INFORMATION
        return Severity.INFORMATION if is_doubt and chosen.is_alarm else chosen

    def is_muted(self, rule: Rule) -> bool:
        """Whether a rule that knows a mistake was turned off, while the statistical rules were left as they are."""
        selector, on = next((one for one in reversed(self.switches) if selects(one[0], rule)), ("", True))
        if on or not (rule.on_by_default and rule.severity.is_alarm):
            return False
        statistical = [other for other in all_rules() if other.statistical and other.language == rule.language]
        return any(map(self.is_on, statistical)) and not any(selects(selector, other) for other in statistical)

    def excludes(self, path: Path) -> bool:
        return bool(self.exclude) and cover(self.exclude, parts_of(located(path)))

    def reads(self, name: str) -> bool:
        """Whether a file that is found in a folder is a document."""
        return is_known(name) or is_docx(name) or bool(markups.chosen(self.markups, name))

    def markup_for(self, name: str, language_id: str = "") -> Markup:
        return markups.markup_of(self.markups, name, language_id)

    def for_file(self, path: Path) -> "Settings":
        """With the overrides that name the file. Files that have the same ones get the same object."""
        parts = parts_of(located(path)) if self.overrides else ()
        if not (chosen := tuple(n for n, override in enumerate(self.overrides) if cover([override.files], parts))):
            return self
        if chosen not in self._variants:
            settings = replace(self, overridden=chosen)
            for n in chosen:
                settings = _overridden(settings, self.overrides[n])
            self._variants[chosen] = settings
        return self._variants[chosen]

    @cached_property
    def _variants(self) -> dict[tuple[int, ...], "Settings"]:
        return {}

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
    words = _strings("words", value)
    return replace(settings, words=settings.words.union(words, map(with_marks_composed, words)))


def _read_accepted(settings: Settings, value: object) -> Settings:
    table = _table("accept", value)
    accepted = {(_rule(name).code, words) for name, listed in table.items() for words in _strings(name, listed)}
    return replace(settings, accepted=settings.accepted | accepted)


def _read_sql_views(settings: Settings, value: object) -> Settings:
    for name, query in _table("sql-views", value).items():
        if not (isinstance(query, str) and query.strip()):
            raise SettingsError(f"the view `{name}` must be a SELECT statement in a string", name)
    return replace(settings, sql_views={**settings.sql_views, **_table("sql-views", value)})


def _patterns(settings: Settings, key: str, value: object) -> Patterns:
    lines = (normalize("NFC", line).removeprefix("." * line.startswith("./")) for line in _strings(key, value))
    return Patterns(parts_of(settings.root) if settings.root else (), tuple(lines))


def _read_exclude(settings: Settings, value: object) -> Settings:
    return replace(settings, exclude=(*settings.exclude, _patterns(settings, "exclude", value)))


def _read_markups(settings: Settings, value: object) -> Settings:
    table = _table("markups", value)
    for key, name in table.items():
        if isinstance(name, dict):
            raise SettingsError(f'a key of `markups` that holds a dot needs quotes, as in "{key}.txt"', key)
        if name not in markups.NAMES:
            raise _unknown("markup", str(name), markups.NAMES)
    chosen = {key.lower().removeprefix("*"): name for key, name in table.items() if key.strip("*")}
    return replace(settings, markups={**settings.markups, **chosen})


def _read_ignored_patterns(settings: Settings, value: object) -> Settings:
    from rules.user.ignored_patterns import IgnoredPattern

    patterns = list(settings.ignored_patterns)
    for written in _strings("ignore-patterns", value):
        try:
            patterns.append(IgnoredPattern(written))
        except ValueError as error:
            raise SettingsError(f"{written} is not a regular expression: {error}", "ignore-patterns") from error
    return replace(settings, ignored_patterns=tuple(patterns))


def _overridden(settings: Settings, override: Override) -> Settings:
    return replace(replace(settings, path=override.path).overlaid(override.table), path=settings.path)


def _read_overrides(settings: Settings, value: object) -> Settings:
    if not isinstance(value, list) or not all(isinstance(table, dict) and "files" in table for table in value):
        raise SettingsError("`overrides` must be tables written [[overrides]], each with `files`", "overrides")
    for table in value:
        if key := next((key for key in table if key in FOR_WHOLE_PROJECT), None):
            raise SettingsError(f"`{key}` holds for the whole project, and cannot stand in `overrides`", key)
        files = _patterns(settings, "files", [table["files"]] if isinstance(table["files"], str) else table["files"])
        override = Override(files, {key: given for key, given in table.items() if key != "files"}, settings.path)
        # Trying it now shows its mistakes, and the files that it depends on.
        sources = _overridden(settings, override).sources
        settings = replace(settings, sources=sources, overrides=(*settings.overrides, override))
    return settings


def _refuse_extend(_settings: Settings, _value: object) -> Settings:
    raise SettingsError("`extend` can only stand at the top of a settings file", "extend")


FOR_WHOLE_PROJECT = ("extend", "exclude", "overrides", "consistency", "sql-views")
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
    "exclude": _read_exclude,
    "ignore-patterns": _read_ignored_patterns,
    "markups": _read_markups,
    "overrides": _read_overrides,
    "extend": _refuse_extend,
    "rules": _read_rules,
    "accept": _read_accepted,
    "cache": _read_cache,
    "sql-views": _read_sql_views,
}
KEYS = ("preset", "select", "ignore", *CHOICES, *_READERS)
