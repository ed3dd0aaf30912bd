"""JavaScript's regular expressions, with the flags `m` and `u`, in the notation of the `regex` module."""

import re

_WORD = "A-Za-z0-9_"
_SPACE = r"\t-\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff"
_LINE_END = r"\n\r\u2028\u2029"
_CLASSES = {"d": "0-9", "w": _WORD, "s": _SPACE}
_OUTSIDE = {
    ".": f"[^{_LINE_END}]",
    "^": f"(?<![^{_LINE_END}])",
    "$": f"(?![^{_LINE_END}])",
    r"\b": f"(?:(?<=[{_WORD}])(?![{_WORD}])|(?<![{_WORD}])(?=[{_WORD}]))",
    r"\B": f"(?:(?<=[{_WORD}])(?=[{_WORD}])|(?<![{_WORD}])(?![{_WORD}]))",
    "[^]": r"[\s\S]",
    "[]": "(?!)",
}
_ESCAPE = (
    r"\\u[dD][89abAB][0-9a-fA-F]{2}\\u[dD][c-fC-F][0-9a-fA-F]{2}|\\u\{[0-9a-fA-F]{1,6}\}|\\u[0-9a-fA-F]{4}"
    r"|\\x[0-9a-fA-F]{2}|\\[pP]\{[^}]*\}|\\k<\w+>|\\c[A-Za-z]|\\[1-9]\d*|\\."
)
_TOKEN = re.compile(rf"{_ESCAPE}|\[(?:\\.|[^\]\\])*\]|\(\?(?:<?[=!]|:|<\w+>)|\{{\d+(?:,\d*)?\}}|.", re.DOTALL)
_MEMBER = re.compile(f"{_ESCAPE}|.", re.DOTALL)
_REPEAT = re.compile(r"[*+?]|\{\d.*")
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
# The compiler unrolls a counted repeat.
_MOST_REPEATS = 10_000


def _escape(token: str) -> str:
    kind = token[1:2]
    if kind == "u" and len(token) > 2:
        if len(token) == 12:
            return re.escape(bytes.fromhex(token.replace("\\u", "")).decode("utf-16-be"))
        return rf"\U{int(token[2:].strip('{}'), 16):08x}"
    if kind == "c" and len(token) == 3:
        return rf"\x{ord(token[2]) % 32:02x}"
    if kind == "0":
        return r"\x00"
    if not kind or kind in "tnvfrb" or (kind in "xpP" and len(token) > 2):
        return token
    if kind.isascii() and kind.isalnum():
        raise ValueError(f"JavaScript has no escape {token}")
    return re.escape(kind)


def _class(token: str) -> str:
    negated = token.startswith("[^")
    members, others = "", []
    for member in _MEMBER.findall(token[1 + negated : -1]):
        if member[0] != "\\":
            members += re.escape(member) if member in "[^&~|" else member
        elif member[1] in _CLASSES:
            members += _CLASSES[member[1]]
        elif member[1].lower() in _CLASSES:
            others.append(f"[^{_CLASSES[member[1].lower()]}]")
        else:
            members += _escape(member)
    if not others:
        return f"[{'^' * negated}{members}]"
    either = "|".join([*others, *([f"[{members}]"] if members else [])])
    return rf"(?:(?!{either})[\s\S])" if negated else f"(?:{either})"


def _translated(token: str) -> str:
    if token in _OUTSIDE:
        return _OUTSIDE[token]
    if token[0] == "[" and len(token) > 1:
        return _class(token)
    if token[0] != "\\":
        return re.escape(token) if token in "{}" else token
    if token[1:].lower() in _CLASSES:
        return f"[{'^' * token[1].isupper()}{_CLASSES[token[1].lower()]}]"
    if reference := re.fullmatch(r"\\(?:([1-9]\d*)|k<(\w+)>)", token):
        # In JavaScript, a group that took no part matches the empty string.
        group = reference[1] or reference[2]
        return rf"(?({group})\g<{group}>)"
    return _escape(token)


def translated(source: str, *, dot_all: bool = False) -> str:
    """Raises `ValueError` for what JavaScript would not take either, or what would fill the memory."""
    tokens = _TOKEN.findall(source)
    repeats = [1]
    for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
        if token + following == "(?":
            raise ValueError("JavaScript has no such group")
        # Python would take these for a possessive repeat and a verb.
        if (token == "(" or _REPEAT.fullmatch(token)) and following != "?" and _REPEAT.fullmatch(following):
            raise ValueError(f"nothing to repeat at {token}{following}; write \\{following[0]} for the sign itself")
        if token[0] == "(":
            repeats.append(1)
            continue
        inner = repeats.pop() if token == ")" and len(repeats) > 1 else 1
        count = int(re.split("[,}]", following[1:])[0]) if following[1:] and following[0] == "{" else 1
        repeats[-1] = max(repeats[-1], inner * count)
        if repeats[-1] > _MOST_REPEATS:
            raise ValueError(f"it repeats more than {_MOST_REPEATS:,} times")
    return "".join(_translated("[^]" if dot_all and token == "." else token) for token in tokens)


def source_of(source: str) -> str:
    """As `RegExp.source` gives it."""
    return "".join({"/": r"\/", "\n": r"\n"}.get(token, token) for token in _TOKEN.findall(source))


def plain(text: str) -> str:
    """Without the differences of case and width that needles ignore."""
    return text.translate(_NARROW).casefold()


def needles(source: str) -> list[str]:
    """Texts of which every match, made `plain`, holds one. An empty one means that nothing is known."""
    branches, depth = [[""]], 0
    tokens = _TOKEN.findall(source)
    for token, following in zip(tokens, [*tokens[1:], " "], strict=False):
        depth += (token[0] == "(") - (token == ")")
        if token[0] == "[":
            # prh spells a letter as [AaＡａ].
            letters = set(plain(token[1:-1])) if token[1:-1].isalnum() else set()
        else:
            letters = {plain(token)} if len(token) == 1 and token not in ".^$*+?(){}|" else set()
        if token == "|" and not depth:
            branches.append([""])
        elif len(letters) == 1 and not depth and following[0] not in "?*{":
            branches[-1][-1] += letters.pop()
        else:
            branches[-1].append("")
    return [max(runs, key=len) for runs in branches]


def runaway(place: str, pattern: str) -> str:
    return f"{place}: the pattern {pattern} takes too long, and is stopped; look for a repeat inside a repeat"
