"""The command speaks Japanese to those whose locale or settings ask for it."""

import ctypes
import plistlib
import re
import sys
from argparse import SUPPRESS, _SubParsersAction
from pathlib import Path
from types import SimpleNamespace

import pytest

from akaire.main import COMMANDS, parser_for
from akaire.terminal import language, width
from akaire.terminal.parser import translated
from tests.akaire.running import write

JAPANESE = re.compile("[ぁ-ヿ一-鿿]")
ENGLISH = re.compile(r"\b[a-z]+,? [a-z]+\b")


@pytest.fixture
def no_locale(monkeypatch):
    for name in ("LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    yield monkeypatch
    language.choose("en")


def helps(parser):
    for action in parser._actions:
        if isinstance(action, _SubParsersAction):
            yield from (((parser.prog, one.dest), one.help) for one in action._choices_actions)
            for subparser in action.choices.values():
                yield from helps(subparser)
        elif action.help != SUPPRESS:
            yield (parser.prog, action.dest), action.help


def test_every_command_and_flag_has_help_in_japanese(no_locale):
    language.choose("ja")
    shown = {place: translated(text or "") for place, text in helps(parser_for(COMMANDS))}
    untranslated = {place: text for place, text in shown.items() if not JAPANESE.search(text) or ENGLISH.search(text)}
    assert untranslated == {}, "add each to akaire/data/help.ja.toml"


def test_a_japanese_locale_gives_japanese_help_that_fits_the_terminal(akaire, no_locale):
    no_locale.setenv("LANG", "ja_JP.UTF-8")
    no_locale.setenv("COLUMNS", "80")
    usage, _, rest = akaire("check", "--help").out.partition("\n\n")
    assert usage.startswith("使い方: akaire check")
    assert "安全な修正を適用します" in rest
    assert max(map(width, rest.splitlines())) <= 80
    assert "エラー: 不明な引数です: --fx" in akaire("check", "--fx").err


def test_the_flag_goes_before_the_setting_and_the_setting_before_the_locale(akaire, no_locale):
    write("a.md")
    no_locale.setenv("LANG", "ja_JP.UTF-8")
    assert akaire.check("a.md").err.startswith("1個のファイルを校正しました。エラー1件です。")
    no_locale.setenv("LC_ALL", "en_GB.UTF-8")
    assert akaire.check("a.md").err.startswith("1 error in 1 file.")
    write("akaire.toml", 'messages = "ja"\n')
    assert "ファイルやフォルダーを校正します" in akaire("--help").out
    assert akaire.check("a.md", "--messages", "en").err.startswith("1 error in 1 file.")


def test_each_rule_is_listed_with_one_sentence_in_the_chosen_language(akaire):
    assert akaire("rule", "JA20").out.splitlines()[0].endswith("A full stop is doubled, or stands beside a comma.")
    japanese = akaire("rule", "JA20", "--messages", "ja").out
    assert re.search(r"JA208 +doubled-particle +エラー +有効 +同じ助詞が続いています。\n", japanese)
    assert re.search(r"JA209 .*句読点は「、。」でも.*そろえます。\n", japanese)


def test_init_explains_the_same_settings_in_japanese(akaire, no_locale):
    def settings(folder):
        text = Path(folder, "akaire.toml").read_text(encoding="utf-8")
        return re.findall(r"(?m)^# ((?:\[\[?[\w.-]+\]|\S+ = ).*)", text)

    for folder in ("en", "ja"):
        Path(folder).mkdir()
        no_locale.setenv("LANG", folder)
        said = akaire("init", folder).out
    assert said == f"{Path('ja', 'akaire.toml')} を作成しました。\n"
    assert "# 無効にするルール。" in Path("ja/akaire.toml").read_text(encoding="utf-8")
    assert settings("ja") == settings("en") != []


def test_broken_settings_do_not_stand_in_the_way_of_help(akaire):
    write("akaire.toml", "messages = \n")
    assert akaire("--help").out.startswith("usage: akaire")


@pytest.mark.parametrize(("identifier", "expected"), [(0x0411, "ja"), (0x0409, "en")])
def test_windows_is_asked_for_its_display_language(no_locale, identifier, expected):
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: identifier)
    no_locale.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    with no_locale.context() as windows:
        windows.setattr(sys, "platform", "win32")
        language.choose("auto")
    assert language.chosen() == expected


@pytest.mark.parametrize(("languages", "expected"), [(["ja-JP", "en"], "ja"), (["en-JP", "ja"], "en"), ([], "en")])
def test_macos_is_asked_for_its_preferred_language(no_locale, tmp_path, languages, expected):
    preferences = plistlib.dumps({"AppleLanguages": languages}, fmt=plistlib.FMT_BINARY)
    write(tmp_path / "Library/Preferences/.GlobalPreferences.plist", preferences)
    no_locale.setattr("pathlib.Path.home", lambda: tmp_path)
    with no_locale.context() as macos:
        macos.setattr(sys, "platform", "darwin")
        language.choose("auto")
    assert language.chosen() == expected
