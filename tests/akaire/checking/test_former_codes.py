"""What was stored under a code holds for the rules that took cases over from it."""

import json

import pytest

from tests.akaire.running import write

IDIOM, DOUBLED = "听到这个消息，他一时不知所错。", "这是我们学校的的图书馆。"
TEXT = f"{IDIOM}\n\n{DOUBLED}\n"


def found(akaire, *arguments):
    return akaire("check", "--format", "json", *arguments, "a.md").found


def codes(akaire, *arguments):
    return [finding["code"] for finding in found(akaire, *arguments)]


@pytest.mark.parametrize(
    ("settings", "left"),
    [
        ("", ["ZH105", "ZH204"]),
        ('ignore = ["ZH101"]', ["ZH204"]),
        ('ignore = ["same-sound"]\nselect = ["ZH105"]', ["ZH105", "ZH204"]),
        ('ignore = ["ZH202"]', ["ZH105"]),
        ('accept.ZH101 = ["不知所错"]', ["ZH204"]),
        ('accept.ZH101 = ["错"]', ["ZH204"]),
        ('accept.ZH101 = ["消息"]', ["ZH105", "ZH204"]),
        ('accept.ZH203 = ["不知所错"]', ["ZH105", "ZH204"]),
    ],
)
def test_settings(akaire, settings, left):
    write("a.md", TEXT)
    write("akaire.toml", settings)
    assert codes(akaire) == left


def test_a_severity(akaire):
    write("a.md", TEXT)
    write("akaire.toml", 'rules.ZH101.severity = "hint"')
    assert [finding["severity"] for finding in found(akaire)] == ["hint", "warning"]


@pytest.mark.parametrize("directive", ["disable-next-line ZH101", "disable same-sound"])
def test_an_ignore_comment(akaire, directive):
    write("a.md", f"<!-- akaire-{directive} -->\n{TEXT}")
    assert codes(akaire) == ["ZH204"]


@pytest.mark.parametrize(("code", "left"), [("ZH101", ["ZH204"]), ("ZH203", ["ZH105", "ZH204"])])
def test_a_baseline(akaire, code, left):
    write("a.md", TEXT)
    known = {"path": "a.md", "code": code, "text": "不知所错", "before": "这个消息，他一时", "after": "。"}
    write("baseline.json", json.dumps({"version": 1, "findings": [known]}))
    assert codes(akaire, "--baseline", "baseline.json") == left
