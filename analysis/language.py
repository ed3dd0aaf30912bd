"""Which language a paragraph is in. Where its own text leaves doubt, the rest of the document decides."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from analysis.difference import unchanged_ends
from analysis.prose import Prose
from analysis.script import HIRAGANA, JAPANESE, KANJI

QUOTATION = re.compile(r'„[^„“”"]+[“”"]|“[^„“”]+”|"[^"]+"|»[^»«]+«|«[^»«]+»')
"""In Latin letters."""

_UNREAD = ""
_CJK = re.compile(f"[{JAPANESE}]")
_HAN = re.compile(f"[{KANJI}]")
_KANA = re.compile(f"[{HIRAGANA}ァ-ヺｦ-ﾝ]")
_JAPANESE_PROSE = re.compile(f"[。、]|[A-Za-z\ufffc] ?[{HIRAGANA}]|[{HIRAGANA}] ?\\Z")
_LATIN_WORD = re.compile(r"(?<![\w.'’/-])[A-Za-zÀ-ÖØ-öø-ÿ][a-zß-öø-ÿ]*(?![\w'’/-]|\.\w)")
_UMLAUT = re.compile("[äöüßÄÖÜ]")
# Traditional characters that Japanese has a code for but does not write today.
_CHINESE_ONLY = frozenset("們這嗎呢沒麼於與對從說裡")
_CHINESE_GRAMMAR = re.compile("[的了是在不有我他她和也都就很要，]")
_CHINESE_WORD = re.compile("[我他她很把是那]|了[。！？]")
_CHINESE_SENTENCE_END = re.compile("[。，！？；]")


class Guess(NamedTuple):
    language: str
    """What the paragraph is taken for if nothing else is known."""
    script: str
    """"han" or "latin". Only paragraphs of the same script bear on each other."""
    firm: bool


_JAPANESE = Guess("ja", "han", True)
_CHINESE = Guess("zh", "han", True)
_NO_LETTERS = Guess(_UNREAD, "", True)


@cache
def _telltales() -> dict[str, str]:
    lines = (Path(__file__).parent / "data" / "telltale-words.txt").read_text("utf-8").splitlines()
    kinds = (line.split(":") for line in lines if not line.startswith("#"))
    return {word: kind for kind, words in kinds for word in words.split()}


def _latin(text: str) -> Guess:
    """A German sentence may quote more English than it has words of its own."""
    whole = _by_telltales(text)
    if whole.language != "de" and (unquoted := QUOTATION.sub("", text)) != text:
        own = _by_telltales(unquoted)
        return own if own.language == "de" else whole
    return whole


def _by_telltales(text: str) -> Guess:
    if not (words := _LATIN_WORD.findall(text)):
        return _NO_LETTERS
    kinds = Counter(map(_telltales().get, map(str.lower, words)))
    sure, weak, other = kinds["de"], kinds["de-weak"], kinds["other"]
    if sure and sure + weak / 2 > other:
        return Guess("de", "latin", sure + weak > 1 + other)
    if sure > 2 and 2 * sure >= other:
        return Guess("de", "latin", False)
    if not other and (weak > 1 or _UMLAUT.search(text)):
        return Guess("de", "latin", False)
    return Guess(_UNREAD, "latin", other > 1 + sure + weak / 2)


def _fits(character: str, encoding: str) -> bool:
    return bool(character.encode(encoding, "ignore"))


def _mixes_chinese_scripts(characters: list[str]) -> bool:
    """会議 would be a simplified character beside a traditional one."""
    return not any(all(_fits(character, encoding) for character in characters) for encoding in ("gb2312", "big5"))


def _han(text: str) -> Guess:
    """The national character sets of the codecs know which forms each language uses."""
    characters = _HAN.findall(text)
    chinese = japanese = 0
    for character in set(characters):
        in_chinese = _fits(character, "gb2312") or _fits(character, "big5")
        chinese += character in _CHINESE_ONLY or (in_chinese and not _fits(character, "cp932"))
        japanese += character == "々" or not in_chinese
    grammar, ends = len(_CHINESE_GRAMMAR.findall(text)), _CHINESE_SENTENCE_END.search(text)
    # A Chinese sentence may hold one rare or regional form, such as 裏.
    if japanese > chinese + (grammar > 2):
        return _JAPANESE
    if not chinese and not grammar and _mixes_chinese_scripts(characters):
        return _JAPANESE
    sentence = len(characters) > 5 and ends and grammar
    firm = chinese > 1 + japanese or bool(sentence and (chinese or len(characters) > 20))
    # Japanese has headings without kana, but few such sentences, and in a document the kana around them decide.
    leans = (len(characters) > 4 or _CHINESE_WORD.search(text)) if ends else len(characters) > 9 and grammar
    return Guess("zh" if chinese or leans else "ja", "han", firm)


def guess(text: str) -> Guess:
    if not _CJK.search(text):
        return _JAPANESE if _KANA.search(text) else _latin(text)
    # A sentence in Latin letters may mention a Japanese word.
    if text.count(" ") > 3 and not _JAPANESE_PROSE.search(text) and 4 * len(_CJK.findall(text)) < len(text):
        latin = _latin(text)
        if latin.firm and latin.script:
            return latin
    if not _HAN.search(text):
        return _JAPANESE
    if not (kana := len(_KANA.findall(text))):
        return _han(text)
    # And a Chinese sentence may too.
    if 3 * kana < len(_HAN.findall(text)) and len(_CHINESE_GRAMMAR.findall(text)) > 1:
        han = _han(text)
        if han.firm and han.language == "zh" and not all(_fits(c, "cp932") for c in _HAN.findall(text)):
            return han
    return _JAPANESE


class Detector:
    """The languages of one document's paragraphs, version after version. Each text is looked at once."""

    def __init__(self) -> None:
        self._texts: list[str] = []
        self._copies: Counter[str] = Counter()
        self._guesses: dict[str, Guess] = {}
        self._doubtful: dict[str, Guess] = {}
        self._sizes: Counter[Guess] = Counter()

    def overruled(self, paragraphs: Iterable[Prose]) -> dict[str, str]:
        """The texts that are in another language here than they would be taken for alone, with that language."""
        self._follow([prose.text for prose in paragraphs])
        sizes = +self._sizes
        priors = {"han": _prior(sizes, "han", "ja", "zh"), "latin": _prior(sizes, "latin", _UNREAD, "de")}
        if priors["latin"] is None and _JAPANESE in sizes:
            # Stray Latin lines in a Japanese document are names and titles.
            priors["latin"] = _UNREAD
        is_mixed = _JAPANESE in sizes and _CHINESE in sizes
        nearby = self._by_neighbours() if is_mixed else {}
        languages = ((text, one, nearby.get(text, priors[one.script])) for text, one in self._doubtful.items())
        return {text: prior for text, one, prior in languages if prior is not None and prior != one.language}

    def _by_neighbours(self) -> dict[str, str]:
        """Among Japanese and Chinese, kanji that could be either go with the next clear paragraph, like a heading."""
        found: dict[str, str] = {}
        waiting: list[str] = []
        language = "ja"
        for text in self._texts:
            one = self._guesses[text]
            if one in (_JAPANESE, _CHINESE):
                language = one.language
                found |= dict.fromkeys(waiting, language)
                waiting.clear()
            elif one.language == "zh":
                found[text] = "zh"
            elif one.script == "han":
                waiting.append(text)
        return found | dict.fromkeys(waiting, language)

    def _follow(self, texts: list[str]) -> None:
        old, self._texts = self._texts, texts
        head, tail = unchanged_ends(old, texts)
        self._copies.update(came := texts[head : len(texts) - tail])
        for text in came:
            if text not in self._guesses:
                one = self._guesses[text] = guess(text)
                self._sizes[one] += len(text)
                if not one.firm:
                    self._doubtful[text] = one
        for text in old[head : len(old) - tail]:
            self._copies[text] -= 1
            if not self._copies[text]:
                self._sizes[self._guesses.pop(text)] -= len(text)
                self._doubtful.pop(text, None)
                del self._copies[text]


def _prior(sizes: dict[Guess, int], script: str, usual: str, marked: str) -> str | None:
    """The language with the most text beyond doubt; failing that the one that needs some sign to be guessed."""
    firm = {language: sizes.get(Guess(language, script, True), 0) for language in (usual, marked)}
    if any(firm.values()):
        return max(firm, key=firm.__getitem__)
    leaning = sizes.get(Guess(marked, script, False), 0) > sizes.get(Guess(usual, script, False), 0)
    return marked if leaning and _JAPANESE not in sizes else None
