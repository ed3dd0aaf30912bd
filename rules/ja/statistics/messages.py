"""Putting the engine's verdicts into words."""

from analysis.ja.statistics.edits import Kind
from analysis.ja.statistics.lexicon import lexicon
from analysis.ja.usage_dictionary import usages
from analysis.prose import OPAQUE
from rules.doubts import as_doubt
from rules.finding import Text
from rules.ja.statistics.verdicts import Verdict

_EXAMPLES = 3


def _sense(word: str) -> str:
    """The lexicon's definition, or else some of the word's uses."""
    if sense := lexicon().sense(word):
        return sense
    uses = [use for usage in usages(word) for use in usage.examples[:_EXAMPLES]][:_EXAMPLES]
    return "".join(f"「{use}」" for use in uses) + "など。" if uses else ""


def senses(*words: str) -> Text | None:
    """How homophones differ, as far as the dictionaries say. They have the senses in Japanese only."""
    lines = "\n".join(f"{word}：{sense}" for word in words if (sense := _sense(word)))
    return Text(ja=lines, en=lines) if lines else None


def detail(verdict: Verdict) -> Text:
    """What speaks for the repair in this sentence, and for homophones how the two differ."""
    repair = verdict.repair
    written, mended = _quoted(verdict)
    if repair.edit.kind is not Kind.HOMOPHONE:
        return Text(
            ja=f"この前後には、「{written}」よりも「{mended}」のほうが自然につながります。",
            en=f"Between these words, {mended} reads more naturally than {written}.",
        )
    typed, meant = (
        words[0].base if len(words) == 1 else "".join(word.text for word in words) for words in (repair.old, repair.new)
    )
    reason = Text(ja=f"この文には「{meant}」のほうが合います。", en=f"{meant} suits this sentence better.")
    if cue := repair.cue.text.replace("0", "〇").replace("A", "…"):
        reason = Text(
            ja=f"「{cue}」{'に続く' if repair.cue.precedes else 'が続く'}ときは、ふつう「{meant}」と書きます。",
            en=f"{'After' if repair.cue.precedes else 'Before'} {cue}, the usual word is {meant}.",
        )
    differences = senses(typed, meant)
    return Text(f"{reason.ja}\n{differences.ja}", f"{reason.en}\n{differences.en}") if differences else reason


def _quoted(verdict: Verdict) -> tuple[str, str]:
    return verdict.written.replace(OPAQUE, "…"), verdict.candidates[0].replace(OPAQUE, "…")


def _missing(written: str, mended: str, meant: str) -> Text:
    if mended == written + meant:
        return Text(ja=f"「{written}」のあとに「{meant}」が抜けている", en=f"{meant} {{}} missing after {written}")
    if mended == meant + written:
        return Text(ja=f"「{written}」の前に「{meant}」が抜けている", en=f"{meant} {{}} missing before {written}")
    return Text(ja=f"「{written}」は、「{mended}」の「{meant}」が抜けている", en=f"{meant} {{}} missing from {written}")


def _claim(verdict: Verdict) -> Text:
    """Without its ending in Japanese, and with a gap for its verb in English."""
    repair = verdict.repair
    (written, mended), typed, meant = _quoted(verdict), verdict.typed, repair.edit.replacement
    if repair.neighbour:
        return Text(
            ja=f"「{repair.neighbour}」と組み合わせた「{written}」は、「{mended}」の誤変換",
            en=f"In a compound with {repair.neighbour}, {written} {{}} a wrong conversion of {mended}",
        )
    ja, en = {
        Kind.HOMOPHONE: (f"、読みが同じ「{mended}」の誤変換", f"a wrong conversion of its homophone {mended}"),
        Kind.BOUNDARY: (f"、「{mended}」が違う区切りで変換されたもの", f"{mended}, converted at the wrong boundary"),
        Kind.NEAR_READING: (f"、「{mended}」の読みを打ち間違えたもの", f"{mended}, with its reading mistyped"),
        Kind.SWAP: (f"、「{mended}」の文字が入れ替わったもの", f"{mended}, with two kana swapped"),
        Kind.REPEAT: (f"、「{typed}」が重なっている", f"{mended}, with {typed} typed twice"),
    }.get(repair.edit.kind, (f"「{mended}」の誤り", f"a slip for {mended}"))
    if not typed:
        return _missing(written, mended, meant)
    if not meant and repair.edit.kind is not Kind.REPEAT:
        where = Text(ja=f"「{written}」の", en=f" in {written}") if mended else Text("", "")
        return Text(ja=f"{where.ja}「{typed}」は消し忘れ", en=f"{typed}{where.en} {{}} left over")
    return Text(ja=f"「{written}」は{ja}", en=f"{written} {{}} {en}")


def message(verdict: Verdict) -> Text:
    claim = _claim(verdict)
    if not verdict.severity.is_alarm:
        return as_doubt(Text(ja=f"{claim.ja}かもしれません。", en=claim.en.replace("{}", "may be", 1) + "."))
    ending = "ようです。" if claim.ja.endswith("いる") else "のようです。"
    return Text(ja=claim.ja + ending, en=claim.en.replace("{}", "is probably", 1) + ".")
