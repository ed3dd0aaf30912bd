import errno
import os
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from akaire.checking import fixing
from akaire.files.splicing import spliced
from analysis.encoding import Decoded
from analysis.span import Span
from proofreader.draft import Draft
from tests.akaire.running import RIGHT, WRONG, write

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX modes and links")
TEXT = "題名です。\r\n\r\n手紙をを書きます。\rもう一通をを書きます。\n最後の行"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp932", "euc_jp", "iso2022_jp"])
def test_every_other_byte_stays(akaire, encoding):
    path = write("a.txt", TEXT.encode(encoding))
    assert akaire.json("--fix", "a.txt")[:2] == (0, "[]\n")
    assert path.read_bytes() == TEXT.replace("をを", "を").encode(encoding)


@pytest.mark.parametrize(
    ("encoding", "odd"), [("cp932", b"\xfa\x5c\xed\x40\x87\x9a\xfa\x5b"), ("iso2022_jp", b"\x1b$@0!\x1b(JA\x1b(B")]
)
def test_characters_with_two_codes_keep_the_one_they_had(akaire, encoding, odd):
    path = write("a.txt", odd + WRONG.encode(encoding) + odd)
    akaire.check("--fix", "a.txt")
    assert path.read_bytes() == odd + RIGHT.encode(encoding) + odd


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    st.sampled_from(["cp932", "iso2022_jp", "utf-16-le"]),
    st.lists(st.text("aを漢\n", max_size=3), min_size=7, max_size=7),
)
def test_spliced_bytes_read_as_the_edited_text(encoding, parts):
    head, first, middle, second, tail, new_first, new_second = parts
    text = head + first + middle + second + tail
    start = len(head + first + middle)
    edits = [(Span(len(head), len(head + first)), new_first), (Span(start, start + len(second)), new_second)]
    data = spliced(text.encode(encoding), Decoded(text, encoding), edits)
    assert data.decode(encoding) == head + new_first + middle + new_second + tail


@posix_only
def test_the_mode_and_a_symbolic_link_stay(akaire):
    target = write("real/a.md")
    target.chmod(0o640)
    Path("link.md").symlink_to(target)
    assert akaire.check("--fix", "link.md", "real").status == 0
    assert (Path("link.md").is_symlink(), target.stat().st_mode & 0o777) == (True, 0o640)
    assert target.read_bytes() == RIGHT.encode()


def test_a_read_only_file_is_refused(akaire):
    write("a.md").chmod(0o444)
    outcome = akaire.json("--fix", "a.md")
    assert (outcome.status, outcome.paths) == (2, ["a.md"])


def test_a_file_that_changed_meanwhile_is_refused(akaire, monkeypatch):
    path, fixed = write("a.md"), fixing.fixed
    monkeypatch.setattr(fixing, "fixed", lambda *arguments: (write("a.md", "新しい稿"), fixed(*arguments))[1])
    status, _, err = akaire.check("--fix", "a.md")
    assert (status, path.read_bytes()) == (2, "新しい稿".encode())
    assert "a.md: not written, as it changed" in err


def test_a_full_disk_loses_nothing_and_leaves_nothing(akaire, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = write("a.md")
    monkeypatch.setattr(os, "fsync", full)
    status, _, err = akaire.check("--fix", "a.md")
    assert (status, path.read_bytes(), list(Path().iterdir())) == (2, WRONG.encode(), [path])
    assert "No space left" in err


def test_a_candidate_that_the_encoding_cannot_hold_is_refused(akaire, monkeypatch):
    def proposing_sushi(self, text, check=Draft.check):
        result = check(self, text)
        return result._replace(marks=[replace(mark, candidates=("🍣",), proposals=("🍣",)) for mark in result.marks])

    path = write("a.md", WRONG.encode("cp932"))
    monkeypatch.setattr(Draft, "check", proposing_sushi)
    status, _, err = akaire.check("--fix", "a.md")
    assert (status, path.read_bytes()) == (2, WRONG.encode("cp932"))
    assert "cp932 cannot hold 🍣" in err


def test_fixed_standard_input_goes_to_standard_output(akaire):
    assert akaire.check("--fix", "-", stdin=WRONG.encode())[:2] == (0, RIGHT)


@pytest.mark.skipif(not shutil.which("patch"), reason="needs patch")
def test_a_diff_changes_nothing_and_applies(akaire):
    text = "題\n\n本をを読む。"
    path = write("a b.md", text)
    status, out, _ = akaire.check("--diff", "a b.md")
    assert (status, path.read_bytes()) == (1, text.encode())
    subprocess.run(["patch", "-p0"], input=out.encode(), check=True)
    assert path.read_bytes() == text.replace("をを", "を").encode()
