"""Positions and edits, against a slow model of what an editor does."""

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st
from lsprotocol.types import Position, Range

from lsp_server.protocol.text import Text
from tests.lsp_server.editor import CODECS, position

PIECES = ["a", "本", "𠮷", "\r", "\n", "\r\n", "\u2028", "\x0c", "\x85", "\0", "\ud800", "あ😀" * 300]
texts = st.lists(st.sampled_from(PIECES), max_size=8).map("".join)


def at(line: int, start: int, end: int) -> Range:
    return Range(Position(line, start), Position(line, end))


@pytest.mark.parametrize("encoding", CODECS)
@seed(1)
@settings(deadline=None, database=None, max_examples=200)
@given(source=texts, data=st.data())
def test_edits_and_positions_agree_with_the_editor(encoding, source, data):
    text = Text(source, encoding)
    for inserted in data.draw(st.lists(texts, min_size=1, max_size=4)):
        places = st.sampled_from([i for i in range(len(source) + 1) if source[max(0, i - 1) : i + 1] != "\r\n"])
        start, end = sorted((data.draw(places), data.draw(places)))
        replaced = Range(position(source, start, encoding), position(source, end, encoding))
        assert text.range(start, end) == replaced
        text = text.after(text.edit(replaced, inserted))
        source = source[:start] + inserted + source[end:]
        assert text.source == source
        assert text.range(0, len(source)).end == position(source, len(source), encoding)
        for offset in (start, min(len(source), start + len(inserted) + 2), len(source) // 2, len(source)):
            assert text.corners(offset, offset)[:2] == Text(source, encoding).line_and_column(offset)


@pytest.mark.parametrize(
    ("replaced", "expected"),
    [
        (at(0, 99, 99), "一×\r\n二"),
        (at(9, 0, 3), "一\r\n二×"),
        (Range(Position(1, 0), Position(0, 1)), "一×二"),
    ],
)
def test_an_impossible_range_is_clamped(replaced, expected):
    text = Text("一\r\n二")
    assert text.after(text.edit(replaced, "×")).source == expected


def test_half_a_surrogate_pair_keeps_its_column():
    text = Text("𠮷田")
    text = text.after(text.edit(at(0, 1, 2), ""))
    assert text.source == "\ud842田"
    assert text.offset(Position(0, 1)) == 1


def test_replacing_the_second_half_of_a_pair_makes_another_character():
    text = Text("😀。")
    assert text.after(text.edit(at(0, 1, 2), "\ude01")).source == "😁。"
