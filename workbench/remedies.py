"""What a writer can do about a finding, and what it is called, in an editor's menu and in the terminal alike."""

import unicodedata
from collections.abc import Iterable
from pathlib import Path

from analysis.difference import unchanged_ends
from analysis.document import Document
from analysis.prose import OPAQUE
from analysis.script import is_hiragana, is_katakana
from analysis.span import Span
from analysis.word import Word
from proofreader.dismissals.word_lists import PERSONAL, PROJECT
from proofreader.mark import Mark
from rules.finding import Text

DELETION = Text(ja="（削除）", en="(delete)")
"""Stands for the empty candidate."""
DISMISSING = Text(ja="この指摘だけを無視する", en="Ignore this one finding")

CANDIDATE_KEYS, ALL_KEY, DISMISS_KEY, LIST_KEYS = "123456789", "a", "d", {PROJECT: "w", PERSONAL: "p"}
"""The keys of a review, in the terminal and in an editor."""

# Characters. A menu is as wide as its longest entry.
_LONGEST_QUOTE = 14
_LONGEST_TERM = 30
_LONGEST_SLIP = 3
_SPACES = {" ": Text("半角スペース", "a space"), "\u3000": Text("全角スペース", "a full-width space")}


def quoted(text: str) -> Text:
    """Short enough for a menu, and with a name for what cannot be seen."""
    if len(set(text)) == 1 and text[0] in _SPACES:
        return _SPACES[text[0]]
    if text and all(unicodedata.category(c)[0] in "CZ" for c in text):
        return Text(f"U+{ord(text[0]):04X} ", f"U+{ord(text[0]):04X}")
    return Text(f"「{_short(text)}」", f"“{_short(text, 2 * _LONGEST_QUOTE)}”")


def _short(text: str, longest: int = _LONGEST_QUOTE) -> str:
    text = text.replace(OPAQUE, "…")
    return text if len(text) <= longest else f"{text[: longest // 2]}…{text[1 - longest // 2 :]}"


def _is_slip(part: str) -> bool:
    """Whether a writer thinks of it by itself: a particle or a sign, and no piece of a word's spelling."""
    return len(part) <= _LONGEST_SLIP and bool(is_hiragana(part) or not any(map(str.isalnum, part)))


def correction(mark: Mark, proposal: str) -> Text:
    """「に」を補う（問題に）, 「の」を削除する（本を） or 「対象」に直す."""
    if not proposal:
        old = quoted(mark.words)
        return Text(f"{old.ja}を削除する", f"Delete {old.en}")
    head, tail = unchanged_ends(mark.words, proposal)
    gone, added = mark.words[head : len(mark.words) - tail], proposal[head : len(proposal) - tail]
    # A finding with related places is about one of two spellings, each right in itself.
    if bool(gone) != bool(added) and _is_slip(gone + added) and len(proposal) > 1 and not mark.related:
        part, (ja, en) = quoted(gone + added), ("補う", "Insert") if added else ("削除する", "Delete")
        return Text(f"{part.ja}を{ja}（{_short(proposal)}）", f"{en} {part.en} ({_short(proposal)})")
    new = quoted(proposal)
    return Text(f"{new.ja}に直す", f"Replace with {new.en}")


def _changes(mark: Mark) -> list[tuple[str, str]]:
    """Without the inflection, so that 出来ます and 出来ない are alike."""
    return [(mark.words.removesuffix(mark.inflection), new.removesuffix(mark.inflection)) for new in mark.proposals]


def alike(mark: Mark, marks: Iterable[Mark]) -> list[tuple[Span, str]]:
    """Edits that take the best candidate wherever the same rule proposes it for the same words, the mark's included."""
    if not mark.proposals:
        return []
    change = _changes(mark)[0]
    same = (one for one in marks if one.rule is mark.rule and change in _changes(one))
    return [(one.span, one.candidates[_changes(one).index(change)]) for one in same]


def all_alike(mark: Mark, places: int) -> Text:
    old, new = quoted(mark.words), quoted(mark.proposals[0])
    if not mark.proposals[0]:
        return Text(f"{places}か所の{old.ja}をすべて削除する", f"Delete {old.en} in all {places} places")
    if mark.inflection:
        return Text(f"{places}か所すべてを{new.ja}のように直す", f"Correct all {places} as in {new.en}")
    return Text(f"{places}か所すべてを{new.ja}に直す", f"Replace all {places} with {new.en}")


def _are_one_term(left: Word, right: Word) -> bool:
    """The tagger cuts a name that it does not know into scraps."""
    are_nouns = {left.pos, right.pos} <= {"名詞", "接頭辞", "接尾辞"}
    has_scrap = min(len(left.text), len(right.text)) == 1 and OPAQUE not in left.text + right.text
    return bool(is_katakana(left.text[-1] + right.text[0])) or (are_nouns and has_scrap)


def _is_term(words: tuple[Word, ...]) -> bool:
    """Content words, with no particle among them. The last may have its inflection."""
    while len(words) > 1 and words[-2].form and (words[-1].pos == "助動詞" or words[-1].subpos == "接続助詞"):
        words = words[:-1]
    is_whole = all(word.is_content or word.pos in ("接頭辞", "接尾辞") for word in words)
    return is_whole and not (is_hiragana(words[0].text) and words[0].subpos == "非自立可能")


def _faults_the_neighbours(term: str, proposal: str) -> bool:
    """問題 → 問題に says nothing against 問題. Listing the word would hide every particle that is lost after it."""
    return term in proposal and not any(c.isalpha() and not is_hiragana(c) for c in proposal.replace(term, "", 1))


def term_of(document: Document, mark: Mark) -> str | None:
    """The content word or term that a mark objects to, which the word list could vouch for."""
    if not (at := document.at(mark.span.start)):
        return None
    paragraph, span = at[0].paragraph, Span(at[1], at[1] + len(mark.words))
    words = next((one.words for one in paragraph.sentences if Span.of(one).covers(span)), ())
    if not (inside := [n for n, word in enumerate(words) if span.overlaps(word)]):
        return None
    first, last = inside[0], inside[-1]
    while first and _are_one_term(words[first - 1], words[first]):
        first -= 1
    while last + 1 < len(words) and _are_one_term(words[last], words[last + 1]):
        last += 1
    before, after = paragraph.text[words[first].start : span.start], paragraph.text[span.end : words[last].end]
    term, mended = before + mark.words + after, [before + proposal + after for proposal in mark.proposals]
    is_about_neighbours = bool(mended) and not mark.related and _faults_the_neighbours(term, mended[0])
    is_wordlike = 1 < len(term) <= _LONGEST_TERM and any(map(str.isalpha, term))
    return term if is_wordlike and _is_term(words[first : last + 1]) and not is_about_neighbours else None


def listing(term: str, word_list: str) -> Text:
    word, (ja, en) = (
        quoted(term),
        ("個人用", "your own") if word_list == PERSONAL else ("プロジェクト", "the project's"),
    )
    return Text(f"{word.ja}を{ja}の単語リストに追加する", f"Add {word.en} to {en} word list")


def written_to(path: Path) -> Text:
    return Text(f"{path} に書き込みました。", f"Wrote {path}.")
