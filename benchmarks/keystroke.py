"""Time from a keystroke to its diagnostics in a real `akaire lsp` process, and the server's memory.

    python -m benchmarks.keystroke DOCUMENT...

The documents are joined and cut to --characters. Sentences are then typed into them at seeded places, a key at a
time as an input method sends them: romaji, kana, conversion.
"""

import argparse
import json
import os
import random
import statistics
import subprocess
import sysconfig
import tempfile
import time
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import psutil

# Each clause as its keys, its kana and its conversion.
CLAUSES = [
    ("se tte i wo", "せ って い を", "設定を"),
    ("he nn ko u su ru to ,", "へ ん こ う す る と 、", "変更すると、"),
    ("tu gi no", "つ ぎ の", "次の"),
    ("ki do u ka ra", "き ど う か ら", "起動から"),
    ("ha nn e i sa re ma su .", "は ん え い さ れ ま す 。", "反映されます。"),
]

# For a text without kana. Pinyin stays in letters until it is converted.
CHINESE_CLAUSES = [
    (keys, keys, converted)
    for keys, converted in [
        ("xiu gai", "修改"),
        ("she zhi", "设置"),
        ("yi hou ,", "以后，"),
        ("sheng xiao .", "生效。"),
    ]
]


class Editor:
    """The least client that can type: nothing of its own should show in the timings."""

    def __init__(self, uri: str) -> None:
        command = [str(Path(sysconfig.get_path("scripts"), "akaire")), "lsp"]
        self._cache = tempfile.TemporaryDirectory()
        environment = os.environ | {"AKAIRE_CACHE_DIR": self._cache.name}
        self.server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        self.uri = uri
        self.version = 0
        self.request("initialize", {"processId": None, "capabilities": {}})
        self.send("initialized", {})

    def send(self, method: str, params: object, **fields: object) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Any:
        assert self.server.stdout
        length = 0
        while header := self.server.stdout.readline().strip():
            if header.lower().startswith(b"content-length:"):
                length = int(header.split(b":")[1])
        if not length:
            raise SystemExit("The server stopped.")
        return json.loads(self.server.stdout.read(length))

    def request(self, method: str, params: object) -> Any:
        self.send(method, params, id=method)
        while (message := self.receive()).get("id") != method:
            pass
        return message["result"]

    def open(self, text: str) -> tuple[float, float]:
        """The seconds to the first findings, and until the whole text is checked."""
        self.version += 1
        opened, document = time.perf_counter(), {"uri": self.uri, "languageId": "", "version": self.version}
        self.send("textDocument/didOpen", {"textDocument": {**document, "text": text}})
        self.diagnostics()
        first = time.perf_counter() - opened
        self.wait_until_checked()
        return first, time.perf_counter() - opened

    def diagnostics(self) -> list[Any]:
        while True:
            params = self.receive().get("params", {})
            if "diagnostics" in params and params["version"] == self.version:
                return list(params["diagnostics"])

    def wait_until_checked(self) -> None:
        """The first findings may be partial, but this request is answered only when the whole text is checked."""
        top = {"line": 0, "character": 0}
        fix_all = {"range": {"start": top, "end": top}, "context": {"diagnostics": [], "only": ["source.fixAll"]}}
        self.request("textDocument/codeAction", {"textDocument": {"uri": self.uri}, **fix_all})

    def change(self, change: object) -> None:
        self.version += 1
        document = {"uri": self.uri, "version": self.version}
        self.send("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})

    def processor_seconds(self) -> float:
        used = psutil.Process(self.server.pid).cpu_times()
        return used.user + used.system

    def own_megabytes(self) -> float:
        """Without the pages of files, which each system keeps mapped in its own way. Only Linux tells them apart."""
        memory = psutil.Process(self.server.pid).memory_info()
        return (memory.rss - getattr(memory, "shared", 0)) / 1e6

    def megabytes(self) -> float:
        return psutil.Process(self.server.pid).memory_info().rss / 1e6


def stages(keys: str, kana: str, converted: str) -> Iterator[str]:
    """What the composition looks like after each key."""
    done = ""
    for letters, syllable in zip(keys.split(), kana.split(), strict=True):
        yield from (done + letters[:length] for length in range(1, len(letters)))
        done += syllable
        yield done
    yield converted


def keystrokes(text: str, seed: int) -> Iterator[object]:
    """Endless changes that type a sentence after some sentence of the text, and then delete it."""
    places = [
        (number, len(line[: index + 1].encode("utf-16-le")) // 2)
        for number, line in enumerate(text.split("\n"))
        for index, character in enumerate(line)
        if character in "。．"
    ] or [(0, 0)]
    chooser = random.Random(seed)
    clauses = CLAUSES if "の" in text else CHINESE_CLAUSES

    def change(line: int, start: int, end: int, typed: str) -> object:
        replaced = {"start": {"line": line, "character": start}, "end": {"line": line, "character": end}}
        return {"range": replaced, "text": typed}

    while True:
        line, origin = chooser.choice(places)
        caret = origin
        for clause in clauses:
            start = caret
            for stage in stages(*clause):
                yield change(line, start, caret, stage)
                caret = start + len(stage)
        yield change(line, origin, caret, "")


class Typing(NamedTuple):
    first: float
    whole: float
    reopened: float
    """Seconds, these three."""
    milliseconds: list[float]
    findings: int
    memory: list[float]
    """Megabytes, from the opening to the last key."""
    own_memory: float

    @property
    def p95(self) -> float:
        return statistics.quantiles(self.milliseconds, n=20)[-1]

    def __str__(self) -> str:
        return f"median {statistics.median(self.milliseconds):.1f} ms, p95 {self.p95:.1f} ms; {self.findings} findings"


def measure(text: str, uri: str, keys: int, seed: int = 0, reopened: str | None = None) -> Typing:
    """Open a text in a new server and type into it. Then close it, and open `reopened` in its place."""
    editor = Editor(uri)
    first, whole = editor.open(text)
    times, findings, memory = [], [], [editor.megabytes()]
    for count, change in enumerate(islice(keystrokes(text, seed), keys), 1):
        pressed = time.perf_counter()
        editor.change(change)
        findings = editor.diagnostics()
        times.append((time.perf_counter() - pressed) * 1000)
        if count % max(1, keys // 10) == 0:
            memory.append(editor.megabytes())
    own = editor.own_megabytes()
    editor.send("textDocument/didClose", {"textDocument": {"uri": uri}})
    again = editor.open(reopened)[1] if reopened else 0
    editor.server.communicate()
    return Typing(first, whole, again, times, len(findings), memory, own)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("documents", nargs="+", type=Path, metavar="DOCUMENT", help="UTF-8 files of one markup")
    parser.add_argument("--characters", type=int, default=100_000)
    parser.add_argument("--keystrokes", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    text = "\n\n".join(path.read_text(encoding="utf-8") for path in options.documents)[: options.characters]
    if len(text) < options.characters:
        # Repeating it would measure the paragraph cache instead.
        parser.error(f"only {len(text):,} characters: name more documents, or lower --characters")

    typed = measure(text, options.documents[0].resolve().as_uri(), options.keystrokes, options.seed)
    print(f"opening      first findings {typed.first:.2f} s, whole text {typed.whole:.2f} s")
    print(f"keystroke    {typed}")
    print(f"memory (MB)  {' → '.join(f'{size:.0f}' for size in typed.memory)}")


if __name__ == "__main__":
    main()
