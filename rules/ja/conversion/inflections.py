"""The broken inflections of JA305 that the automaton cannot see, as each word is in a form that could be right."""

import re
from collections.abc import Callable, Iterator

from analysis.ja.conjugation import joined
from analysis.ja.window import Window, window_at
from analysis.ja.words import words
from analysis.script import has_kanji, is_hiragana
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word

Mender = Callable[[Window, str], tuple[str, ...]]
"""Given the word before an ending, and the ending: what could replace the two. Nothing if they are right."""

# Their stems are nouns too, or belong to another verb: 違いない, 憂いた, 塞いで, 独りごちた.
_MISTAKEN_STEMS = ("違い", "揺るぎ", "限り", "変わり", "憂い", "塞い", "独りごち", "独り言ち")
_ENDS = "(?=[。、．，！？]|\\Z|が、|ので|から[。、]|[かねよ][。？])"


def _is_plain_adjective(word: Word) -> bool:
    is_adjective = word.pos == "形容詞" or word.lemma in ("たい", "ない")
    is_also_noun = word.text in ("いい", "よい") or not word.form.startswith(("終止形", "連体形"))
    return is_adjective and word.text == word.base and not is_also_noun


def _copula_twice(window: Window, ending: str) -> tuple[str, ...]:
    """学生だです, 便利なです, 学生ですだ."""
    word = window.word
    if word.lemma == "です" and word.text == "です" and ending == "だ":
        return ("です",)
    is_copula = word.lemma == "だ" and (word.text == "だ" or window.before.pos in ("名詞", "形状詞"))
    return (ending,) if is_copula and ending != "だ" and not window.before.text.endswith("ま") else ()  # まだでした


def _copula_after_adjective(window: Window, ending: str) -> tuple[str, ...]:
    """高いだと思う, 楽しいでした."""
    word = window.word
    if not _is_plain_adjective(word) or window.after.lemma not in ("だ", "です"):
        return ()
    return (word.text,) if ending == "だ" else (joined(word, "た") + ("です" if ending == "でした" else ""),)


def _polite_after_verb(window: Window, ending: str) -> tuple[str, ...]:
    """行くでした, 行きますでした, 行くです."""
    word = window.word
    if word.text != word.base or window.after.lemma != "です" or not (word.pos == "動詞" or word.lemma == "ます"):
        return ()
    polite = "ました" if ending == "でした" else "ます"
    # 答えは「動く」です is often written without its brackets.
    has_object = any(other.text in ("を", "へ", "に") for other in window.sentence.words[: window.number][-3:])
    return (polite,) if word.lemma == "ます" else (joined(word, polite),) if has_object else ()


def _wrong_stem(window: Window, ending: str) -> tuple[str, ...]:
    """読みた, 読んて, 書いだ, 行きない, 書かます."""
    word, after = window.word, window.after
    is_regular = word.conjugation.startswith("五段") and "ウ音便" not in word.form and has_kanji(word.text)
    if not is_regular or not word.form.startswith(("連用形", "未然形")) or not after.is_function:
        return ()
    # 違いない and 思いで have a noun, and 書きて is literary.
    could_be_noun = (ending[0] == "な" and window.before.text not in ("を", "へ")) or word.text in _MISTAKEN_STEMS
    is_euphonic = "音便" in word.form
    if could_be_noun or (ending in ("だ", "で", "て") and not is_euphonic):
        return ()
    right = joined(word, {"だ": "た", "で": "て"}.get(ending, ending))
    return (right,) if right and right != word.text + ending else ()


def _final_before_suffix(window: Window, ending: str) -> tuple[str, ...]:
    """使うやすい."""
    word = window.word
    is_final = word.pos == "動詞" and word.text == word.base and window.after.pos == "接尾辞"
    return (joined(word, "ま")[:-1] + ending,) if is_final else ()


def _past_before_polite(window: Window, ending: str) -> tuple[str, ...]:
    """確認したました."""
    is_past = window.word.lemma == "た" and window.after.lemma == "ます" and window.before.text == "し"
    return (ending,) if is_past else ()


_MENDERS: tuple[tuple[re.Pattern[str], Mender], ...] = (
    (re.compile("(?<=[だな])で(?:す|した|しょう)|(?<=です)だ(?=[。、])"), _copula_twice),
    (re.compile(f"(?<=い)(?:だ(?=。|と[思考感])|(?:でした|だった){_ENDS})"), _copula_after_adjective),
    (re.compile(f"(?<=[うくぐすつぬぶむる])で(?:す|した){_ENDS}"), _polite_after_verb),
    (
        re.compile(
            "(?<=[いきぎちにびみりんっ])(?:[ただ](?=[。、])|な(?:い|かった))|(?<=[一-鿿]い)[てで]|(?<=ん)て|(?<=っ)で"
            "|(?<=[わかがたなばまら])ま(?:す|した|せん)(?=[。、])"
        ),
        _wrong_stem,
    ),
    (re.compile("(?<=[うくぐすつぬぶむる])(?:やす|にく|づら)[いくか]"), _final_before_suffix),
    (re.compile("(?<=した)ま(?:す|した|せん)"), _past_before_polite),
)
# The tagger cuts these up at random, so they are found by their letters.
_STEM_WITH_I = re.compile("(?<=[一-鿿])(?:[しきさ]?)い(?=くな[いかくっり]|くて|かった|ければ)")
_ENDINGS = {"ませんかった": "ませんでした", "ましたです": "ました", "でしたです": "でした"}
_BROKEN_ENDING = re.compile(f"(?:{'|'.join(_ENDINGS)}){_ENDS}")


def _extra_i(paragraph: Paragraph) -> Iterator[tuple[Span, tuple[str, ...]]]:
    """高いくない, 美しいかった."""
    text = paragraph.text
    for match in _STEM_WITH_I.finditer(text):
        start = window_at(paragraph, match.start() - 1).word.start
        adjective = text[start : match.end()]
        first, *rest = words(adjective + "。")
        ending = re.match("くな[いかくっり]|くて|かった|ければ", text[match.end() :])
        if ending and len(rest) == 1 and _is_plain_adjective(first) and not is_hiragana(adjective):
            yield Span(start, match.end() + ending.end()), (adjective[:-1] + ending[0],)


def broken_inflections(paragraph: Paragraph) -> Iterator[tuple[Span, tuple[str, ...]]]:
    """Each with its candidates."""
    for pattern, mend in _MENDERS:
        for match in pattern.finditer(paragraph.text):
            window = window_at(paragraph, match.start() - 1)
            is_whole = window.word.end == match.start() and window.after.end <= match.end()
            if is_whole and (candidates := mend(window, match[0])):
                yield Span(window.word.start, match.end()), candidates
    yield from _extra_i(paragraph)
    yield from ((Span(*match.span()), (_ENDINGS[match[0]],)) for match in _BROKEN_ENDING.finditer(paragraph.text))
