"""The comments and docstrings of source code, as Pygments finds them. Code and its strings are never prose."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from pygments import token as tokens
from pygments.lexer import Lexer
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename
from pygments.token import is_token_subtype
from pygments.util import ClassNotFound

from analysis.markup import messages
from analysis.markup.base import Comment, Markup, Memo, Piece
from analysis.markup.cutting import unix
from analysis.markup.excerpt import Excerpt
from analysis.prose import Quoting
from analysis.span import Span

_NO_REMARKS = (tokens.Comment.Preproc, tokens.Comment.PreprocFile, tokens.Comment.Hashbang)
_TRIPLE_QUOTES = re.compile(r"""\s*(?:\"{3}|'{3})""")
_WHOLE_LINES = re.compile(r"^(?:[ \t]*+(?:#|//).*+\n?)++", re.MULTILINE)
_LINE_ABOVE = re.compile(r"[ \t]*+\n?[ \t]*+")

_MARKS = (
    r"""/\*++!?|//[/!]?|#++[':]?|--++(?:\[\[| \|)?|;++|%++|<!--|<#|\{-|\(\*++|\"{3}|'{3}|'|=begin|=end|\*++(?=\s|$)"""
)
_LINE = re.compile(rf"^[ \t]*+(?:{_MARKS})?(?P<indent>[ \t]*+)(?P<text>.*)\n?", re.MULTILINE)
_CLOSING = re.compile(r"""(?:\*/|-->|#>|-\}|\*\)|\]\]|\"{3}|'{3})\s*+\Z""")
# Each starts a paragraph, and its name or type is no part of the sentence.
_FIELD = re.compile(
    r"[@\\](?:param|arg|property|prop|throws|exception|tparam)\b(?:\[\w++\])?"
    r"(?: ++\{.*?\})?(?: ++[!-~]++)?(?: ++\$\w++)?[ -]*+"
    r"|[@\\][A-Za-z]++(?: ++\{.*?\})?(?: ++|$)|:[a-z]++[ -9;-~]*+:(?: ++|$)|[\w*]++(?: \([ -'*-~]*+\))?:(?: ++|$)",
    re.ASCII,
)
_COMMENTED_CODE = re.compile(
    r"""[A-Za-z_$<}"'].*[;{}]\s*+\Z|[\w.$\[\]]++(?:\(.*[(),]\s*+\Z| *+[-+:]?= )|["'].*["'],?\s*+\Z"""
    r"|(?:return|raise|throw|assert|print|echo|puts|if|elif|const|let|var|def|import)\b.*[\"'=(]|\$ ",
    re.ASCII,
)
_FENCE = re.compile(r"```|~~~|</?(?:pre|code)>\s*+\Z|[@\\](?:end)?code\b")
_IN_COMMENT = Quoting(refused=re.compile(r"""["'\\\n]|\*[/)]|-[->}]|[#?]>|\]\]"""))


class _Examples:
    """Tells, line after line, the code inside a comment."""

    def __init__(self) -> None:
        self._fenced = self._in_session = self._in_example = False
        self._margin: int | None = None
        """After a line that ends in two colons, its indent."""

    def is_code(self, text: str, indent: int) -> bool:
        if _FENCE.match(text):
            self._fenced = not self._fenced
            return True
        self._in_session = text.startswith(">>>") or (self._in_session and bool(text))
        self._in_example = text.startswith("@example") or (self._in_example and not text.startswith("@"))
        if self._margin is not None and (indent > self._margin or not text):
            return True
        self._margin = indent if text.endswith("::") or text.startswith(".. code") else None
        return self._fenced or self._in_session or self._in_example or _COMMENTED_CODE.match(text) is not None


def _read(written: str, column: int) -> Piece:
    excerpt, examples, directives = Excerpt(written), _Examples(), []
    for line in _LINE.finditer(written):
        start, text = line.start("text"), _CLOSING.sub("", line["text"]).rstrip()
        end = start + len(text)
        if text.startswith("akaire-"):
            directives.append(Comment(Span(line.start(), line.end("text")), text))
        elif not examples.is_code(text, start - line.start() + (0 if line.start() else column)):
            if field := _FIELD.match(text):
                excerpt.character(start, start, "\n")
            excerpt.literal(start + field.end() if field else start, end)
        excerpt.character(end, line.end(), "\n")
    return messages.read(excerpt, _IN_COMMENT)._replace(comments=tuple(directives))


def _remarks(source: str, lexer: Lexer) -> Iterator[Span]:
    """The tokens that are comments or docstrings."""
    start = depth = 0
    last = ""
    # Some lexers count the offsets inside an embedded language from its own start.
    for _, kind, text in lexer.get_tokens_unprocessed(source + "\n"):
        if not source.startswith(text.removesuffix("\n"), start):
            return
        # Pygments takes any string in triple quotes for a docstring if it starts a line, even an argument.
        is_value = _TRIPLE_QUOTES.match(text) and (depth > 0 or last.endswith(("=", "\\")))
        is_comment = is_token_subtype(kind, tokens.Comment) and kind not in _NO_REMARKS
        if is_comment or (is_token_subtype(kind, tokens.String.Doc) and not is_value):
            yield Span(start, min(len(source), start + len(text.removesuffix("\n"))))
        elif text.strip():
            last = text.strip()
            if is_token_subtype(kind, tokens.Punctuation):
                depth += sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))
        start += len(text)


def _column(source: str, offset: int) -> int:
    return offset - source.rfind("\n", 0, offset) - 1


def _comments(source: str, lexer: Lexer | None) -> list[Span]:
    """Comments that stand one under the other are one."""
    if not lexer:
        return [Span(*lines.span()) for lines in _WHOLE_LINES.finditer(source)]
    found: list[Span] = []
    follows_code = False
    for span in _remarks(source, lexer):
        is_adjacent = found and _LINE_ABOVE.fullmatch(source, found[-1].end, span.start)
        if is_adjacent and (
            not follows_code or found[-1].end == span.start or source.startswith("/*", found[-1].start)
        ):
            found[-1] = Span(found[-1].start, span.end)
        else:
            found.append(span)
            follows_code = source[span.start - min(200, _column(source, span.start)) : span.start].strip() != ""
    return found


def _parse(source: str, memo: Memo, lexer: Lexer | None) -> Iterator[tuple[int, Piece]]:
    source = unix(source)
    for span in _comments(source, lexer):
        yield span.start, memo.piece(span.cut(source), _read, _column(source, span.start))


def _lexer(name: str, language_id: str) -> Lexer | None:
    for spelling in (name, name.lower()):
        with suppress(ClassNotFound):
            return get_lexer_for_filename(spelling)
    with suppress(ClassNotFound):
        return get_lexer_by_name(language_id.removesuffix("react").replace("shellscript", "shell"))
    return None


def source_comments(name: str, language_id: str) -> Markup:
    """For a language that Pygments does not know, the lines that start with `#` or `//` are the comments."""
    return Markup("source-comments", partial(_parse, lexer=_lexer(name, language_id)))
