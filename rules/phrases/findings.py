"""What is said about a phrase that a rule has hit."""

from analysis.prose import OPAQUE
from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.phrases.phrase import Hit


def _message(old: str, new: str | None, ask: Text | None) -> Text:
    if ask and new is None:
        return Text(f"「{old}」：{ask.ja}", f"“{old}”: {ask.en}", f"„{old}“: {ask.de}")
    if ask:
        return Text(f"{ask.ja}そうであれば「{new}」です。", f"{ask.en} Then write “{new}”.", f"{ask.de} Dann: „{new}“.")
    if new is None:
        return Text(f"「{old}」は避けてください。", f"Avoid “{old}”.", f"„{old}“ bitte vermeiden.")
    if not new:
        return Text(f"「{old}」は不要です。", f"Leave out “{old}”.", f"„{old}“ bitte streichen.")
    return correction(old, new)


def correction(old: str, new: str) -> Text:
    return Text(f"「{old}」ではなく「{new}」と書きます。", f"Write “{new}”, not “{old}”.", f"„{new}“ statt „{old}“.")


def finding(hit: Hit, paragraph: Paragraph) -> Finding:
    phrase, text = hit.phrase, paragraph.text
    before, after = text[hit.whole.start : hit.span.start], text[hit.span.end : hit.whole.end]
    new = (before + hit.candidates[0] + after).rstrip(" ,.;:!?、。") if hit.candidates else None
    ask = phrase.explanation.ask
    message = _message(hit.whole.cut(text).rstrip(" ,.;:!?、。"), new, ask)
    # A candidate is prose, and cannot bring back the code that a gap has taken in.
    candidates = tuple(one for one in hit.candidates if one.count(OPAQUE) <= hit.span.cut(text).count(OPAQUE))
    severity = phrase.severity or (Severity.INFORMATION if ask else None)
    message = Text(*(said.replace(OPAQUE, "…") for said in message))
    return Finding(hit.span, message, candidates, phrase.safe and not ask, severity, phrase.explanation.why)
