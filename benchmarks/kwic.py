"""Time for KWIC on an open document, in a real `akaire lsp` process: from the request to its decoded answer.

    python -m benchmarks.kwic DOCUMENT...

The documents are joined and cut to --characters. Beside the time on the clock stands the processor time of server and
client together, which depends less on what else the machine is doing.
"""

import argparse
import gc
import statistics
import time
from itertools import islice
from pathlib import Path

from benchmarks.keystroke import Editor, keystrokes


def timed(editor: Editor, **options: object) -> tuple[float, float, int]:
    """Milliseconds on the clock and on the processor, and the number of rows."""
    params = {"command": "akaire.kwic", "arguments": [{"uri": editor.uri, **options}]}
    used, asked = editor.processor_seconds() + time.process_time(), time.perf_counter()
    rows = editor.request("workspace/executeCommand", params)["rows"]
    clock = time.perf_counter() - asked
    return clock * 1000, (editor.processor_seconds() + time.process_time() - used) * 1000, len(rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("documents", nargs="+", type=Path, metavar="DOCUMENT", help="UTF-8 files of one markup")
    parser.add_argument("--characters", type=int, default=100_000)
    parser.add_argument("--runs", type=int, default=7)
    parser.add_argument("--pause", type=float, default=5, help="seconds between the check's end and the first view")
    options = parser.parse_args()
    text = "\n\n".join(path.read_text(encoding="utf-8") for path in options.documents)[: options.characters]
    if len(text) < options.characters:
        parser.error(f"only {len(text):,} characters: name more documents, or lower --characters")

    gc.disable()  # in this client, whose own collections are no part of the product
    editor = Editor(options.documents[0].resolve().as_uri())
    editor.open(text)
    time.sleep(options.pause)
    results = {"opening the panel": [timed(editor, limit=500)], "all rows": [], "groups only": []}
    for change in islice(keystrokes(text, 0), options.runs):
        editor.change(change)
        editor.diagnostics()
        results["all rows"].append(timed(editor))
        results["groups only"].append(timed(editor, only="groups"))
    editor.server.communicate()
    print(f"{len(text):,} characters; medians of {options.runs} runs, each after a keystroke; the panel opens once")
    for name, runs in results.items():
        clock, processor, rows = map(statistics.median, zip(*runs, strict=True))
        print(f"{name:18} {rows:7,.0f} rows  {clock:6.0f} ms  (processor {processor:.0f} ms)")


if __name__ == "__main__":
    main()
