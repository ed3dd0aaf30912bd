"""A draft that follows edits says what a fresh one says, and works in proportion to the edit."""

from random import Random

import pytest

from analysis.document import Document
from analysis.index import Keyword
from analysis.markup import markup_for
from analysis.markup.plain import PLAIN
from analysis.span import Span
from proofreader import checked, marking
from proofreader import draft as drafts
from proofreader.draft import Draft
from proofreader.runner import Proofreader
from rules.finding import Finding, Severity, Text
from rules.rule import rule

PARAGRAPHS = [
    *["サーバーを使う。", "サーバーが動く。", "古いサーバを止める。", "サー**バ**を選ぶ。", "サー*バ*を選ぶ。"],
    *[
        "箱が2個、袋が5個ある。",
        "缶が三個ある。",
        "本をを読む。",
        "本を`a`をを読む。",
        "「長い話になる。",
        "終わりだ」",
    ],
    *["学生を対称に実験を行った。", "図形は左右対称である。対称な図形を描く。", "変更はすぐに反映さます。"],
    *[
        "検索エンジンを選ぶ。検索エンジンは速い。",
        "次に索エンジンを止める。",
        "GitHubに置く。GitHubで読む。",
        "Githubで見る。",
    ],
    *["Sie war zurecht stolz auf die Arbeit.", "Ergebnisse", "研究方法", "# 見出し", "- 項目", "> 引用をを含む。"],
    *["<!-- akaire-disable-next-line -->", "```", "[対称]: https://example.com", "[対称]を見る。"],
]


def edited(paragraphs, chance):
    """One edit, or two far apart: a paragraph comes, goes, moves or grows."""
    for _ in range(chance.choice([1, 1, 2])):
        n, kind = chance.randrange(len(paragraphs)), chance.random()
        if kind < 0.35 or len(paragraphs) < 5:
            paragraphs.insert(n, chance.choice(PARAGRAPHS))
        elif kind < 0.6:
            del paragraphs[n]
        elif kind < 0.75:
            paragraphs.insert(n, paragraphs.pop(chance.randrange(len(paragraphs))))
        else:
            paragraphs[n] = chance.choice([paragraphs[n] + "あ", "次に" + paragraphs[n], chance.choice(PARAGRAPHS)])
    return "\n\n".join(paragraphs)


@pytest.mark.parametrize("name", ["a.md", "a.txt"])
def test_after_any_edits_and_interruptions_the_marks_are_those_of_a_fresh_draft(name, monkeypatch, caplog):
    monkeypatch.setattr(checked, "_RECENT", 40)
    chance, proofreader, markup = Random(name), Proofreader(), markup_for(name)
    draft, paragraphs = Draft(proofreader, markup), PARAGRAPHS[:20]
    for _ in range(80):
        if chance.random() < 0.3:
            next(draft.revise(edited(paragraphs, chance), step=1), None)
            if chance.random() < 0.5:
                draft.result()
        source = edited(paragraphs, chance)
        assert draft.check(source).marks == Draft(proofreader, markup).check(source).marks
    assert draft._checked.by_prose.keys() == {placed.block.prose for placed in draft.result().document.paragraphs}
    assert caplog.text == ""


def test_a_long_text_keeps_few_of_its_words_and_all_of_its_findings(monkeypatch):
    source = "\n\n".join(f"第{n}節。\n\n{paragraph}" for n, paragraph in enumerate(PARAGRAPHS * 2))
    expected = Draft(Proofreader(), PLAIN).check(source).marks
    monkeypatch.setattr(drafts, "_PART", 100)
    monkeypatch.setattr(drafts, "_LONG_STEP", 20)
    document, marks = Draft(Proofreader(), PLAIN).check(source)
    assert marks == expected
    assert sum("sentences" in vars(placed.paragraph) for placed in document.paragraphs) < len(document.paragraphs) / 3


def test_an_edit_has_only_its_own_keys_judged_and_its_own_findings_marked(monkeypatch):
    judged, marked, mark = [], [], marking.mark
    monkeypatch.setattr(marking, "mark", lambda *arguments: marked.append(arguments[1].text) or mark(*arguments))

    def by_initial(paragraph):
        return [Keyword(paragraph.text[0], paragraph.text, Span(0, len(paragraph.text)))]

    def judge(document, key):
        judged.append(key)
        (use,) = document.uses(by_initial, key, min(document.index.shelf(by_initial).counts[key]))
        yield Finding(use.span, Text("", ""), placed=use.placed)

    @rule("JA901", "initials", Severity.WARNING, why=Text("", ""), wrong=[], right=[])
    def initials(document: Document):
        return document.by_key(by_initial, judge)

    draft = Draft(Proofreader(rules=[initials]), PLAIN)
    draft.check("春だ。\n春です。\n夏だ。\n夏です。\n")
    del judged[:], marked[:]
    marks = draft.check("春だよ。\n春です。\n夏だ。\n夏です。\n").marks
    assert (judged, marked) == (["春"], ["春だよ。"])
    assert [one.span for one in marks] == [(0, 4), (10, 13)]
