"""A baseline outlasts a change in how much is underlined."""

import json

from tests.akaire.running import write


def test_a_known_stem_excuses_its_whole_word_and_no_other(akaire):
    write("a.md", "星が見れました。\n\n海も見れません。\n")
    known = {"path": "a.md", "code": "JA110", "text": "見れ", "before": "星が", "after": "ました。"}
    write("baseline.json", json.dumps({"version": 1, "findings": [known]}))
    found = akaire.json("--select", "JA110", "--baseline", "baseline.json", "a.md").found
    assert [finding["text"] for finding in found] == ["見れません"]
