"""Putting the engine's verdicts into words."""

from analysis.ja.statistics.edits import Kind
from analysis.ja.statistics.lexicon import lexicon
from rules.finding import Text
from rules.ja.statistics.verdicts import Verdict


def senses(*words: str) -> Text | None:
    """How homophones differ, as far as the lexicon says. It has the senses in Japanese only."""
    lines = "\n".join(f"{word}：{sense}" for word in words if (sense := lexicon().sense(word)))
    return Text(ja=lines, en=lines) if lines else None


def message(verdict: Verdict) -> Text:
    repair = verdict.repair
    typed, meant, kind = verdict.typed, repair.edit.replacement, repair.edit.kind
    if repair.neighbour:
        return Text(
            ja=f"「{repair.neighbour}」と組み合わせるなら、「{typed}」ではなく「{meant}」ではありませんか。",
            en=f"In a compound with {repair.neighbour}, {meant} is likelier than its homophone {typed}.",
        )
    if kind is Kind.HOMOPHONE:
        return Text(
            ja=f"「{typed}」は、読みが同じ「{meant}」の誤変換ではありませんか。",
            en=f"{typed} may be a wrong conversion of its homophone {meant}.",
        )
    if kind is Kind.BOUNDARY:
        typed, meant = ("".join(word.text for word in words) for words in (repair.old, repair.new))
        return Text(
            ja=f"「{typed}」は、「{meant}」が違う区切りで変換されたものではありませんか。",
            en=f"{typed} may be {meant}, converted with the wrong word boundary.",
        )
    if kind is Kind.NEAR_READING:
        return Text(
            ja=f"「{typed}」は、「{meant}」の読みを打ち間違えたものではありませんか。",
            en=f"{typed} may come from mistyping the reading of {meant}.",
        )
    if kind is Kind.SWAP:
        return Text(ja=f"「{typed}」の順序が逆ではありませんか。", en=f"The kana of {typed} may be swapped.")
    if kind is Kind.REPEAT:
        return Text(ja=f"「{typed}」が重なっていませんか。", en=f"{typed} may have been typed twice.")
    if not typed:
        return Text(ja=f"「{meant}」が抜けていませんか。", en=f"{meant} may be missing here.")
    if not meant:
        return Text(ja=f"「{typed}」は余分ではありませんか。", en=f"{typed} may not belong here.")
    return Text(ja=f"「{typed}」は「{meant}」の誤りではありませんか。", en=f"{typed} may be a slip for {meant}.")
