"""Reads a file of phrase rules. A bad rule is reported with its line, and the others are kept."""

import re
import tomllib
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple, get_args

from rules.finding import Severity, Text
from rules.phrases.pattern import Choice, Gap
from rules.phrases.phrase import CAPTURE, Context, Explanation, Phrase, Side
from rules.phrases.syntax import Parsed, Sets, Syntax
from rules.phrases.word_tests import PhraseError

EDIT = re.compile(r"\[([^\[\]>]*)>([^\[\]>]*)\]")
"""In an example, the mistake and its correction."""

_HEADER = re.compile(r"^[ \t]*\[\[[ \t]*phrase[ \t]*\]\]", re.MULTILINE)
_FILE_KEYS = ("language", "sets", "explanations", "phrase")
_PHRASE_KEYS = (
    *("match", "correct", "table", "before", "after", "around", "explain", "why", "ask"),
    *("only", "unit", "safe", "severity", "wrong", "right"),
)


class Trouble(NamedTuple):
    file: str
    line: int
    cause: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.cause}"


def _table(name: str, value: object, keys: Iterable[str] | None = None) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise PhraseError(f"`{name}` must be a table")
    if keys is not None and (unknown := [key for key in value if key not in keys]):
        raise PhraseError(f"unknown key `{unknown[0]}`; the keys here are {', '.join(keys)}")
    return value


def _strings(name: str, value: object) -> tuple[str, ...]:
    items = [value] if isinstance(value, str) else value
    if not isinstance(items, list) or not all(isinstance(item, str) for item in items):
        raise PhraseError(f"`{name}` must be a string or a list of strings")
    return tuple(items)


def _one_of(table: Mapping[str, Any], key: str, choices: tuple[Any, ...]) -> Any:
    """The first choice is the default."""
    if (value := table.get(key, choices[0])) not in choices:
        raise PhraseError(f"`{key}` must be one of {', '.join(str(c).lower() for c in choices if c not in ('', None))}")
    return value


def _text(name: str, value: object) -> Text | None:
    if value is None:
        return None
    said = {"en": value} if isinstance(value, str) else _table(name, value, Text._fields)
    if not said or not all(isinstance(text, str) and text for text in said.values()):
        raise PhraseError(f"`{name}` must be a text, or a table of texts by language")
    any_language = said.get("en") or next(iter(said.values()))
    return Text(*(said.get(language, any_language) for language in Text._fields))


def _explanation(table: Mapping[str, Any]) -> Explanation:
    return Explanation(_text("why", table.get("why")), _text("ask", table.get("ask")))


def _check_captures(parsed: Parsed, corrections: Iterable[str]) -> None:
    def count(element: Choice | Gap) -> int:
        if isinstance(element, Gap):
            return 1
        forms = (*element.wildcards, *(forms[0] for forms in element.forms.values()))
        return max([bool(element.tests), *(len(form.captures) for form in forms)])

    for number in (int(n) for correct in corrections for _, n in CAPTURE.findall(correct)):
        if not 0 < number <= sum(map(count, parsed.elements[parsed.marked])):
            raise PhraseError(f"`${number}` stands for nothing in the pattern")


class PhraseFile:
    def __init__(self, name: str, text: str, sets: Sets | None = None, variants: Callable[[str], str] | None = None):
        self.phrases: list[Phrase] = []
        self.troubles: list[Trouble] = []
        self.name, self._text = name, text
        self._at, self._line = 0, 1
        try:
            table = _table(name, tomllib.loads(text), _FILE_KEYS)
            self._language = _one_of(table, "language", ("", "ja", "de", "zh"))
            self.sets = dict(sets or {}) | {
                key: value.split() if isinstance(value, str) else _strings(key, value)
                for key, value in _table("sets", table.get("sets", {})).items()
            }
            self._explanations = _table("explanations", table.get("explanations", {}))
            if not isinstance(entries := table.get("phrase", []), list):
                raise PhraseError("each rule starts with `[[phrase]]`, in double brackets")
        except tomllib.TOMLDecodeError as error:
            cause, _, place = str(error).partition(" (at ")
            line = re.search(r"line (\d+)", place)
            self.troubles.append(Trouble(name, int(line[1]) if line else text.rstrip().count("\n") + 1, cause))
            return
        except (PhraseError, RecursionError) as error:
            self.troubles.append(Trouble(name, 1, str(error)))
            return
        self._syntax = Syntax(self.sets, variants)
        for entry in entries:
            if header := _HEADER.search(text, self._at):
                self._move_to(header.end())
            try:
                self._read(_table("phrase", entry, _PHRASE_KEYS))
            except PhraseError as error:
                self.troubles.append(Trouble(name, self._line, str(error)))

    def _move_to(self, offset: int) -> None:
        if offset > self._at:
            self._line += self._text.count("\n", self._at, offset)
            self._at = offset

    def _read(self, entry: dict[str, Any]) -> None:
        if ("match" in entry) == ("table" in entry) or not isinstance(entry.get("match", entry.get("table")), str):
            raise PhraseError("a rule needs either `match` or `table`, as a string")
        severity = _one_of(entry, "severity", (None, *Severity))
        contexts = tuple(context for side in get_args(Side) for context in self._contexts(side, entry.get(side, [])))
        make = partial(
            Phrase,
            explanation=self._explained(entry),
            only=_one_of(entry, "only", ("", "case", "separators", "split")),
            by_character=_one_of(entry, "unit", ("word", "character")) == "character",
            safe=_one_of(entry, "safe", (False, True)),
            severity=Severity(severity) if severity else None,
            language=self._language,
            file=self.name,
        )

        def add(source: str, correct: tuple[str, ...] | None, wrong: Iterable[str], right: Iterable[str]) -> None:
            parsed = self._syntax.parse(source)
            if correct and "$" in "".join(correct):
                _check_captures(parsed, correct)
            own = [Context("before", ((choice,),), False) for choice in parsed.not_before]
            own += [Context("after", ((choice,),), False) for choice in parsed.not_after]
            rule = source, parsed.elements, parsed.marked, (*own, *contexts), correct
            self.phrases.append(make(*rule, wrong=tuple(wrong), right=tuple(right), line=self._line))

        correct = _strings("correct", entry["correct"]) if "correct" in entry else None
        wrong, right = (_strings(key, entry.get(key, [])) for key in ("wrong", "right"))
        if "match" in entry:
            add(entry["match"], correct, wrong, right)
            return
        for row in filter(None, map(str.strip, entry["table"].splitlines())):
            self._move_to(self._text.find(row, self._at))
            rule, *examples = row.split(" ; ")
            edited = [example for example in examples if EDIT.search(example)]
            source, arrow, corrections = rule.partition(" ->")
            try:
                add(
                    source,
                    tuple(map(str.strip, corrections.split(" / "))) if arrow else correct,
                    (*wrong, *edited),
                    right if edited == examples else (*right, *(one for one in examples if one not in edited)),
                )
                wrong = ()
            except PhraseError as error:
                self.troubles.append(Trouble(self.name, self._line, str(error)))

    def _explained(self, entry: dict[str, Any]) -> Explanation:
        if "explain" not in entry:
            return _explanation(entry)
        if not isinstance(name := entry["explain"], str) or name not in self._explanations:
            raise PhraseError(f"there is no `[explanations.{name}]` in this file")
        return _explanation(_table(name, self._explanations[name], ("why", "ask")))

    def _contexts(self, side: Side, value: object) -> Iterator[Context]:
        tables = value if isinstance(value, list) and all(isinstance(item, dict) for item in value) else [value]
        for given in tables:
            table = _table(side, given if isinstance(given, dict) else {"any": given}, ("any", "not", "within"))
            within = table.get("within", 1)
            if within not in ("clause", "sentence") and not (type(within) is int and within > 0):
                raise PhraseError('`within` must be a number of words from 1, "clause" or "sentence"')
            if not table.keys() & {"any", "not"}:
                raise PhraseError(f"`{side}` needs `any` or `not`")
            for key in (key for key in ("any", "not") if key in table):
                parsed = [self._syntax.parse(source) for source in _strings(side, table[key])]
                if any(one.not_before or one.not_after for one in parsed):
                    raise PhraseError(f"`!` has no meaning in `{side}`; use `not`")
                yield Context(side, tuple(one.elements for one in parsed), key == "any", within)
