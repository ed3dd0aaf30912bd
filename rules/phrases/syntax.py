"""Reads the text of a pattern. docs/phrases.md describes the notation."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple

from rules.phrases.line import fold
from rules.phrases.pattern import WILDCARD, Choice, Element, Form, Gap
from rules.phrases.word_tests import ANY_WORD, PhraseError, word_test

_PLAIN = re.compile(r"[^\\|(){}@*?!=^$_.\[\]]*").fullmatch
_PIECE = re.compile(r"\\.|\{[^{}]*\}|@[A-Za-zÀ-ÿ][A-Za-zÀ-ÿ0-9-]*\+?|[^\\(){}\[\]@|*?\s]+|.", re.DOTALL)
_SIMPLE_WORD = re.compile(r"[\[\]]|[^\s\[\]]+")
_GAP = re.compile(r"(.*?)(?<!\\)\.\.\.(\d{1,2})?", re.DOTALL)
_GAP_WORDS, _WIDEST_GAP = 6, 20
# These bound the time and the memory that one rule can take.
_MOST_FORMS, _MOST_JOINED, _MOST_ELEMENTS, _MOST_GAPS, _MOST_WILDCARDS, _DEEPEST = 100_000, 400, 16, 3, 3, 10

Sets = Mapping[str, Sequence[str]]


class Parsed(NamedTuple):
    elements: tuple[Element, ...]
    marked: slice
    """The elements in square brackets, or all of them."""
    not_before: tuple[Choice, ...]
    not_after: tuple[Choice, ...]


def _split(pieces: Iterable[str], is_border: Callable[[str], bool]) -> list[list[str]]:
    """Cut at the borders outside parentheses. Each border is a part of its own."""
    parts: list[list[str]] = [[]]
    depth = 0
    for piece in pieces:
        if piece in "{}" or (depth := depth + (piece == "(") - (piece == ")")) < 0:
            raise PhraseError(f"`{piece}` has no partner")
        if depth > _DEEPEST:
            raise PhraseError("the parentheses are nested too deeply")
        if not depth and is_border(piece):
            parts += [[piece], []]
        else:
            parts[-1].append(piece)
    if depth:
        raise PhraseError("`(` has no partner")
    return parts


def _alternatives(source: str) -> list[str]:
    if "(" not in source and "{" not in source and "\\" not in source and ")" not in source:
        return source.split("|")
    return ["".join(part) for part in _split(_PIECE.findall(source), "|".__eq__)[::2]]


def _words(source: str) -> list[str]:
    if not re.search(r"[(){}\\]", source):
        return _SIMPLE_WORD.findall(source)
    parts = _split(_PIECE.findall(source), lambda piece: piece.isspace() or piece in "[]")
    return [word for part in parts if (word := "".join(part).strip())]


def _product(firsts: list[Form], seconds: list[Form], between: str = "") -> list[Form]:
    if len(firsts) * len(seconds) > _MOST_FORMS:
        raise PhraseError(f"the pattern has more than {_MOST_FORMS:,} forms")
    return [
        Form(a.spelled + (between if a.spelled and b.spelled else "") + b.spelled, a.captures + b.captures)
        for a in firsts
        for b in seconds
    ]


class Syntax:
    """The reader for one file, which has its own sets of words."""

    def __init__(self, sets: Sets, variants: Callable[[str], str] | None = None) -> None:
        """`variants` gives a second spelling that is as right as the pattern's."""
        self._sets = sets
        self._variants = variants
        self._choices: dict[str, Choice] = {}
        self._opened: list[str] = []
        self._members_read = 0

    def parse(self, source: str) -> Parsed:
        self._opened, self._members_read = [], 0
        if source and " " not in source and _PLAIN(source) and not source.isspace():
            return Parsed((self._choice(source),), slice(0, 1), (), ())
        words = _words(source)
        if brackets := [word for word in words if word in "[]"]:
            if brackets != ["[", "]"]:
                raise PhraseError("a pattern has one pair of square brackets at most")
            start, end = words.index("["), words.index("]")
            left, middle, right = words[:start], words[start + 1 : end], words[end + 1 :]
        else:
            left, middle, right = [], words, []
        not_before, not_after = [], []
        while (first := left or middle) and first[0].startswith("!"):
            not_before.append(self._choice(first.pop(0)[1:]))
        while (last := right or middle) and last[-1].startswith("!"):
            not_after.append(self._choice(last.pop()[1:]))
        if not middle:
            raise PhraseError("the pattern has nothing to match")
        before, marked, after = map(self._elements, (left, middle, right))
        elements = (*before, *marked, *after)
        if len(elements) > _MOST_ELEMENTS or sum(isinstance(element, Gap) for element in elements) > _MOST_GAPS:
            raise PhraseError(f"a pattern has at most {_MOST_ELEMENTS} parts, and {_MOST_GAPS} gaps")
        return Parsed(elements, slice(len(before), len(before) + len(marked)), tuple(not_before), tuple(not_after))

    def _elements(self, words: list[str]) -> list[Element]:
        elements: list[Element] = []
        for word in words:
            if word.startswith("!"):
                raise PhraseError(f"`{word}` can stand only at the start or the end of the pattern")
            if "..." in word and (gap := _GAP.fullmatch(word)):
                if (most := int(gap[2] or _GAP_WORDS)) > _WIDEST_GAP:
                    raise PhraseError(f"a gap has at most {_WIDEST_GAP} words; use `before` or `after` for more")
                elements.append(Gap(most, self._choice(gap[1]) if gap[1] else None))
                continue
            choice, last = self._choice(word), elements[-1] if elements else None
            # Literal words become one element, which is what lets them match when the text runs them together.
            if (
                isinstance(last, Choice)
                and last.is_literal
                and choice.is_literal
                and len(last.forms) * len(choice.forms) <= max(_MOST_JOINED, len(last.forms), len(choice.forms))
            ):
                firsts, seconds = ([form for forms in one.forms.values() for form in forms] for one in (last, choice))
                elements[-1] = joined = Choice()
                for form in _product(firsts, seconds, " "):
                    joined.forms.setdefault(fold(form.spelled), []).append(form)
            else:
                elements.append(choice)
        return elements

    def _choice(self, source: str) -> Choice:
        if source not in self._choices:
            choice = Choice(exact=source.startswith("="))
            for alternative in _alternatives(source.removeprefix("=")):
                self._add(choice, alternative, captured=False)
            self._choices[source] = choice
        return self._choices[source]

    def _add(self, choice: Choice, source: str, *, captured: bool) -> None:
        if _PLAIN(source):
            self._add_form(choice, Form(source, (source,) if captured else ()))
        elif source == "^":
            choice.at_start = True
        elif source == "$":
            choice.at_end = True
        elif source == "_":
            choice.tests.append(ANY_WORD)
        elif source[0] == "{" and source.index("}" if "}" in source else "{") == len(source) - 1:
            choice.tests.append(word_test(source[1:-1]))
        elif re.fullmatch(r"@[a-zß-ÿ][a-zß-ÿ0-9-]*", source):
            for member in self._open(source[1:]):
                self._add(choice, member, captured=True)
            self._opened.pop()
        else:
            for form in self._forms(source):
                if not (wildcards := len(WILDCARD.findall(form.spelled))):
                    spelled = form.spelled.replace("\1", "*").replace("\2", "?")
                    self._add_form(choice, Form(spelled, (spelled,) if captured else form.captures))
                elif wildcards > _MOST_WILDCARDS or " " in form.spelled:
                    raise PhraseError(f"`{source}`: wildcards stand in one word, {_MOST_WILDCARDS} at most")
                else:
                    choice.wildcards.append(Form(form.spelled, (form.spelled,)) if captured else form)

    def _add_form(self, choice: Choice, form: Form) -> None:
        choice.forms.setdefault(fold(form.spelled), []).append(form)
        if self._variants and (other := self._variants(form.spelled)) != form.spelled:
            choice.forms.setdefault(fold(other), []).append(Form(other, tuple(map(self._variants, form.captures))))

    def _open(self, name: str) -> Sequence[str]:
        if name not in self._sets or name in self._opened:
            raise PhraseError(f"the set `{name}` " + ("contains itself" if name in self._sets else "is not defined"))
        self._opened.append(name)
        self._members_read += len(self._sets[name])
        if self._members_read > _MOST_FORMS or len(self._opened) > _DEEPEST:
            raise PhraseError(f"the sets have more than {_MOST_FORMS:,} members, or are nested too deeply")
        return self._sets[name]

    def _forms(self, source: str) -> list[Form]:
        """Every string that one alternative stands for."""
        if _PLAIN(source):
            return [Form(source, ())]
        forms, group, depth = [Form("", ())], "", 0
        for piece in _PIECE.findall(source):
            depth += (piece == "(") - (piece == ")")
            if depth or piece == ")":
                group += piece
            if depth:
                continue
            if piece == ")":
                part, group = self._captured(_alternatives(group[1:-1])), ""
            elif piece[0] == "@" and len(piece) > 1:
                part = self._members(piece[1:].removesuffix("+"))
            elif piece[0] in "{}":
                raise PhraseError(f"`{piece}` must be a word of its own, with spaces around it")
            elif piece[0] == "\\":
                part = [Form({"*": "\1", "?": "\2"}.get(piece[1:], piece[1:]), ())]
            else:
                part = [Form(piece, (piece,) if piece in "*?" else ())]
            forms = _product(forms, part)
        return forms

    def _captured(self, alternatives: Iterable[str]) -> list[Form]:
        return [Form(form.spelled, (form.spelled,)) for one in alternatives for form in self._forms(one)]

    def _members(self, name: str) -> list[Form]:
        """`@Name` is the set `name` with capitals."""
        forms = self._captured(self._open(name.lower()))
        self._opened.pop()
        if name[0].isupper():
            return [Form(text := form.spelled[:1].upper() + form.spelled[1:], (text,)) for form in forms]
        return forms
