"""Words typed in the wrong script, and words that the dictionary does not know."""

import re
from collections.abc import Iterator
from functools import lru_cache

from analysis.ja.statistics.lexicon import NAME, lexicon
from analysis.ja.variants import READING, origin
from analysis.ja.window import Window, window_at, windows
from analysis.ja.words import words
from analysis.script import KANJI, KATAKANA, hiragana, is_hiragana, is_kanji, is_katakana, katakana
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.ja.tables import joyo_kanji, listed
from rules.rule import rule

_KATAKANA_RUN = re.compile(f"[{KATAKANA}]{{4,}}")
_TAILS = sorted(listed("katakana-tails"), key=lambda tail: (-len(tail), tail))
_ENDS_IN_TAIL = re.compile(f"(?:{'|'.join(_TAILS)})\\Z|ヲ").search
_STARTS_A_WORD = re.compile(f"[{KANJI}]").match
_CONTENT = re.compile(f"[{KATAKANA}{KANJI}]")
_HIRAGANA_RUN = re.compile("[ぁ-ゖー]{3,}")
_PARTICLES = "をがにはのでともへや"
_AFTER_A_NOUN = re.compile(f"[{_PARTICLES}]|す[るれ]|し[たてまな]|さ[れせ]|から|だ|な|[^ぁ-ゖー]|\\Z")
# Counts in the lexicon: a word that every input method knows, and how much rarer its unconverted form must be.
_EVERYDAY, _RARER = 150, 200
_ALL_KATAKANA = "".join(map(chr, range(ord("ァ"), ord("ヴ") + 1))) + "ー"


def _are_loanwords(text: str) -> bool:
    found = words(text)
    return bool(found) and all(word.subpos == "普通名詞" and len(word.text) > 2 and word.lemma for word in found)


@lru_cache(maxsize=2_000)
def _tail_of(run: str) -> tuple[int, str] | None:
    """Where function words start in a run of katakana, and which they are."""
    if all(word.lemma and len(word.text) > 2 and word.subpos != "一般" and not word.is_function for word in words(run)):
        return None
    places = [(len(run) - len(tail), tail) for tail in _TAILS if run.endswith(tail)] + [(run.find("ヲ"), "ヲ")]
    return next(((at, tail) for at, tail in places if at > 2 and _are_loanwords(run[:at])), None)


def _could_end_a_name(paragraph: Paragraph, tail: Span, head_length: int) -> bool:
    """A loanword and one more kana also make a name, which a particle or a suffix would follow."""
    following = paragraph.text[tail.end : tail.end + 1]
    if not following or tail.cut(paragraph.text) == "ヲ":
        return False
    word_follows = _STARTS_A_WORD(following) and len(window_at(paragraph, tail.end).word.text) > 1
    is_one_kana = tail.end - tail.start == 1
    return following in f"・＝{_PARTICLES}" or (is_one_kana and not (word_follows and head_length > 3))


@rule(
    "JA211",
    "katakana-particle",
    Severity.WARNING,
    why=Text(
        ja="カタカナ語に続く助詞や助動詞まで、カタカナになっています。入力モードの戻し忘れや、カタカナ変換の範囲の誤りで起きます。",
        en="The function words after a loanword are in katakana too: the input mode was not switched back, "
        "or too much was converted at once.",
    ),
    wrong=["このシステムニツイテ説明します。", "画像のファイルヲ開く。", "これが新しいパスワードデス。"],
    right=["このシステムについて説明します。", "クリスマスにピアノを弾く。", "アルキメデスの原理を学ぶ。"],
)
def katakana_particle(paragraph: Paragraph) -> Iterator[Finding]:
    for run in _KATAKANA_RUN.finditer(paragraph.text):
        if _ENDS_IN_TAIL(run[0]) and (found := _tail_of(run[0])):
            at, tail = found
            span = Span(run.start() + at, run.start() + at + len(tail))
            if not _could_end_a_name(paragraph, span, at) and not paragraph.in_quotation(span):
                message = Text(
                    ja=f"「{tail}」は平仮名の「{hiragana(tail)}」ではありませんか。",
                    en=f"Is {tail} the function word {hiragana(tail)}?",
                )
                yield Finding(span, message, (hiragana(tail),))


def _is_shown_in_kana(paragraph: Paragraph, span: Span) -> bool:
    """Whether it is quoted, or gives the reading of the word before it."""
    return paragraph.in_quotation(span) or any(Span(*m.span()).covers(span) for m in READING.finditer(paragraph.text))


def _is_odd(word: Word) -> bool:
    """What the tagger makes of a loanword in hiragana."""
    return word.pos == "記号" or word.subpos == "フィラー" or not word.lemma or word.lemma[0] in _ALL_KATAKANA


@lru_cache(maxsize=4_000)
def _is_loanword(kana: str) -> bool:
    frequency = lexicon().spelled(katakana(kana)).frequency
    return frequency >= max(_EVERYDAY, _RARER * lexicon().spelled(kana).frequency) and bool(origin(katakana(kana)))


def _loanwords_in(run: re.Match[str]) -> Iterator[Span]:
    text = run.string
    for start in range(run.start(), run.end() - 2):
        if start == run.start() or text[start - 1] in _PARTICLES + "なるたい":
            for end in range(min(run.end(), start + 12), start + 2, -1):
                if _AFTER_A_NOUN.match(text, end) and _is_loanword(text[start:end]):
                    yield Span(start, end)
                    break


def _starts_where_a_word_can(paragraph: Paragraph, span: Span) -> bool:
    first = window_at(paragraph, span.start).word
    return first.start == span.start and (not first.is_function or "ー" in first.text)


def _sounds_foreign(kana: str, puzzles_tagger: bool) -> bool:
    is_drawled = kana.endswith("ー") and len(kana) < 5  # するー
    return not is_drawled and bool(re.search("[ーぁぃぇぉ]", kana) or (len(kana) > 3 and puzzles_tagger))


@rule(
    "JA212",
    "hiragana-loanword",
    Severity.WARNING,
    why=Text(
        ja="ふつうカタカナで書く外来語が、平仮名のまま残っています。",
        en="A loanword that is written in katakana has been left in hiragana.",
    ),
    wrong=["新しいぷろぐらむを書く。", "古いふぁいるを消す。", "集めたでーたを調べる。"],
    right=["新しいプログラムを書く。", "たばこを吸わない。", "店の名前は「ぷろぐらむ」だ。"],
)
def hiragana_loanword(paragraph: Paragraph) -> Iterator[Finding]:
    odd = [w for s in paragraph.sentences for w in s.words if "ぁ" <= w.text < "ゟ" and w.pos != "助詞" and _is_odd(w)]
    if not odd and not re.search("[ぁ-ゖ]ー|[ふてで][ぁぃぇぉ]", paragraph.text):
        return
    for run in _HIRAGANA_RUN.finditer(paragraph.text):
        if any(Span(*run.span()).overlaps(word) for word in odd) or re.search("[ーぁぃぇぉ]", run[0]):
            for span in _loanwords_in(run):
                kana = span.cut(paragraph.text)
                foreign = _sounds_foreign(kana, any(map(span.overlaps, odd)))
                if foreign and _starts_where_a_word_can(paragraph, span) and not _is_shown_in_kana(paragraph, span):
                    message = Text(ja=f"「{kana}」はカタカナで書く語です。", en=f"{kana} is written in katakana.")
                    yield Finding(span, message, (katakana(kana),))


@lru_cache(maxsize=4_000)
def _usual_kanji(kana: str) -> tuple[str, ...]:
    """The Sino-Japanese words with this reading, if writers next to never leave it in kana."""
    entries = [e for e in lexicon().read_as(kana) if is_kanji(e.spelling) and len(e.spelling) > 1 and e.pos != NAME]
    # A word outside the 常用漢字表 is rightly left in kana.
    entries = entries if entries and joyo_kanji().issuperset(entries[0].spelling) else []
    if not entries or entries[0].frequency < max(_EVERYDAY, _RARER * lexicon().spelled(kana).frequency):
        return ()
    return tuple(dict.fromkeys(entry.spelling for entry in entries[:5] if entry.frequency))


def _stands_alone(window: Window) -> bool:
    """Whether its neighbours show that it is a word, and not a scrap of a longer one."""
    before, after = window.before, window.after
    opens = not is_hiragana(before.text) or before.is_function or before.pos == "連体詞"
    return opens and (after.is_function or after.lemma in ("為る", "出来る"))


@rule(
    "JA307",
    "unconverted-word",
    Severity.INFORMATION,
    why=Text(
        ja="ほとんど常に漢字で書く語が、平仮名のまま残っています。変換し忘れではないか確かめてください。",
        en="A word that is nearly always written in kanji stands in hiragana, perhaps for want of the conversion key.",
    ),
    wrong=["内容をかくにんしてください。", "新しいじょうほうが届いた。"],
    right=["内容を確認してください。", "朝のあいさつをする。", "確認（かくにん）と読む。"],
)
def unconverted_word(paragraph: Paragraph) -> Iterator[Finding]:
    for sentence in paragraph.sentences:
        for n, word in enumerate(sentence.words):
            if word.subpos == "普通名詞" and word.text == word.reading and len(word.text) > 2 and is_kanji(word.lemma):
                candidates = _usual_kanji(word.text) if _stands_alone(Window(sentence, n)) else ()
                if candidates and not _is_shown_in_kana(paragraph, Span.of(word)):
                    message = Text(
                        ja=f"「{word.text}」は「{candidates[0]}」の変換し忘れではありませんか。",
                        en=f"Was {word.text} meant to be converted to {candidates[0]}?",
                    )
                    yield Finding(Span.of(word), message, candidates)


@lru_cache(maxsize=500)
def _known_nearby(word: str) -> tuple[str, ...]:
    """The words one slip away, the commonest first."""
    cuts = [(word[:n], word[n:]) for n in range(len(word) + 1)]
    near = {left + kana + rest for left, right in cuts for kana in ("", *_ALL_KATAKANA) for rest in (right, right[1:])}
    near |= {left + right[1] + right[0] + right[2:] for left, right in cuts if len(right) > 1}
    counts = {other: n for other in sorted(near - {word}) if (n := lexicon().spelled(other).frequency)}
    return tuple(sorted(counts, key=lambda other: -counts[other])[:3])


@rule(
    "JA213",
    "unknown-word",
    Severity.HINT,
    why=Text(
        ja="辞書にない語です。打ち間違いでなければ、単語リストに加えてください。",
        en="The dictionary does not have this word. If it is no slip, add it to the word list.",
    ),
    how=Text(
        ja="名前や専門用語も指摘するため、既定では無効です。",
        en="Names and jargon are reported too, so the rule is off by default.",
    ),
    wrong=["新しいアルゴリズヌを試す。"],
    right=["新しいアルゴリズムを試す。"],
    on_by_default=False,
)
def unknown_word(paragraph: Paragraph) -> Iterator[Finding]:
    for _, window in windows(paragraph, _CONTENT):
        word = window.word
        if word.lemma or word.is_punctuation or "・" in word.text or lexicon().spelled(word.text).frequency:
            continue
        halves = ((word.text[:n], word.text[n:]) for n in range(3, min(len(word.text) - 2, 20)))
        if not any(lexicon().spelled(a).frequency and _are_loanwords(b) for a, b in halves):
            candidates = _known_nearby(word.text) if is_katakana(word.text) and 3 < len(word.text) < 16 else ()
            message = Text(ja=f"「{word.text}」は辞書にありません。", en=f"{word.text} is not in the dictionary.")
            yield Finding(Span.of(word), message, candidates)
