"""Key terms: the nouns and compounds that a text uses far more than the corpus does."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from weakref import WeakKeyDictionary

from analysis.document import Document, Use
from analysis.ja import corpus
from analysis.ja.compound_nouns import joint_key, noun_runs
from analysis.ja.statistics.lexicon import lexicon
from analysis.script import has_japanese
from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from analysis.terms import LEAST_RATIO, Candidate, Occurrence, Term, importance, ranked
from analysis.word import Word

# The length of a text is measured in these, so that code and English in it do not count.
_YARDSTICK = ("の", "に", "を", "は", "が")
# The corpus cannot tell apart things that are rarer than this count, and it counts no Latin words.
_RAREST, _LATIN = 3.0, 300.0
_LONGEST_PART = 4


def _is_term(words: Sequence[Word], following: str) -> bool:
    first, last = words[0], words[-1]
    if len(words) > 1:
        return first.pos != "接尾辞" and last.pos != "接頭辞"
    # Alone, 検出 in 検出する is a verb, and a Latin word in small letters is a quotation from code.
    is_verb = last.usage == "サ変可能" and following.startswith(("す", "し", "さ", "でき"))
    return last.pos == "名詞" and len(last.text) > 1 and not is_verb and not last.text.islower()


def _parts(run: Sequence[Word]) -> Iterator[Sequence[Word]]:
    """The shorter compounds inside one, the first and longest first."""
    for start in range(len(run) - 1):
        for end in range(min(len(run), start + _LONGEST_PART), start + 1, -1):
            if end - start < len(run) and _is_term(part := run[start:end], ""):
                yield part


def _candidates_in(sentence: Sentence) -> Iterator[Candidate]:
    for run in noun_runs(sentence) if has_japanese(sentence.text) else ():
        if _is_term(run, sentence.text[run[-1].end - sentence.start :][:2]):
            yield Candidate(joint_key(run), run, sentence, True)
        yield from (Candidate(joint_key(part), part, sentence, False) for part in _parts(run))


_read: WeakKeyDictionary[Paragraph, tuple[list[Candidate], int]] = WeakKeyDictionary()


def _reading_of(paragraph: Paragraph) -> tuple[list[Candidate], int]:
    """Its candidates, and its length by the yardstick."""
    if paragraph not in _read:
        sentences = paragraph.sentences if paragraph.language == "ja" else ()
        length = sum(word.text in _YARDSTICK for sentence in sentences for word in sentence.words)
        _read[paragraph] = [one for sentence in sentences for one in _candidates_in(sentence)], length
    return _read[paragraph]


def term_words(paragraph: Paragraph, keys: Container[str]) -> Iterator[tuple[Sentence, Sequence[Word]]]:
    """Where these terms stand; of two that overlap, the first and longest."""
    done = 0
    for one in _reading_of(paragraph)[0]:
        if one.key in keys and one.words[0].start >= done:
            done = one.words[-1].end
            yield one.sentence, one.words


def key_terms(documents: Mapping[str, Document]) -> list[Term]:
    """The most important first."""
    found: dict[str, list[tuple[str, int, Candidate]]] = defaultdict(list)
    alone, length = Counter[str](), 1
    for file, document in documents.items():
        for number, placed in enumerate(document.paragraphs):
            candidates, size = _reading_of(placed.paragraph)
            length += size
            for one in candidates:
                found[one.key].append((file, number, one))
            alone.update(one.key for one in candidates if one.whole)
    # A term is used at least twice by itself; then its uses inside longer compounds count too.
    keys = [key for key, count in alone.items() if count > 1]
    if not keys:
        return []
    usual = [Counter(tuple(w.text for w in one.words) for *_, one in found[key]).most_common(1)[0][0] for key in keys]
    share = length / sum(lexicon().spelled(particle).frequency for particle in _YARDSTICK)
    # 構造化 is no term for standing in 構造化文書 so often.
    borrowed = Counter[str]()
    for key in keys:
        for part in _parts(found[key][0][2].words):
            borrowed[joint_key(part)] = max(borrowed[joint_key(part)], len(found[key]))
    terms = []
    for key, words, in_corpus in zip(keys, usual, corpus.counts(usual), strict=True):
        spelling, count = "".join(words), len(found[key])
        expected = share * max(in_corpus, _RAREST if has_japanese(spelling) else _LATIN)
        if (ratio := count / expected) >= LEAST_RATIO:
            places = [
                Occurrence(file, Use(documents[file].paragraphs[number], Span.over(one.words)), one.sentence)
                for file, number, one in found[key]
            ]
            reading = "".join(word.reading for word in found[key][0][2].words)
            score = importance(max(alone[key], count - borrowed[key]), ratio)
            terms.append(Term(key, spelling, reading, score, 0, ratio, places))
    return ranked(terms)
