"""What a user can set, and what each key does to the settings."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple
from unicodedata import normalize

from analysis.markup import is_docx, is_known
from analysis.markup.base import Markup
from analysis.structure import LANGUAGES
from proofreader.paths.names import located, parts_of
from proofreader.paths.patterns import Patterns, cover
from proofreader.settings import markups, values
from proofreader.settings.presets import presets
from proofreader.settings.user_files import FileSettings, with_phrases, with_prh, with_word_lists
from proofreader.settings.values import SettingsError as SettingsError
from rules.catalogue import all_rules, find_rule, forerunners, selects
from rules.finding import Severity
from rules.rule import Rule
from rules.user.files import with_marks_composed

if TYPE_CHECKING:
    from rules.user.ignored_patterns import IgnoredPattern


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
        """A rule that no switch names is also off with any rule that it took cases over from."""
        on = next((on for selector, on in reversed(self.switches) if selects(selector, rule)), rule.on_by_default)
        if on and not all(map(self.is_on, forerunners(rule))):
            return any(find_rule(selector) is rule for selector, _ in self.switches)
        return on

    def severity_of(self, rule: Rule, found: Severity | None = None) -> Severity:
        """`found` is that of one finding. No setting makes an alarm of a doubt, which must never fail a build."""
        chosen = next(filter(None, map(self.severities.get, rule.codes)), found or rule.severity)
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
        switches.sort(key=lambda switch: -values.breadth(switch[0]))
        return replace(self, switches=(*self.switches, *switches))

    def overlaid(self, table: Mapping[str, Any]) -> "Settings":
        """With a table of settings, as a file or an editor gives it, laid over these."""
        settings = _with_presets(self, table.get("preset", [])).switched(
            values.strings("select", table.get("select", [])), values.strings("ignore", table.get("ignore", []))
        )
        for key, value in table.items():
            if key in CHOICES:
                settings = replace(settings, **{key: values.choice(key, value, CHOICES[key])})
            elif key in _READERS:
                settings = _READERS[key](settings, value)
            elif key not in ("preset", "select", "ignore"):
                raise values.unknown("setting", key, KEYS)
        return settings


def _with_presets(settings: Settings, value: object) -> Settings:
    for name in values.strings("preset", [value] if isinstance(value, str) else value):
        settings = settings.overlaid(presets()[values.choice("preset", name, presets())])
    return settings


def _read_rules(settings: Settings, value: object) -> Settings:
    options, severities = dict(settings.options), dict(settings.severities)
    for name, table in values.table("rules", value).items():
        rule = values.rule_named(name)
        for key, given in values.table(name, table).items():
            if key == "severity":
                severities[rule.code] = Severity(values.choice(key, given, Severity))
            else:
                options[rule.code] = {
                    **options.get(rule.code, {}),
                    key.replace("-", "_"): values.option(rule, key, given),
                }
    return replace(settings, options=options, severities=severities)


def _read_words(settings: Settings, value: object) -> Settings:
    words = values.strings("words", value)
    return replace(settings, words=settings.words.union(words, map(with_marks_composed, words)))


def _read_accepted(settings: Settings, value: object) -> Settings:
    table = values.table("accept", value)
    accepted = {
        (values.rule_named(name).code, words)
        for name, listed in table.items()
        for words in values.strings(name, listed)
    }
    return replace(settings, accepted=settings.accepted | accepted)


def _read_sql_views(settings: Settings, value: object) -> Settings:
    for name, query in values.table("sql-views", value).items():
        if not (isinstance(query, str) and query.strip()):
            raise SettingsError(f"the view `{name}` must be a SELECT statement in a string", name)
    return replace(settings, sql_views={**settings.sql_views, **values.table("sql-views", value)})


def _patterns(settings: Settings, key: str, value: object) -> Patterns:
    lines = (normalize("NFC", line).removeprefix("." * line.startswith("./")) for line in values.strings(key, value))
    return Patterns(parts_of(settings.root) if settings.root else (), tuple(lines))


def _read_exclude(settings: Settings, value: object) -> Settings:
    return replace(settings, exclude=(*settings.exclude, _patterns(settings, "exclude", value)))


def _read_markups(settings: Settings, value: object) -> Settings:
    table = values.table("markups", value)
    for key, name in table.items():
        if isinstance(name, dict):
            raise SettingsError(f'a key of `markups` that holds a dot needs quotes, as in "{key}.txt"', key)
        if name not in markups.NAMES:
            raise values.unknown("markup", str(name), markups.NAMES)
    chosen = {key.lower().removeprefix("*"): name for key, name in table.items() if key.strip("*")}
    return replace(settings, markups={**settings.markups, **chosen})


def _read_ignored_patterns(settings: Settings, value: object) -> Settings:
    from rules.user.ignored_patterns import IgnoredPattern

    patterns = list(settings.ignored_patterns)
    for written in values.strings("ignore-patterns", value):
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
    "word-lists": lambda settings, value: with_word_lists(settings, values.strings("word-lists", value)),
    "phrases": lambda settings, value: with_phrases(settings, values.strings("phrases", value)),
    "prh": lambda settings, value: with_prh(settings, values.strings("prh", value)),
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
