"""The lexicon: UniDic's words with the corpus's counts, and the senses of homophones."""

import struct
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import permutations
from pathlib import Path

from analysis.ja import mecab
from analysis.ja.statistics.edits import one_apart
from analysis.ja.statistics.lexicon import FILE, NAME
from analysis.models import store, table
from analysis.script import has_japanese, has_kanji, hiragana, is_hiragana, is_kana
from training import lexical
from training.ja import mixture, tokenized

Key = tuple[str, str, str, str, str]
"""Reading, spelling, part of speech, inflected form and lemma."""

_FORMS = ("終止形-一般", "未然形-一般", "連用形-", "仮定形-一般", "意志推量形")


def _form(form: str) -> str:
    # Modern Japanese spells the final and the attributive form alike.
    return form.replace("連体形", "終止形")


def counts(work: Path) -> Counter[Key]:
    """How often each word occurs. No source counts more than once, and the largest count less."""
    total: dict[Key, float] = defaultdict(float)
    for source in tokenized.read(work):
        weight = min(1.0, 2 * mixture.weight(source.name))
        for word, n in source.counts():
            pos = NAME if word.is_name else word.pos
            total[word.reading, word.text, pos, _form(word.form), word.lemma.partition("-")[0]] += n * weight
    return Counter({key: max(1, round(n)) for key, n in total.items()})


def _unidic() -> Iterator[list[str]]:
    data = (mecab.DICTIONARY / "sys.dic").read_bytes()
    (features_size,) = struct.unpack_from("<I", data, 32)
    for features in data[-features_size:-1].decode().split("\0"):
        yield features.split(",")


def _unseen(seen: Counter[Key]) -> Iterator[Key]:
    """The words in kanji that the corpus lacks; of a verb, the everyday forms if it has any other."""
    verbs = {(lemma, spelling[0]) for _, spelling, _, form, lemma in seen if form}
    for pos, subpos, _, _, kind, form, _, lemma, spelling, *rest in _unidic():
        lemma = lemma.partition("-")[0]
        wanted = form == "*" or (form.startswith(_FORMS) and "文語" not in kind and (lemma, spelling[0]) in verbs)
        if wanted and subpos != NAME and has_kanji(spelling) and "記号" not in pos:
            yield hiragana(rest[8]), spelling, pos, form.strip("*"), lemma


def _senses(folder: Path) -> dict[str, str]:
    senses = {}
    for row in lexical.rows(folder / "ijidokun-examples.tsv"):
        examples = "".join(f"「{example}」" for example in row["examples"].split("。")[:2] if example)
        senses.update(dict.fromkeys(row["spellings"].split(";"), f"{examples}など。"))
    for row in lexical.rows(folder / "homophone-usage.tsv"):
        senses[row["word"]] = row["sense"].replace("\\n", " ")
    return senses


def _variants(folder: Path) -> dict[str, str]:
    """For each word, those of Sudachi's synonyms that are one character from it."""
    groups: dict[str, set[str]] = defaultdict(set)
    for row in lexical.rows(folder / "sudachi-synonyms.tsv.xz"):
        if has_japanese(row["headword"]) and row["variant"] != "3" and row["form_type"] != "4":
            groups[row["group"]].add(row["headword"])
    variants: dict[str, set[str]] = defaultdict(set)
    for group in groups.values():
        for a, b in permutations(group, 2):
            if one_apart(a, b):
                variants[a].add(b)
    return {word: " ".join(sorted(others)) for word, others in variants.items()}


def build(work: Path, word_lists: Path, out: Path) -> None:
    words = counts(work)
    words.update(dict.fromkeys(_unseen(words), 0))
    by_reading: dict[str, list[str]] = defaultdict(list)
    readings: dict[str, dict[str, None]] = defaultdict(dict)
    frequency: Counter[str] = Counter()
    for (reading, spelling, pos, form, lemma), n in words.most_common():
        if not has_japanese(spelling) or '"' in lemma:
            continue
        frequency[spelling] += n
        if is_hiragana(reading.replace("ー", "")) and lemma and (n >= 3 or (pos != NAME and not is_kana(spelling))):
            by_reading[reading].append(f"{spelling},{pos},{form},{'' if lemma == spelling else lemma},{n}")
            if has_kanji(spelling):
                readings[spelling][reading] = None
    by_spelling = {
        word: " ".join([str(n), *readings[word]]) for word, n in frequency.items() if n > 1 or readings[word]
    }
    store.save(
        out / FILE,
        store.nest("by_reading", table.pack({reading: "\n".join(rows) for reading, rows in by_reading.items()}))
        | store.nest("by_spelling", table.pack(by_spelling))
        | store.nest("senses", table.pack(_senses(word_lists)))
        | store.nest("variants", table.pack(_variants(word_lists))),
    )
