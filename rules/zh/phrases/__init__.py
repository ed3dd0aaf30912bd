"""The plain mistakes that a statistical margin lets through. Each rule runs a phrase file beside this one."""

from collections.abc import Iterator

from analysis.structure import Paragraph
from rules.finding import Finding, Severity, Text
from rules.rule import rule

_WRONG_CHARACTER = ("ZH101", "ZH102", "ZH103")


def _findings(paragraph: Paragraph, file: str) -> Iterator[Finding]:
    from rules.zh.phrases.matching import findings

    return (found for name, found in findings(paragraph) if name == file)


@rule(
    "ZH105",
    "broken-idiom",
    Severity.WARNING,
    why=Text(
        ja="成語は使う字が決まっていて、発音が同じでも別の字には置き換えられません。",
        en="The characters of an idiom are fixed, and another of the same sound cannot stand in for one.",
    ),
    wrong=["大家都迫不急待地想看结果。", "他們的表演令人嘆為觀只。"],
    right=["大家都迫不及待地想看结果。"],
    formerly=_WRONG_CHARACTER,
)
def broken_idiom(paragraph: Paragraph) -> Iterator[Finding]:
    from rules.zh.phrases.idioms import near_idioms

    listed = list(_findings(paragraph, "broken-idiom"))
    yield from listed
    yield from (found for found in near_idioms(paragraph) if not any(found.span.overlaps(one.span) for one in listed))


@rule(
    "ZH106",
    "measure-word",
    Severity.WARNING,
    why=Text(
        ja="量詞は、数える名詞によって決まります。発音の同じ別の字が選ばれています。",
        en="The noun settles its measure word, and this is another character of the same sound.",
    ),
    wrong=["院子里种着三颗苹果树。", "牆上掛著一副油畫。"],
    right=["院子里种着三棵苹果树。", "他戴着一副眼镜。"],
    formerly=_WRONG_CHARACTER,
)
def measure_word(paragraph: Paragraph) -> Iterator[Finding]:
    return _findings(paragraph, "measure-word")


@rule(
    "ZH107",
    "confused-word",
    Severity.WARNING,
    why=Text(
        ja="発音が同じか近い別の語が選ばれていて、前後の語と合いません。",
        en="This is another word of the same or a near sound, and it does not go with its neighbours.",
    ),
    wrong=["请先登陆网站，再修改密码。", "報名的截至日期是下週五。"],
    right=["台风明天在福建登陆。", "截至目前，已有五百人报名。"],
    formerly=_WRONG_CHARACTER,
)
def confused_word(paragraph: Paragraph) -> Iterator[Finding]:
    return _findings(paragraph, "confused-word")


@rule(
    "ZH108",
    "common-misspelling",
    Severity.WARNING,
    why=Text(
        ja="よくある書き誤りです。広く見かけますが、辞書の表記ではありません。",
        en="A common misspelling: it is often seen, but dictionaries write the word otherwise.",
    ),
    wrong=["这部电影让人非常震憾。", "請大家互相寒喧幾句。"],
    right=["这部电影让人非常震撼。"],
    formerly=_WRONG_CHARACTER,
)
def common_misspelling(paragraph: Paragraph) -> Iterator[Finding]:
    return _findings(paragraph, "common-misspelling")


@rule(
    "ZH109",
    "mainland-form",
    Severity.WARNING,
    why=Text(
        ja="繁体字の文章では通用しますが、簡体字の規範では別の字を使います。",
        en="Traditional text may write the word so, but the standard for simplified characters does not.",
    ),
    wrong=["这里的大部份内容已经过时了。"],
    right=["这里的大部分内容已经过时了。", "這裡的大部份內容已經過時了。"],
    formerly=_WRONG_CHARACTER,
)
def mainland_form(paragraph: Paragraph) -> Iterator[Finding]:
    from rules.zh.phrases.scripts import lean

    return (found for found in _findings(paragraph, "mainland-form") if lean(paragraph, found.span) < 0)


@rule(
    "ZH204",
    "doubled-function-word",
    Severity.WARNING,
    why=Text(
        ja="動詞や形容詞とは違い、助詞や前置詞、接続詞は重ねて使いません。",
        en="Unlike verbs and adjectives, particles, prepositions and conjunctions are never reduplicated.",
    ),
    wrong=["这是我们公司的的新产品。", "如果如果明天下雨，比賽就取消。"],
    right=["我们去看看这样做的目的的确切含义。"],
    formerly=("ZH202",),
)
def doubled_function_word(paragraph: Paragraph) -> Iterator[Finding]:
    return _findings(paragraph, "doubled-function-word")
