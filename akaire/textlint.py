"""Taking over a project's textlint settings, as far as they are data."""

import json
import re
import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from akaire.terminal import CommandError
from akaire.terminal.language import say
from proofreader.paths.globs import alternatives
from proofreader.settings import Settings, SettingsError
from rules.catalogue import find_rule
from rules.user import files

_FILES = (".textlintrc", ".textlintrc.json", ".textlintrc.yml", ".textlintrc.yaml")
_SCRIPTS = (".textlintrc.js", ".textlintrc.cjs")
_COMMENT_OR_LAST_COMMA = re.compile(r'("(?:[^"\\]|\\.)*")|//[^\n]*|/\*.*?\*/|,(?=\s*[}\]])', re.DOTALL)
_SEVERITIES = {"error": "error", "warning": "warning", "info": "information"}


@dataclass
class TakenOver:
    source: str = ""
    lists: dict[str, list[str]] = field(default_factory=dict)
    """The settings that are lists, by key."""
    options: dict[str, dict[str, Any]] = field(default_factory=dict)
    """By the rule's name."""
    markups: dict[str, str] = field(default_factory=dict)
    overrides: list[dict[str, Any]] = field(default_factory=list)
    left: list[str] = field(default_factory=list)
    """What could not be taken over."""

    def add(self, key: str, *items: str) -> None:
        self.lists[key] = list(dict.fromkeys([*self.lists.get(key, []), *filter(None, items)]))

    def tables(self) -> dict[str, Any]:
        """The settings that are not lists of strings."""
        tables = {"rules": self.options, "markups": self.markups, "overrides": self.overrides}
        return {key: table for key, table in tables.items() if table}


def _parsed(path: Path) -> object:
    try:
        text = files.read(path, [])
        try:
            # Twice, since a comment may stand between the last comma and its bracket.
            plain = _COMMENT_OR_LAST_COMMA.sub(r"\1", _COMMENT_OR_LAST_COMMA.sub(r"\1", text))
            return json.loads(plain)
        except ValueError:
            return yaml.safe_load(text)
    except (files.FileError, ValueError, RecursionError, yaml.YAMLError) as error:
        cause = " ".join(str(error).split())
        raise CommandError(f"{path}: cannot be read ({cause}); --no-textlint goes on without it") from error


def _short(name: str) -> str:
    return re.sub(r"^(?:@[^/]+/)?(?:textlint-(?:(?:filter-)?rule|plugin)-)?", "", name)


def _table(value: object) -> dict[str, Any]:
    return {str(key): item for key, item in value.items()} if isinstance(value, dict) else {}


def _strings(value: object) -> list[str]:
    return [item for item in value if isinstance(item, str)] if isinstance(value, list) else []


def _patterns(globs: Iterable[str]) -> list[str]:
    return [pattern.removeprefix("./") for glob in globs for pattern in alternatives(glob)]


def _is_valid(table: dict[str, Any]) -> bool:
    try:
        Settings().overlaid(table)
    except SettingsError:
        return False
    return True


def _option_left(name: str, option: str) -> str:
    return say(ja=f"{name}: オプション {option}", en=f"{name}: the option {option}")


class _Translator:
    def __init__(self, taken: TakenOver, folder: Path) -> None:
        self._taken, self._folder = taken, folder
        self._map = tomllib.loads((Path(__file__).parent / "data" / "textlint.toml").read_text(encoding="utf-8"))
        self._on: set[str] = set()
        self._off: set[str] = set()

    def translate(self, config: dict[str, Any]) -> None:
        for name, value in _table(config.get("rules")).items():
            self._entry(_short(name), value)
        for name, value in _table(config.get("filters")).items():
            self._filter(_short(name), value)
        for name, value in _table(config.get("plugins")).items():
            self._plugin(_short(name), _strings(_table(value).get("extensions")))
        for override in overrides if isinstance(overrides := config.get("overrides"), list) else ():
            self._override(_table(override))
        # Several of textlint's rules can be one of ours, which is on if any of them is.
        self._taken.add("select", *sorted(self._on))
        self._taken.add("ignore", *sorted(self._off - self._on))

    def _plugin(self, name: str, extensions: list[str]) -> None:
        if markup := self._map["plugins"].get(name):
            self._taken.markups |= dict.fromkeys(extensions, markup)
        else:
            self._taken.left.append(say(ja=f"{name}: 対応するプラグインがありません", en=f"{name}: no such plugin"))

    def _override(self, config: dict[str, Any]) -> None:
        inner = TakenOver(left=self._taken.left)
        _Translator(inner, self._folder).translate({**config, "overrides": None})
        if patterns := _patterns(_strings(config.get("files"))):
            lists = {key: items for key, items in inner.lists.items() if items}
            self._taken.overrides.append({"files": patterns, **lists, **inner.tables()})

    def _entry(self, name: str, value: object) -> None:
        preset, _, rule = name.removeprefix("preset-").partition("/")
        is_preset = name.startswith("preset-")
        if rule and (is_preset or preset.lower() in self._map["presets"]):
            self._rule(rule, value)
        elif not is_preset:
            self._rule(name, value)
        elif value is not False:
            if ours := self._map["presets"].get(preset.lower()):
                self._taken.add("preset", ours)
            else:
                self._taken.left.append(say(ja=f"{name}: 対応するプリセットがありません", en=f"{name}: no such preset"))
            for rule, options in _table(value).items():
                self._rule(rule, options)

    def _rule(self, name: str, value: object) -> None:
        if name == "prh":
            for path in _strings(_table(value).get("rulePaths")):
                self._prh(path)
            self._taken.left += [_option_left("prh", option) for option in _table(value) if option != "rulePaths"]
            return
        known = self._map["rules"].get(name, {})
        if not (names := [rule.name for code in known.get("codes", []) if (rule := find_rule(code))]):
            if value is not False:
                note = say(ja="対応するルールがありません", en=known.get("note", "no such rule"))
                self._taken.left.append(f"{name}: {note}")
            return
        (self._off if value is False else self._on).update(names)
        for option, given in _table(value).items():
            if option == "severity":
                taken = all([self._option(one, option, _SEVERITIES.get(str(given))) for one in names])  # noqa: C419
            else:
                taken = option in known.get("options", {}) and self._option(names[0], known["options"][option], given)
            if not taken:
                self._taken.left.append(_option_left(name, option))

    def _option(self, rule: str, option: str, value: object) -> bool:
        if isinstance(value, str | bool):
            value = self._map["values"].get(str(value).lower(), value)
        if not _is_valid({"rules": {rule: {option: value}}}):
            return False
        self._taken.options.setdefault(rule, {})[option] = value
        return True

    def _prh(self, path: str) -> None:
        if (self._folder / path).is_file():
            self._taken.add("prh", path)
        else:
            self._taken.left.append(say(ja=f"prh: {path} がありません", en=f"prh: {path} is not there"))

    def _filter(self, name: str, value: object) -> None:
        if name == "comments" and value:
            self._taken.left.append(
                say(
                    ja="comments: 本文の textlint-disable を akaire-disable に書き換えてください",
                    en="comments: write akaire-disable where the text has textlint-disable",
                )
            )
        elif name in ("allowlist", "whitelist"):
            self._allow(name, _table(value))
        elif value:
            self._taken.left.append(say(ja=f"{name}: 対応するフィルターがありません", en=f"{name}: no such filter"))

    def _allow(self, name: str, options: dict[str, Any]) -> None:
        allowed = _strings(options.pop("allow", None))
        for path in (self._folder / one for one in _strings(options.pop(f"{name}ConfigPaths", None))):
            if path.is_file():
                allowed += _strings(_parsed(path))
            else:
                self._taken.left.append(
                    say(ja=f"{name}: {path.name} がありません", en=f"{name}: {path.name} is not there")
                )
        for item in allowed:
            key = "ignore-patterns" if re.fullmatch("/.+/[dgimsuvy]*", item, re.DOTALL) else "words"
            if not item or _is_valid({key: [item]}):
                self._taken.add(key, item)
            else:
                self._taken.left.append(say(ja=f"{name}: パターン {item}", en=f"{name}: the pattern {item}"))
        self._taken.left += [_option_left(name, option) for option in options]


def _found(folder: Path) -> tuple[Path, object] | None:
    if path := next((folder / name for name in _FILES if (folder / name).is_file()), None):
        return path, _parsed(path) or {}
    if (path := folder / "package.json").is_file() and (config := _table(_parsed(path)).get("textlint")):
        return path, config
    return None


def _laid_over(base: object, own: object) -> Any:
    if not (isinstance(base, dict) and isinstance(own, dict)):
        return own
    return base | {key: _laid_over(base.get(key), value) for key, value in own.items()}


def _with_extended(config: dict[str, Any], chain: tuple[Path, ...], left: list[str]) -> dict[str, Any]:
    """Over the files that its `extends` names. `chain` ends with its own file."""
    base: dict[str, Any] = {}
    for name in _strings(names if isinstance(names := config.get("extends"), list) else [names]):
        path = chain[-1].parent / name
        if path.is_file() and path.suffix not in (".js", ".cjs", ".mjs") and not any(map(path.samefile, chain)):
            base = _laid_over(base, _with_extended(_table(_parsed(path)), (*chain, path), left))
        else:
            left.append(
                say(
                    ja=f"extends: {name} は、このプロジェクトの JSON や YAML のファイルではありません",
                    en=f"extends: {name} is not a JSON or YAML file of this project",
                )
            )
    merged: dict[str, Any] = _laid_over(base, config)
    return merged


def take_over(folder: Path) -> TakenOver:
    taken = TakenOver()
    if found := _found(folder):
        path, config = found
        if not isinstance(config, dict):
            raise CommandError(f"{path}: holds no table of settings; --no-textlint goes on without it")
        taken.source = path.name
        _Translator(taken, folder).translate(_with_extended(config, (path,), taken.left))
    else:
        taken.left += [
            say(ja=f"{name}: プログラムなので実行しません", en=f"{name}: it is a program, which akaire does not run")
            for name in _SCRIPTS
            if (folder / name).exists()
        ]
    if (ignore := folder / ".textlintignore").is_file():
        try:
            lines = map(str.strip, files.read(ignore, []).split("\n"))
            taken.add("exclude", *_patterns(line for line in lines if not line.startswith("#")))
        except files.FileError as error:
            taken.left.append(f"{ignore.name}: {error}")
    return taken
