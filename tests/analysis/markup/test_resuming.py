"""A parse that resumes around an edit."""

from random import Random

import pytest

from analysis.markup import markup_for
from analysis.markup.base import Memo

SCRAPS = [
    *["春が来た。", "夏も近い、", "「", "」", "\n", "\n\n", "\n\n", "\r\n", "\r", "- ", "# ", "1. ", "    ", "---\n"],
    *["```\n", "\n\n```\n", "$$", "<!--", "-->", "<pre>", "</pre>", "[注]", "\n[注]: a\n", "|表|列|\n|-|-|\n", ":::"],
]


@pytest.mark.parametrize("name", ["a.md", "a.mdx", "a.txt"])
def test_it_equals_a_fresh_parse_after_every_edit_of_a_long_text(name):
    chance, parse, memo = Random(name), markup_for(name).parse, Memo()
    for _ in range(12):
        source = "".join(f"第{n}の段落は、先読みの届く範囲よりも長く書く。\n\n" for n in range(12))
        for _ in range(25):
            at = chance.randrange(len(source) + 1)
            source = source[:at] + chance.choice(SCRAPS) + source[at + chance.choice([0, 0, 1, 30]) :]
            assert list(parse(source, memo)) == list(parse(source, Memo()))
            memo.forget_unused()


@pytest.mark.parametrize("name", ["a.md", "a.txt"])
def test_a_keystroke_cuts_only_the_paragraphs_around_it(name, monkeypatch):
    source, parse, memo = "".join(f"これは第{n}の段落です。\n\n" for n in range(200)), markup_for(name).parse, Memo()
    list(parse(source, memo))
    memo.forget_unused()
    cut, piece = [], memo.piece
    monkeypatch.setattr(memo, "piece", lambda text, *rest: cut.append(text) or piece(text, *rest))
    list(parse(source.replace("第100の", "第100番の"), memo))
    assert 1 <= len(cut) <= 3
