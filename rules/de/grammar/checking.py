"""What the grammar rules share: how a check is run over a sentence, and how it words a correction."""

from collections.abc import Callable, Iterator

from analysis.de.clauses import clause_start
from analysis.de.tokens import Token, tokens
from analysis.prose import OPAQUE
from analysis.span import Span
from analysis.structure import Sentence
from rules.finding import Finding, Text
from rules.phrases.findings import correction


def findings(sentence: Sentence, check: Callable[[Token], Finding | None]) -> Iterator[Finding]:
    done = 0
    # Capitals throughout are a display, and hide which words are nouns.
    for token in () if sentence.text.isupper() else tokens(sentence):
        if (found := check(token)) and found.span.start >= done:
            done = found.span.end
            yield found


def replaced(words: list[Token], *candidates: str) -> Finding:
    old = " ".join(word.text for word in words)
    return Finding(Span(words[0].start, words[-1].end), correction(old, candidates[0]), candidates)


def respelled(words: list[Token], spelling: str) -> Finding:
    """With the capital that the first word has."""
    return replaced(words, spelling.capitalize() if words[0].text[0].isupper() else spelling)


def comma_before(token: Token) -> Finding:
    """It marks the word that the comma follows; or, since a candidate cannot hold code, the space and the next."""
    last = token.before
    left, right = (one.text.replace(OPAQUE, "…") for one in (last, token))
    message = Text(
        f"「{left}」と「{right}」の間にコンマが要ります。",
        f"A comma is missing between “{left}” and “{right}”.",
        f"Zwischen „{left}“ und „{right}“ fehlt ein Komma.",
    )
    if last.text == OPAQUE:
        return Finding(Span(last.end, token.end), message, (f", {token.text}",))
    return Finding(Span(last.start, last.end), message, (f"{last.text},",))


def comma_for(conjunction: Token) -> Finding:
    """The comma of its clause. An adverb before it may belong to either side, unless it follows the last verb."""
    start = clause_start(conjunction)
    is_closed = start.before.is_verb and not start.before.is_finite and not start.before.is_nominal
    is_own = conjunction.before.lower in ("allem", "insbesondere", "beispielsweise", "etwa", "ohne", "außer", "anstatt")
    return comma_before(start if is_closed or is_own else conjunction)
