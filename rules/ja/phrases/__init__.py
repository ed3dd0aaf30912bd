"""The rules that run the Japanese phrase files beside this one."""

from rules.finding import Severity, Text
from rules.phrases.shipped import phrase_rule

idiom = phrase_rule(
    "JA111",
    "idiom",
    Severity.WARNING,
    why=Text(
        ja="慣用句やことわざは、語の組み合わせが決まっています。辞書によって扱いが分かれる言い方は、助言にとどめます。",
        en="The words of an idiom or a proverb are fixed. A form that dictionaries disagree on is only advice.",
    ),
    wrong=["頼んでみたが、取り付く暇もなかった。", "油断して足元をあっさりすくわれた。"],
    right=["頼んでみたが、取り付く島もなかった。", "足元を照らして進む。"],
)

loanword = phrase_rule(
    "JA150",
    "mistyped-loanword",
    Severity.ERROR,
    why=Text(
        ja="外来語は、音の順序や濁点を取り違えたまま覚えやすいものです。",
        en="Loanwords are often remembered with sounds swapped, or with the wrong voicing.",
    ),
    wrong=["避難のシュミレーションを行う。", "ベットで寝る。"],
    right=["避難のシミュレーションを行う。", "チベットを旅する。"],
)

set_phrase_kanji = phrase_rule(
    "JA151",
    "set-phrase-kanji",
    Severity.WARNING,
    why=Text(
        ja="四字熟語や決まった言い回しは、使う漢字も決まっています。",
        en="A four-character idiom or a set phrase is written with fixed kanji.",
    ),
    wrong=["絶対絶命の場面だった。", "肝に命じておく。"],
    right=["絶体絶命の場面だった。", "部下に命じておく。"],
)

misuse = phrase_rule(
    "JA152",
    "misused-expression",
    Severity.WARNING,
    why=Text(
        ja="形や意味を取り違えやすい表現です。文脈でしか決められないものは、見分け方を添えて助言します。",
        en="The form or the meaning of this expression is often mistaken. Where only the writer can tell, it asks.",
    ),
    wrong=["中止せざる負えない。", "私では役不足ですが、精一杯努めます。"],
    right=["中止せざるを得ない。", "彼ほどの人にこの仕事は役不足だ。"],
)

pleonasm = phrase_rule(
    "JA153",
    "pleonasm",
    Severity.INFORMATION,
    why=Text(
        ja="同じ意味の語を重ねた表現（重言）です。一方を省いても意味は変わりません。",
        en="The phrase says the same thing twice, and means no less with one of the two left out.",
    ),
    wrong=["朝から頭痛が痛い。", "後で後悔しても遅い。"],
    right=["朝から頭が痛い。", "後悔しても遅い。"],
)

kana_spelling = phrase_rule(
    "JA154",
    "kana-spelling",
    Severity.WARNING,
    why=Text(
        ja="「ず」と「づ」、「う」と「お」などの書き分けは、「現代仮名遣い」で語ごとに決まっています。",
        en="Modern kana usage settles word by word between ず and づ, う and お, and the like.",
    ),
    wrong=["この表は読みずらい。", "予定どうりに進める。"],
    right=["この表は読みづらい。", "予定どおりに進める。"],
)

spoken_form = phrase_rule(
    "JA181",
    "spoken-form",
    Severity.INFORMATION,
    why=Text(
        ja="い抜き言葉や「ちゃんと」「なので」は話し言葉です。論文や公用文では書き言葉にします。",
        en="してる, ちゃんと and なので belong to speech. Papers and official documents use the written forms.",
    ),
    wrong=["現在、原因を調べてます。", "やっぱり再試験が必要だ。"],
    right=["現在、原因を調べています。", "彼は「まだ調べてます」と答えた。"],
    on_by_default=False,
    in_dialogue=False,
)

outdated_term = phrase_rule(
    "JA182",
    "outdated-term",
    Severity.INFORMATION,
    why=Text(
        ja="今では別の呼び名が使われている語です。当時のことを述べる文や引用では、そのままで構いません。",
        en="The thing goes by another name today. The old one is right in history and in quotations.",
    ),
    wrong=["病棟の看護婦に尋ねる。"],
    right=["病棟の看護師に尋ねる。"],
    on_by_default=False,
    in_dialogue=False,
)
