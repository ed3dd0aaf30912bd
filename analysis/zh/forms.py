"""Traditional characters that share one simplified form, as 發 and 髮 do. The models cannot tell them apart."""

from functools import lru_cache

from analysis.zh.alphabet import code_points
from analysis.zh.lexicon import Lexicon

_SURE = 95
# The simplified characters whose traditional forms are different words. Between other forms, taste decides.
_MERGED = "后里发面干松系只复制准范余云丑斗谷几冲淀丰胡获姜历朴曲舍胜术团须叶郁御愿脏征钟种汇于游表"


@lru_cache(maxsize=20_000)
def usual_form(known: Lexicon, word: str) -> str:
    """The word as traditional text writes it. Forms outside Big5 are those of another region, and stay."""
    symbols = [0, *known.alphabet.symbol_of[code_points(word)].tolist(), 0]
    merged, written = known.alphabet.symbol_of[code_points(_MERGED)].tolist(), list(word)
    for n, character in enumerate(word):
        if symbols[n + 1] in merged and character.encode("big5", "ignore"):
            votes = known.scripts.votes(symbols[n], symbols[n + 1], symbols[n + 2], traditional=True)
            if votes and max(votes)[0] >= _SURE and all(form != character for _, form in votes):
                written[n] = max(votes)[1]
    return "".join(written)
