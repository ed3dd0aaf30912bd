"""The same word again too soon."""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise

from analysis.ja.window import windows
from analysis.span import Span
from analysis.structure import Paragraph, Sentence
from analysis.word import Word
from rules.finding import Finding, Severity, Text
from rules.ja.tables import listed
from rules.rule import rule

_OPENERS = re.compile("|".join(sorted(listed("conjunctions"), key=lambda word: (-len(word), word))))
_EXPRESSIONS = re.compile("|".join(sorted(listed("expressions"), key=lambda word: (-len(word), word))))


def _conjunction(sentence: Sentence) -> str:
    match = _OPENERS.match(sentence.text)
    whole = match and any(word.end == sentence.start + match.end() for word in sentence.words[:4])
    return match[0] if match and whole and not sentence.text.startswith(("は", "の"), match.end()) else ""


@rule(
    "JA104",
    "repeated-conjunction",
    Severity.INFORMATION,
    why=Text(
        ja="同じ接続詞で始まる文が続くと、話の筋が見えにくくなります。一方を省くか、言い換えてください。",
        en="Successive sentences that open with the same conjunction blur the line of thought. Drop or change one.",
    ),
    wrong=["また、部屋が広い。また、駅にも近い。"],
    right=["また、部屋が広い。しかも、駅に近い。"],
)
def repeated_conjunction(paragraph: Paragraph) -> Iterator[Finding]:
    for (_, previous), (sentence, word) in pairwise((s, _conjunction(s)) for s in paragraph.sentences):
        if word and word == previous:
            message = Text(ja=f"前の文も「{word}」で始まっています。", en=f"The sentence before opens with {word} too.")
            yield Finding(Span(sentence.start, sentence.start + len(word)), message)


@rule(
    "JA107",
    "no-chain",
    Severity.INFORMATION,
    why=Text(
        ja="「の」が続くと、どの語がどの語に係るのか読み取りにくくなります。",
        en="A chain of の hides which word modifies which.",
    ),
    wrong=["駅の北の公園の池に魚がいる。"],
    right=["駅の北にある公園の池に魚がいる。"],
    on_by_default=False,
)
def no_chain(sentence: Sentence, limit: int = 2) -> Iterator[Finding]:
    if sentence.text.count("の") <= limit:
        return
    for linked, run in groupby(sentence.bunsetsu, lambda b: b.tail.text == "の" and not b.punctuation.words):
        if linked and len(chain := list(run)) > limit:
            yield Finding(
                Span.over(chain),
                Text(ja=f"「の」が{len(chain)}回続いています。", en=f"の {len(chain)} times in a row."),
            )


@rule(
    "JA116",
    "repeated-expression",
    Severity.INFORMATION,
    why=Text(
        ja="一つの文で同じ言い回しを繰り返すと、くどくなり、係り受けもあいまいになります。",
        en="The same turn of phrase twice in a sentence is heavy, and blurs what goes with what.",
    ),
    wrong=["事故のため道が混んだため、会議に遅れた。", "契約についての相談について記録する。"],
    right=["事故で道が混んだため、会議に遅れた。"],
    on_by_default=False,
)
def repeated_expression(paragraph: Paragraph) -> Iterator[Finding]:
    seen = set()
    for match, window in windows(paragraph, _EXPRESSIONS):
        span = Span(*match.span())
        if any(window.near(n).end == span.end for n in range(4)) and not paragraph.in_quotation(span):
            if (window.sentence, match[0]) in seen:
                yield Finding(
                    span,
                    Text(ja=f"この文では「{match[0]}」を繰り返しています。", en=f"{match[0]} again in one sentence."),
                )
            seen.add((window.sentence, match[0]))


def _ending(sentence: Sentence) -> str:
    return sentence.text[-5:-1] if len(sentence.text) > 5 and sentence.text[-1] in "。．" else ""


@rule(
    "JA117",
    "repeated-ending",
    Severity.HINT,
    why=Text(
        ja="同じ文末が続くと、文章が単調になります。", en="The same ending in sentence after sentence is monotonous."
    ),
    wrong=["鳥が鳴いています。花が咲いています。風が吹いています。"],
    right=["鳥が鳴いています。花が咲きました。風が吹いています。"],
    on_by_default=False,
)
def repeated_ending(paragraph: Paragraph, limit: int = 2) -> Iterator[Finding]:
    for ending, run in groupby(paragraph.sentences, _ending):
        if ending and len(same := list(run)) > limit:
            message = Text(
                ja=f"「{ending}」で終わる文が{len(same)}回続いています。",
                en=f"{len(same)} sentences in a row end in {ending}.",
            )
            yield Finding(Span(same[-1].end - 1 - len(ending), same[-1].end - 1), message)


def _case_particles(sentence: Sentence) -> Iterator[list[Word]]:
    """For each stretch up to a predicate or a comma, the particles that end its noun phrases."""
    found: list[Word] = []
    for bunsetsu in sentence.bunsetsu:
        if any(word.form for word in bunsetsu.words) or bunsetsu.head.text.endswith(("中", "時", "後", "前")):
            yield found
            found = []
        elif len(bunsetsu.tail.words) == 1 and bunsetsu.tail.text in ("が", "を", "に", "で", "は", "へ", "から"):
            adverbial = any(
                w.pos in ("形状詞", "副詞") or w.usage == "副詞可能" or w.text in ("常", "度")
                for w in bunsetsu.head.words[-1:]
            )
            found += () if adverbial else bunsetsu.tail.words
        if bunsetsu.punctuation.words:
            yield found
            found = []
    yield found


@rule(
    "JA122",
    "repeated-particle",
    Severity.INFORMATION,
    why=Text(
        ja="一つの述語に同じ助詞が二度係ると、語の関係が分かりにくくなります。",
        en="The same particle twice before one predicate blurs the roles.",
    ),
    how=Text(
        ja="述語や読点をはさむものと、並列の「も」「と」は指摘しません。",
        en="Those with a predicate or a comma between them, and the listing も and と, are left alone.",
    ),
    wrong=["私は彼は好きだ。", "会場で電話で話す。"],
    right=["本を読んで手紙を書く。", "海も山も好きだ。"],
    on_by_default=False,
)
def repeated_particle(paragraph: Paragraph, allow: tuple[str, ...] = ()) -> Iterator[Finding]:
    for particles in (found for sentence in paragraph.sentences for found in _case_particles(sentence)):
        earlier: set[str] = set()
        for word in particles:
            if word.text not in allow and not paragraph.in_quotation(word):
                if word.text in earlier:
                    yield Finding(
                        Span.of(word),
                        Text(ja=f"助詞「{word.text}」が続いています。", en=f"The particle {word.text} again."),
                    )
                earlier.add(word.text)


@rule(
    "JA123",
    "repeated-but",
    Severity.INFORMATION,
    why=Text(
        ja="接続助詞の「が」を一つの文で二度使うと、話の向きが分からなくなります。文を分けてください。",
        en="With the conjunctive が twice in a sentence, the reader loses its direction. Split the sentence.",
    ),
    wrong=["駅へ急いだが、電車は出た後だったが、次がすぐに来た。"],
    right=["駅へ急いだが、電車は出た後だった。"],
    on_by_default=False,
)
def repeated_but(paragraph: Paragraph) -> Iterator[Finding]:
    for sentence in paragraph.sentences:
        buts = [
            w for w in sentence.words if w.text == "が" and w.subpos == "接続助詞" and not paragraph.in_quotation(w)
        ]
        for word in buts[1:]:
            yield Finding(
                Span.of(word),
                Text(
                    ja="この文では接続助詞の「が」を繰り返しています。", en="The conjunctive が again in one sentence."
                ),
            )
