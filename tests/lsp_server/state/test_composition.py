"""Typing with an input method, replayed key by key."""

import pytest
from lsprotocol import types

NEVER = 3600


@pytest.fixture
def typist(editor):
    editor.configure(typingPause=NEVER)
    return editor


async def compose(buffer, *stages: str) -> list[list[str]]:
    """Type one composition at the end of the buffer, and tell what was marked after each key."""
    start, seen = len(buffer.text), []
    for stage in stages:
        buffer.replace(start, len(buffer.text), stage)
        seen.append(await buffer.marked())
    return seen


async def test_a_correct_sentence_is_never_marked_on_the_way(typist):
    buffer = typist.open("")
    seen = await compose(buffer, "n", "に", "にw", "にわ", "にわn", "にわに", "庭に")
    seen += await compose(buffer, "n", "に", "にw", "にわ", "にわt", "にわと", "にわとr", "にわとり", "鶏")
    seen += await compose(buffer, "g", "が", "がい", "がいｒ", "がいる", "がいる。")
    assert seen == [[]] * len(seen)


async def test_a_slip_waits_until_the_writer_moves_on(typist):
    buffer = typist.open("本")
    assert await compose(buffer, "w", "を", "をw", "をを") == [[]] * 4
    assert (await compose(buffer, "y", "よ", "よm", "よむ", "読む"))[:4] == [[]] * 4
    assert await compose(buffer, "n", "の", "のd", "ので") == [["をを"]] * 4


async def test_a_finding_earlier_in_the_sentence_appears_at_once(typist):
    buffer = typist.open("")
    assert await compose(buffer, "本をを読んでk") == [["をを"]]


async def test_an_open_bracket_waits_until_the_line_is_left(typist):
    buffer = typist.open("彼は")
    seen = await compose(buffer, "「") + await compose(buffer, "は", "はれ", "晴れ") + await compose(buffer, "だ")
    assert seen == [[]] * 5
    assert await compose(buffer, "と言った。\n\n") == [["「"]]


async def test_a_finding_on_the_screen_does_not_flicker(typist):
    buffer = typist.open("本をを")
    assert await buffer.marked() == ["をを"]
    assert all("をを" in marked for marked in await compose(buffer, "y", "よ"))


async def test_a_pause_brings_the_finding(editor):
    editor.configure(typingPause=0.05)
    buffer = editor.open("本を")
    await compose(buffer, "を")
    await buffer.until_marked(["をを"])


async def test_an_edit_or_the_cursor_elsewhere_brings_the_finding(typist):
    buffer = typist.open("前書き。\n\n本を")
    assert await compose(buffer, "を") == [[]]
    buffer.replace(0, 0, "短い")
    assert await buffer.marked() == ["をを"]
    await compose(buffer, "読み、水を")
    assert await compose(buffer, "を") == [["をを"]]
    await buffer.actions("前書き", trigger_kind=types.CodeActionTriggerKind.Automatic)
    await buffer.until_marked(["をを", "をを"])
