"""A term that stands once, one character away from a term that the document or the word list insists on."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache

import numpy as np

from analysis.document import Document
from analysis.index import Keyword
from analysis.ja.statistics import files
from analysis.ja.statistics.edits import one_apart, shared_ends
from analysis.ja.statistics.fluency import fluency
from analysis.ja.statistics.lexicon import lexicon
from analysis.ja.statistics.tokens import Token, tokenize
from analysis.script import KANJI, KATAKANA, is_kanji, is_katakana
from analysis.span import Span
from analysis.structure import Paragraph
from rules.finding import Finding, Related, Severity, Text
from rules.rule import rule
from rules.settings import RuleSettings

_TERM = re.compile(f"[{KANJI}{KATAKANA}]{{4,}}")
_LOANWORD = re.compile(f"[{KATAKANA}]+")
_LONGEST = 24
_REPEATEDLY = 2
# Among loanwords up to this long, one kana often parts two words or names.
_SHORT_LOANWORD = 4
# Long vowels and small vowels are spelled either way, which is for the rule on variants to say.
_VARIABLE = set("ーァィゥェォヴ")


def _keys(term: str) -> tuple[str, str]:
    """Terms of four characters or more that are one character apart share the first two or the last two."""
    return f"{term[:2]}…", f"…{term[-2:]}"


def terms(paragraph: Paragraph) -> Iterator[Keyword]:
    for match in _TERM.finditer(paragraph.text) if paragraph.language == "ja" else ():
        if len(match[0]) <= _LONGEST:
            yield from (Keyword(key, match[0], Span(*match.span())) for key in _keys(match[0]))


def _changed(words: list[Token], others: list[Token]) -> list[Token]:
    head, tail = shared_ends([word.text for word in words], [word.text for word in others])
    return words[head : len(words) - tail]


def _is_strange_loanword(run: str) -> bool:
    """Whether it is neither a word nor a compound of words. The tagger cuts a slip into scraps."""
    words = tokenize(run)[0]
    known = all(len(word.text) > 2 and (word.lemma or lexicon().spelled(word.text).frequency) for word in words)
    return len(run) > _SHORT_LOANWORD and not known


def _is_attested(words: list[Token]) -> bool:
    """Whether the corpus has each of the words beside the next."""
    symbols = np.array([word.symbol for word in words])
    return bool(fluency(files.MODELS).words.knows(symbols[:-1], symbols[1:]).all())


@lru_cache(maxsize=1_000)
def _is_slip(lone: str, usual: str) -> bool:
    """Whether the lone term looks broken, and not like a term of its own: 左サーバ and 右サーバ are both fine."""
    head, tail = shared_ends(lone, usual)
    typed, meant = lone[head : len(lone) - tail], usual[head : len(usual) - tail]
    if is_katakana(typed + meant):
        runs = (run[0] for run in _LOANWORD.finditer(lone) if run.start() <= head <= run.end())
        return not _VARIABLE & set(typed + meant) and any(map(_is_strange_loanword, runs))
    words, usual_words = tokenize(lone)[0], tokenize(usual)[0]
    old, new = _changed(words, usual_words), _changed(usual_words, words)
    if not old or any(word.is_name for word in old):
        return False
    if not is_kanji(typed + meant) or len(new) != 1 or _is_attested(words):
        return False
    if not typed:
        # 王 is a word in its own right beside 王位; 索 is hardly one beside 検索.
        lone_count, usual_count = (lexicon().spelled(word.text).frequency for word in (old[0], new[0]))
        return len(old) == 1 and len(old[0].text) == 1 and old[0].pos == "名詞" and lone_count < usual_count
    return "".join(word.reading for word in old) == new[0].reading


def _shortenings(term: str) -> set[str]:
    """Terms that are one character apart share one of these. In a book, a thousand terms may end in ョン."""
    return {term, *(term[:n] + term[n + 1 :] for n in range(len(term)))}


def _slips(counts: Mapping[str, int], listed: Iterable[str] = ()) -> list[tuple[str, int, str]]:
    """Among the terms of one key: each slip, the uses of its term (none if that is listed), and the term."""
    usual = {term: times for term, times in counts.items() if times >= _REPEATEDLY} | dict.fromkeys(listed, 0)
    lone_terms = [term for term, times in counts.items() if times == 1] if usual else []
    by_shortening: dict[str, list[str]] = {}
    for term in usual if lone_terms else ():
        for short in _shortenings(term):
            by_shortening.setdefault(short, []).append(term)
    near = {
        (lone, term) for lone in lone_terms for short in _shortenings(lone) for term in by_shortening.get(short, ())
    }
    pairs = sorted(pair for pair in near if one_apart(*pair))
    return [(lone, usual[term], term) for lone, term in pairs if _is_slip(lone, term)]


def _findings(document: Document, key: str, lone: str, usual: str, listed: bool) -> Iterator[Finding]:
    (use,) = document.uses(terms, key, lone)
    where = (
        Text(ja="単語リストにある", en="the word list has")
        if listed
        else Text(ja="この文書で繰り返し使われている", en="the document keeps using")
    )
    message = Text(
        ja=f"「{lone}」は、{where.ja}「{usual}」の誤りではありませんか。",
        en=f"{lone} stands only here, and may be a slip for {usual}, which {where.en}.",
    )
    first = Text(ja=f"「{usual}」の最初の用例", en=f"The first use of {usual}")
    related = tuple(Related(other, first) for other in document.uses(terms, key, usual, 1))
    yield Finding(use.span, message, (usual,), placed=use.placed, related=related)


@lru_cache(maxsize=4)
def _listed(words: frozenset[str]) -> dict[str, tuple[str, ...]]:
    by_key: dict[str, tuple[str, ...]] = {}
    for word in sorted(filter(_TERM.fullmatch, words)):
        for key in _keys(word):
            by_key[key] = (*by_key.get(key, ()), word)
    return by_key


@rule(
    "JA233",
    "near-miss",
    Severity.WARNING,
    why=Text(
        ja="文書で繰り返し使われている用語や単語リストの語と、一文字だけ違います。",
        en="It is one character away from a term that the document keeps using, or that the word list has.",
    ),
    wrong=["検索エンジンを選ぶ。検索エンジンは速い。次に索エンジンを止める。"],
    right=["検索エンジンを選ぶ。検索エンジンは速い。次に描画エンジンを止める。"],
)
def near_miss(document: Document, settings: RuleSettings) -> Iterator[Finding]:
    shelf, listed = document.index.shelf(terms), _listed(settings.words)
    slips: dict[str, tuple[int, str, str]] = {}
    beside_listed = {key: _slips(shelf.counts[key], listed[key]) for key in listed.keys() & shelf.counts.keys()}
    for key, some in {**shelf.sift(_slips), **beside_listed}.items():
        for lone, times, term in some:
            slips[lone] = max(slips.get(lone, (-1, "", "")), (times, term, key))
    for lone, (times, term, key) in sorted(slips.items()):
        yield from _findings(document, key, lone, term, listed=not times)
