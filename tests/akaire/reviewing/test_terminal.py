"""`akaire review` in a pseudo-terminal, read off an emulated screen."""

import os
import tomllib
from pathlib import Path

import pexpect
import pyte
import pytest

from tests.akaire.running import AKAIRE, ONE_RULE, write

pytestmark = pytest.mark.skipif(os.name == "nt", reason="Windows has no pseudo-terminals of this kind")

# Only so that a broken review fails its test instead of hanging it.
PATIENCE = 120


class Terminal:
    def __init__(self, *argv, locale="C.UTF-8"):
        self.screen = pyte.Screen(80, 24)
        self._stream = pyte.ByteStream(self.screen)
        env = os.environ | {"TERM": "xterm", "LC_ALL": locale, "PYTHONUTF8": "1"}
        self._child = pexpect.spawn(AKAIRE, ["review", *ONE_RULE, *argv], env=env, dimensions=(24, 80))

    @property
    def text(self):
        lines = (self.screen.buffer[row] for row in range(self.screen.lines))
        return "\n".join("".join(line[column].data for column in range(80)).rstrip() for line in lines)

    def shows(self, *parts):
        while not all(part in self.text for part in parts):
            try:
                self._stream.feed(self._child.read_nonblocking(10_000, PATIENCE))
            except pexpect.ExceptionPexpect:
                pytest.fail(f"{parts} never came. The screen:\n{self.text}")

    def press(self, keys, *parts):
        self._child.send(keys)
        self.shows(*parts)

    def status(self):
        self._child.expect(pexpect.EOF, PATIENCE)
        return self._child.wait()


def test_a_walk_through_two_files_with_every_key(akaire):
    write("a.md", "本をを読む。\n\n水をを飲む。朝は`x`を見て**窓**をを開ける。\n")
    write("b.txt", "歌をを歌う。絵をを描く。\nインタフェースを作る。インタフェースは速い。インターフェイスを使う。\n")
    terminal = Terminal("--select", "JA106", locale="ja_JP.UTF-8")
    terminal.shows("残り6件", "a.md:1:2", "本【をを】読む。", "1 「を」に直す", "q 保存して終了")
    terminal.press("1", "残り5件", "水【をを】飲む。朝は`x`を見て窓をを開ける。")
    terminal.press("u", "残り6件", "本【をを】")
    terminal.press("ｓ", "残り5件")
    terminal.press("d", "残り4件", "窓【をを】", "書き込みました")
    terminal.press("e", "Enter 確定")
    terminal.press("\x7f\x7fも\r", "残り3件", "b.txt:1:2", "a 2か所すべてを「を」に直す")
    terminal.press("a", "残り1件", "w 「インターフェイス」を")
    terminal.press("w", "修正3件、無視1件、単語の追加1件、飛ばした指摘1件")
    assert terminal.status() == 0
    assert Path("a.md").read_text("utf-8") == "本をを読む。\n\n水をを飲む。朝は`x`を見て**窓**も開ける。\n"
    assert Path("b.txt").read_text("utf-8").startswith("歌を歌う。絵を描く。")
    assert tomllib.loads(Path("akaire.toml").read_text("utf-8")) == {"words": ["インターフェイス"]}
    assert [(one["path"], one["line"]) for one in akaire.json().found] == [("a.md", 1)]


@pytest.mark.parametrize(("key", "status"), [("q", 0), ("\x03", 130)])
def test_leaving_keeps_what_was_accepted_and_every_other_byte(akaire, key, status):
    # CP932 has several codes for ∵, and this is not the one that Python writes.
    old = b"\xfa\x5b" + "本をを読みます。\r\n水をを飲みます。\n".encode("cp932")
    path = write("a.txt", old)
    terminal = Terminal("a.txt")
    terminal.shows("2 left")
    terminal.press("1", "1 left")
    terminal.press(key, "1 corrected")
    assert terminal.status() == status
    assert path.read_bytes() == old.replace("をを".encode("cp932"), "を".encode("cp932"), 1)


def test_what_cannot_be_written_safely_is_refused_and_the_walk_goes_on(akaire):
    path = write("a.txt", "本をを読みます。\n".encode("cp932"))
    terminal = Terminal("a.txt")
    terminal.shows("1 left")
    terminal.press("e😀\r", "cannot hold")
    path.write_bytes(changed := "朝に本をを読みます。\n".encode("cp932"))
    terminal.press("1", "changed while", "朝に本【をを】")
    terminal.press("\x1b[200~1\x1b[201~s", "0 corrected", "1 skipped")
    assert (terminal.status(), path.read_bytes()) == (2, changed)


def test_without_a_terminal_it_refuses(akaire):
    write("a.md")
    outcome = akaire("review", "a.md", stdin=b"1q")
    assert (outcome.status, "terminal" in outcome.err, len(akaire.json().found)) == (2, True, 1)
