"""Constructions that leave the reader unsure of who does what, or of what is claimed."""

import re
from collections.abc import Iterator
from itertools import pairwise

from analysis.ja.conjugation import joined
from analysis.ja.window import Window, window_at, windows
from analysis.ja.words import words
from analysis.script import is_katakana
from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_RERU = re.compile("ら?れ")
_AGENT = re.compile("によ(?:って|り)|から")
_COORDINATOR = re.compile("(?P<or>または|又は|あるいは|或いは|もしくは|若しくは)|および|及び|かつ|且つ|ならびに|並びに")
_OPENING = re.compile("および|及び|ならびに|並びに|かつ|且つ|または|又は|もしくは|若しくは|すなわち|即ち|なので")
_NOT = "(?:な[いくか]|無[いくか]|ありません)"
_DOUBLE_NEGATIVE = re.compile(
    f"(?:ない|無い)(?:(?:こと|事)[はも]|(?:わけ|訳|もの)?(?:で[はも]|じゃ)){_NOT}|(?:なく|無く)[はも]{_NOT}"
    "|(?:ない|無い)と[はも](?:(?:言|い)(?:え|い切れ|いきれ)(?:な[いくか]|ません)|(?:限|かぎ)(?:らな[いくか]|りません))"
)
_WEAK = re.compile(
    "かも(?:しれ|知れ)(?:ない|ません)|かも(?=[。．])|と思(?:います|われます|われる|う)(?=[。．がけ])"
    "|(?:ような)?気が(?:する|します)|可能性を示唆して(?:いる|います)|ではないで(?:しょう|あろう)か|ではないだろうか"
)
_CAN = re.compile("する(?:こと|事)(?P<particle>[がは])(?:でき|出来|(?P<possible>可能))")
_PERFORM = re.compile("を(?:行|おこな|実[行施])")
_ASSERTS = re.compile("であると(?:[言い]え(?:る|ます)|考えて(?:いる|います))")


def _is_passive(window: Window) -> bool:
    """After a verb such as 食べる, られる is as likely the potential: there it takes an agent to tell."""
    if window.word.lemma not in ("れる", "られる") or window.word.pos != "助動詞":
        return False
    return window.word.lemma == "れる" or window.before.lemma == "考える" or bool(_AGENT.search(window.sentence.text))


@rule(
    "JA105",
    "passive",
    Severity.HINT,
    why=Text(
        ja="受け身を重ねると、誰がするのかがあいまいになります。動作の主体を主語にできないか考えてください。",
        en="One passive upon another hides who acts; try making the agent the subject.",
    ),
    how=Text(
        ja="一つの文に`limit`を超える数の受け身があるときに指摘します。",
        en="Reported where a sentence has more than `limit`.",
    ),
    wrong=["申請は課長に確認され、部長に承認される。"],
    right=["課長が申請を確認し、部長が承認する。", "この寺は江戸時代に建てられた。"],
    on_by_default=False,
)
def passive(paragraph: Paragraph, limit: int = 1) -> Iterator[Finding]:
    found: dict[Sentence, list[Span]] = {}
    for _, window in windows(paragraph, _RERU):
        if _is_passive(window) and not paragraph.in_quotation(window.word):
            first = (
                window.near(-2) if window.before.lemma == "為る" and window.near(-2).pos == "名詞" else window.before
            )
            found.setdefault(window.sentence, []).append(Span(max(first.start, 0), window.word.end))
    for spans in found.values():
        for span in spans[limit:]:
            yield Finding(
                span,
                Text(ja=f"受け身です（この文に{len(spans)}か所）。", en=f"A passive ({len(spans)} in this sentence)."),
            )


@rule(
    "JA112",
    "opening-coordinator",
    Severity.INFORMATION,
    why=Text(
        ja="「および」「または」などの等位接続詞は、文の中で語句をつなぐ言葉です。文頭に置くと、何と何をつなぐのかがはっきりしません。"
        "文頭の「なので」は話し言葉です。",
        en="Coordinators such as および and または join phrases inside a sentence; at its start it "
        "is unclear what they "
        "join. An opening なので is colloquial.",
    ),
    wrong=["申込書を出す。および、写真を添える。"],
    right=["申込書および写真を出す。", "かつては港町だった。"],
    on_by_default=False,
)
def opening_coordinator(sentence: Sentence) -> Iterator[Finding]:
    if (match := _OPENING.match(sentence.text)) and len(sentence.words) > 4:
        span = Span(*match.span()).shifted(sentence.start)
        if any(word.end == span.end for word in sentence.words[:3]):
            yield Finding(
                span, Text(ja=f"文が「{match[0]}」で始まっています。", en=f"The sentence opens with {match[0]}.")
            )


def _joins_bare_nouns(one: Window, first: re.Match[str], other: Window) -> bool:
    """Whether only a noun stands between two coordinators, and nothing shows the grouping."""
    between = [word for word in one.sentence.words[one.number : other.number] if word.start >= first.end()]
    if not between or one.before.subpos == "読点":
        return False
    # In A又はA及びB the grouping is plain.
    repeats = first["or"] == "又は" and between[-1].text == one.before.text and len(between) < 4
    return not repeats and all(word.pos in ("名詞", "接頭辞", "接尾辞", "記号", "空白") for word in between)


@rule(
    "JA115",
    "ambiguous-coordination",
    Severity.INFORMATION,
    why=Text(
        ja="「AまたはBおよびC」は、「AまたはB」とCの両方とも、Aか「BおよびC」のどちらかとも読めます。読点や括弧、箇条書きで区切りを示してください。",
        en="A または B および C can be read as (A or B) and C, or as A or (B and C). "
        "Show the grouping with a comma, brackets or a list.",
    ),
    wrong=["免許証または保険証および印鑑をお持ちください。"],
    right=["免許証または保険証と、印鑑をお持ちください。", "電話またはメールで連絡し、氏名および住所を伝える。"],
)
def ambiguous_coordination(paragraph: Paragraph) -> Iterator[Finding]:
    for (first, one), (second, other) in pairwise(_outside_quotations(paragraph, _COORDINATOR)):
        if bool(first["or"]) == bool(second["or"]) or one.sentence is not other.sentence:
            continue
        if _joins_bare_nouns(one, first, other) and "かつて" not in (one.word.text, other.word.text):
            message = Text(
                ja=f"「{first[0]}」と「{second[0]}」のどちらが先に結び付くのか、二通りに読めます。",
                en=f"It is unclear whether {first[0]} or {second[0]} binds first.",
            )
            yield Finding(Span(first.start(), second.end()), message)


def _outside_quotations(paragraph: Paragraph, pattern: re.Pattern[str]) -> Iterator[tuple[re.Match[str], Window]]:
    return ((match, window) for match, window in windows(paragraph, pattern) if not paragraph.in_quotation(window.word))


@rule(
    "JA121",
    "double-negative",
    Severity.INFORMATION,
    why=Text(
        ja="二重否定は、肯定なのか否定なのかを読み手に考えさせます。肯定の形で書けないか考えてください。",
        en="A double negative makes the reader work out whether it is yes or no. Try the affirmative.",
    ),
    wrong=["賛成できなくはない。", "方法がないわけではありません。", "故障しないとは限らない。"],
    right=["条件付きで賛成できる。", "行かなければならない。", "危なくはない。", "知らないではないか。"],
    on_by_default=False,
)
def double_negative(paragraph: Paragraph) -> Iterator[Finding]:
    for match, window in _outside_quotations(paragraph, _DOUBLE_NEGATIVE):
        if window.word.lemma in ("ない", "無い") and not paragraph.text.startswith("ないではないか", match.start()):
            span = Span(match.start(), window_at(paragraph, match.end() - 1).word.end)
            yield Finding(span, Text(ja="二重否定です。", en="A double negative."))


@rule(
    "JA125",
    "weak-phrase",
    Severity.INFORMATION,
    why=Text(
        ja="「かもしれない」「と思う」などは、主張を弱めます。確かなことは言い切り、不確かなことは条件を示してください。",
        en="Phrases such as かもしれない and と思う weaken a claim. State what is certain, and give the "
        "conditions of what is not.",
    ),
    wrong=["この設定で速くなるかもしれません。", "原因は電源だと思います。"],
    right=["この設定で速くなります。", "雨かもやか分からない。"],
    on_by_default=False,
)
def weak_phrase(paragraph: Paragraph) -> Iterator[Finding]:
    for match, _ in _outside_quotations(paragraph, _WEAK):
        yield Finding(
            Span(*match.span()), Text(ja=f"「{match[0]}」は弱い表現です。", en=f"{match[0]} weakens the claim.")
        )


def _modifies_next_noun(word: Word) -> bool:
    return word.pos in ("名詞", "接頭辞", "接尾辞", "連体詞") or word.text == "の" or word.form.startswith("連体形")


def _as_one_verb(match: re.Match[str], window: Window) -> tuple[Span, str] | None:
    """検索を行った as 検索した."""
    verb = window.near(2) if match[0] in ("を実行", "を実施") else window.after
    # What is run, such as a command or a test, is an object and no action.
    is_run = match[0] == "を実行" and is_katakana(window.before.text)
    if is_run or _modifies_next_noun(window.near(-2)) or verb.lemma not in ("行う", "為る"):
        return None
    suru = words("する")[0]
    if verb.text == verb.base and not verb.base.endswith("える"):
        return Span(match.start(), verb.end), "する"
    after = window.near(3 if verb is not window.after else 2)
    new = joined(suru, after.text) if after.is_function and not verb.base.endswith("える") else ""
    return (Span(match.start(), after.end), new) if new else None


@rule(
    "JA114",
    "wordy-verb",
    Severity.INFORMATION,
    why=Text(
        ja="「することができる」「を行う」などは、同じ意味をもっと短く書けます。",
        en="Phrases such as することができる and を行う say at length what one verb says.",
    ),
    wrong=["設定を変更することができます。", "毎朝、点検を行います。", "この方法は有効であると言える。"],
    right=[
        "設定を変更できます。",
        "文字を太くすることができます。",
        "装置の点検を行います。",
        "コマンドを実行します。",
    ],
    on_by_default=False,
)
def wordy_verb(paragraph: Paragraph) -> Iterator[Finding]:
    message = Text(ja="もっと短く書けます。", en="This can be said in fewer words.")
    for match, window in _outside_quotations(paragraph, _CAN):
        if window.before.usage.startswith("サ変") and window.word.lemma == "為る":
            new = "可能" if match["possible"] else "でき"
            yield Finding(Span(*match.span()), message, (("は" if match["particle"] == "は" else "") + new,))
    for match, window in _outside_quotations(paragraph, _PERFORM):
        if window.before.usage == "サ変可能" and (found := _as_one_verb(match, window)):
            yield Finding(found[0], message, (found[1],))
    for match, _ in _outside_quotations(paragraph, _ASSERTS):
        # The shorter forms claim more or less than the long one, so the choice is the writer's.
        polite = match[0].endswith("ます")
        yield Finding(
            Span(*match.span()), message, (match[0].replace("である", "だ", 1), "です" if polite else "である")
        )
