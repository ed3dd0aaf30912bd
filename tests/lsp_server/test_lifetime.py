"""The server over a long day, and its end."""

import json
import subprocess
import sys

import pytest

from tests.lsp_server.editor import PATIENCE, SERVER

START = {"line": 0, "character": 0}


def framed(**message) -> bytes:
    body = json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def answer(server) -> dict:
    length = int(server.stdout.readline().split(b":")[1])
    while server.stdout.readline().strip():
        pass
    return json.loads(server.stdout.read(length))


def request(server, method, params) -> dict:
    server.stdin.write(framed(id=1, method=method, params=params))
    server.stdin.flush()
    return answer(server)


@pytest.fixture
def server():
    with subprocess.Popen(SERVER, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield process
        process.kill()


def test_it_exits_cleanly_when_asked_though_its_input_stays_open(server):
    request(server, "initialize", {"capabilities": {}})
    request(server, "shutdown", None)
    server.stdin.write(framed(method="exit"))
    server.stdin.flush()
    assert server.wait(PATIENCE) == 0


def test_it_exits_when_its_input_ends(server):
    request(server, "initialize", {"capabilities": {}})
    server.stdin.close()
    assert server.wait(PATIENCE) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="there only the end of the input tells")
def test_it_exits_when_its_editor_dies_though_its_input_stays_open(server):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
        request(server, "initialize", {"capabilities": {}, "processId": editor.pid})
        assert "result" in request(server, "textDocument/hover", {"textDocument": {"uri": "a:"}, "position": START})
        editor.kill()
    assert server.wait(PATIENCE) == 1


def test_malformed_messages_do_not_stop_it_and_a_request_gets_an_answer(server):
    request(server, "initialize", {"capabilities": {}})
    server.stdin.write(b"Content-Length: 3\r\n\r\n{{{Content-Length: 2\r\n\r\n[]")
    assert request(server, "textDocument/hover", {"position": "here"})["error"]["code"] == -32602
    assert request(server, "shutdown", None)["result"] is None


async def test_memory_stays_flat_over_ten_thousand_edits(probed):
    # One paragraph rule and one document rule keep this quick; benchmarks/keystroke.py shows memory with them all.
    probed.configure(settings={"ignore": ["ALL"], "select": ["JA208", "JA106"]})
    # Every version differs, but in a few words, and is long: the bounded caches of both are full early on.
    places = str.maketrans("0123456789", "山川海空森村町島谷橋")
    buffer = probed.open("山について" + "、計画を話し合い" * 25 + "ました。\n\n本をを読む。\n")

    async def blocks_after(edits: range) -> int:
        for number in edits:
            buffer.replace(0, buffer.text.index("に"), "と".join(str(number)).translate(places))
            if number % 50 == 0:
                await buffer.actions("をを")
                await buffer.kwic()
                probed.published.clear()
        await buffer.kwic()
        return (await probed.execute("census", {"uri": buffer.uri}))["blocks"]

    warm = await blocks_after(range(4_000))
    # One object kept for each edit would be 6,000.
    assert await blocks_after(range(4_000, 10_000)) - warm < 3_000


async def test_closed_documents_are_freed(probed):
    kept = probed.open("本を読む。")
    probed.configure(typingPause=3600)
    for number in range(5):
        buffer = probed.open("水を飲む。", f"{number}.md")
        buffer.replace(0, 0, "k")
        await buffer.kwic()
        buffer.replace(0, 1, "か")
        buffer.close()
    long = probed.open("".join(f"第{n}回の会議で本をを読んだ。\n\n" for n in range(2000)), "long.md")
    await long.diagnostics()
    long.close()
    await kept.kwic()
    assert (await probed.execute("census", {"uri": kept.uri}))["drafts"] == 1
