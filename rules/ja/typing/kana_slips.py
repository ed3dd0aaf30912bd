"""What romaji input leaves behind when a key is missed or struck twice."""

import re
import unicodedata
from collections.abc import Iterator

from analysis.ja.keyboard import ROMAJI
from analysis.ja.smoothness import gains
from analysis.ja.window import window_at
from analysis.script import HIRAGANA, JAPANESE, KATAKANA, is_katakana, katakana
from analysis.span import Span
from analysis.structure import Paragraph
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.rule import rule

# No w, which is laughter.
_CONSONANTS = re.compile(f"(?<=[{JAPANESE}])[bdfghjkmnprstyzｂｄｆｇｈｊｋｍｎｐｒｓｔｙｚ]{{1,2}}(?=[{JAPANESE}。、])")
_OTHER_KEYS = {"sh": "sy", "j": "zy", "f": "h", "ts": "t"}
_VOWELS = dict(zip("あいうえお", "aiueo", strict=True))
_KANA = {keys: kana for kana, keys in ROMAJI.items()} | {
    ROMAJI[kana][0] + "y" + vowel: kana + small
    for kana in "きしちにひみりぎじびぴ"
    for vowel, small in zip("auo", "ゃゅょ", strict=True)
}
_AFTER_A_VARIABLE = re.compile(
    f"[^{HIRAGANA}]|[をにはがのとでもへやかだなつずご]|ま[でた]|より|お[よき]|ある|す[るべ]|し[てたかま]|そ[のれ]|[くぐ]らい|ほど|じゃ|って|ばかり"
)
# The tagger's cost falls by more than this when a word that the letter broke is whole again.
_CLEAR_GAIN = 6_000

_IMPOSSIBLE = re.compile(
    "(?<![んう])んん(?![んっー〜～])|(?<!っ)っっ(?=[かきくけこさしすせそたちつてとぱぴぷぺぽ])"
    "|(?<=[ぁ-ゖ])(?<![きしちにひみりぎじぢびぴてでふゔ])[ゃゅょ]|(?<=[ぁ-ゖ])っ(?=[をん])|(?<=を)ん(?=[ぁ-ゖ])"
)
_LARGE = str.maketrans("ゃゅょっ", "やゆよつ")


def _is_cut_off(word: Word) -> bool:
    """Whether kana must follow: 行か, だっ, そ, まし."""
    is_scrap = word.pos in ("感動詞", "記号") or (word.text in "こそあど" and not word.is_function)
    is_polite_stem = word.lemma in ("ます", "です") and word.form.startswith("連用形")
    return is_scrap or is_polite_stem or word.form.startswith("未然形") or word.text.endswith("っ")


def _could_be_variable(paragraph: Paragraph, span: Span) -> bool:
    goes_on_as_after_a_noun = bool(_AFTER_A_VARIABLE.match(paragraph.text, span.end))
    return goes_on_as_after_a_noun and not _is_cut_off(window_at(paragraph, span.start - 1).word)


def _completions(keys: str) -> list[str]:
    """What the keys give with the vowel that was left out; or they were no more than a stray touch."""
    first = _OTHER_KEYS.get(keys, keys)
    found = [kana for typed, kana in _KANA.items() if typed[:-1] == first]
    if keys[0] == keys[-1]:
        found += ["っ" + kana for kana in _completions(keys[0]) if kana] if len(keys) == 2 else []
        found += ["ん"] if keys[0] == "n" else ["っ"]
    elif not found:
        found = [a + b for a in _completions(keys[0]) for b in _completions(keys[1]) if a and b]
    return [*found, ""]


@rule(
    "JA205",
    "stray-romaji",
    Severity.WARNING,
    why=Text(
        ja="ローマ字入力で母音を打ち損じると、子音の英字が仮名の間に残ります。",
        en="When a vowel is missed in romaji input, its consonant stays among the kana.",
    ),
    how=Text(
        ja="変数や単位として使われている英字は指摘しません。",
        en="Letters that stand for variables or units are left alone.",
    ),
    wrong=[
        "明日また連絡しまｓ。",
        "準備ができまsた。",
        "それは無理だっtと思う。",
        "よろしくお願いしmす。",
        "そnなことはない。",
    ],
    right=["長さをn倍にする。", "点pから点qまで動く。", "重さは3kgです。", "あるkについて成り立つ。"],
)
def stray_romaji(paragraph: Paragraph) -> Iterator[Finding]:
    text = paragraph.text
    for match in _CONSONANTS.finditer(text):
        span, keys = Span(*match.span()), unicodedata.normalize("NFKC", match[0])
        around = text[span.start - 1] + text[span.end]
        in_katakana = is_katakana(around) and not window_at(paragraph, span.start - 1).word.lemma
        follows_whole_loanword = re.match(f"[{KATAKANA}]", around)
        if not in_katakana and (follows_whole_loanword or _could_be_variable(paragraph, span)):
            continue
        options = [katakana(kana) if in_katakana else kana for kana in _completions(keys)]
        if (kana := _KANA.get(keys + _VOWELS.get(around[1], "?"))) is not None:
            span, options = Span(span.start, span.end + 1), [kana, around[1]]
        ranked = gains(text, span, options)
        if max(ranked.values()) > _CLEAR_GAIN:
            message = Text(
                ja=f"ローマ字入力の「{match[0]}」が残っています。", en=f"The romaji {match[0]} was left behind."
            )
            # A key that was struck was most likely meant.
            yield Finding(span, message, tuple(sorted(list(ranked)[:4], key=lambda kana: not kana)))


@rule(
    "JA206",
    "impossible-hiragana",
    Severity.WARNING,
    why=Text(
        ja="「んん」や、イ段以外の仮名に続く小さい「ゃ」などは、日本語の語には現れません。キーの打ち過ぎや打ち損じと考えられます。",
        en="No Japanese word has んん, or a small ゃ after anything but an i-sound. A key was struck twice or missed.",
    ),
    wrong=["問題はありませんん。", "昨日は雨だっった。", "そうしましょょう。"],
    right=["問題はありません。", "「んん、どうかな」と首をかしげた。", "ちょっと待ってください。"],
)
def impossible_hiragana(paragraph: Paragraph) -> Iterator[Finding]:
    for match in _IMPOSSIBLE.finditer(paragraph.text):
        span, kana = Span(*match.span()), match[0]
        if paragraph.in_quotation(span) or window_at(paragraph, span.start).word.pos == "感動詞":
            continue
        options = [kana[0]] if len(kana) == 2 else [*{kana.translate(_LARGE)} - {kana}, ""]
        shown = paragraph.text[max(0, span.end - 2) : span.end + (kana == "っ")]
        message = Text(ja=f"「{shown}」という並びは日本語の語にありません。", en=f"No Japanese word has {shown}.")
        yield Finding(span, message, tuple(gains(paragraph.text, span, options)), tentative=len(kana) == 1)
