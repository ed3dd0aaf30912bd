"""A word of any language, in the terms of UniDic."""

from typing import NamedTuple

from analysis.prose import OPAQUE

_CONTENT = frozenset({"名詞", "動詞", "形容詞", "形状詞", "副詞"})


class Word(NamedTuple):
    """Offsets count from the start of the paragraph. The examples are for 書い in 書いた."""

    start: int
    end: int
    text: str
    pos: str
    """動詞"""
    subpos: str
    """一般; of other words 固有名詞, 数詞, 格助詞, 非自立可能 and so on."""
    usage: str
    """UniDic's third level: サ変可能, 副詞可能, 助数詞, 人名 and so on."""
    conjugation: str
    """五段-カ行"""
    form: str
    """連用形-イ音便"""
    base: str
    """書く: the dictionary form in the writer's spelling."""
    lemma: str
    """書く: one for all spellings of a word, and for some homophones too. Empty if the word is unknown."""
    reading: str
    """かい"""
    lemma_reading: str
    """かく"""

    @property
    def is_name(self) -> bool:
        return self.subpos == "固有名詞"

    @property
    def is_function(self) -> bool:
        return self.pos in ("助詞", "助動詞")

    @property
    def is_punctuation(self) -> bool:
        return self.pos in ("補助記号", "空白")

    @property
    def is_content(self) -> bool:
        return self.pos in _CONTENT and self.text != OPAQUE
