"""Word lists and phrase rules of a project."""

import pytest

from akaire.main import main
from proofreader.settings import Settings
from proofreader.settings.user_files import with_personal_words

RULES = '[[phrase]]\nmatch = "GitHub"\nwrong = ["See [github>GitHub]."]\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp932"])
def test_a_listed_word_is_left_alone(project, encoding):
    project.write("akaire.toml", 'word-lists = ["words.txt"]')
    project.write("words.txt", "# 店の名前\r\n\r\n アボガド屋\t本店\r\nC#\r\n".encode(encoding))
    assert project.settings().words == {"アボガド屋", "C#"}
    assert project.corrected("アボガド屋でアボガドを買う。") == "アボガド屋でアボカドを買う。"


@pytest.mark.parametrize("encoding", ["cp932", "utf-16"])
def test_settings_and_prh_files_open_as_notepad_saves_them(project, encoding):
    project.write("akaire.toml", 'prh = ["表記.yml"]\r\n'.encode(encoding))
    project.write("表記.yml", "rules:\r\n  - {expected: ください, pattern: 下さい}\r\n".encode(encoding))
    assert project.corrected("見て下さい。") == "見てください。"


def test_a_sheet_that_excel_saved_gives_its_first_column(project):
    project.write("akaire.toml", 'word-lists = ["words.csv"]')
    project.write("words.csv", '髙橋,人名\r\n"赤入れ, Inc.",社名\r\n,\r\n'.encode("cp932"))
    assert project.settings().words == {"髙橋", "赤入れ, Inc."}


def test_rules_whose_kanji_could_be_misread_are_refused(project):
    project.write("akaire.toml", 'prh = ["prh.yml"]')
    project.write("prh.yml", "rules: [{expected: 下さい, pattern: ください}]".encode("gbk"))
    assert project.corrected("見てください。") == "見てください。"
    assert "save it as UTF-8" in project.troubles[0]


def test_decomposed_kana_in_a_rule_match(project):
    project.write("akaire.toml", 'prh = ["prh.yml"]\nwords = ["アホ\u3099カ\u3099ト\u3099"]')
    project.write("prh.yml", "rules: [{expected: ウェフ\u3099, pattern: ウエフ\u3099}]")
    assert project.corrected("ウエブでアボガドを買う。") == "ウェブでアボガドを買う。"


def test_a_repeat_of_a_repeat_is_a_bad_rule_as_in_prh(project):
    project.write("akaire.toml", 'prh = ["prh.yml"]')
    project.write("prh.yml", "rules:\n  - expected: C++\n  - {expected: C++, pattern: c++}\n")
    assert project.corrected("cat と c++ です。") == "cat と C++ です。"
    assert [trouble[:10] for trouble in project.troubles] == ["prh.yml:2:"]


def test_the_personal_list_is_read_once_it_is_there(project, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(project.folder))
    before = with_personal_words(Settings())
    assert before.is_current()
    project.write("akaire/words.txt", "赤入れ\n")
    assert not before.is_current()
    assert with_personal_words(Settings()).words == {"赤入れ"}


def test_a_file_that_cannot_be_used_is_named_and_the_others_are_read(project):
    project.write("akaire.toml", 'word-lists = ["old.txt", "."]\nphrases = ["none.toml", "bad.toml", "good.toml"]')
    project.write("old.txt", bytes(range(256)))
    project.write("bad.toml", "[[phrase]]\nmatch = oops")
    project.write("good.toml", RULES)
    assert project.corrected("# github\n\n`github` と github です。") == "# GitHub\n\n`github` と GitHub です。"
    places = [trouble.split(": ")[0].rpartition("/")[2] for trouble in project.troubles]
    assert places == ["old.txt:1", f"{project.folder.name}:1", "none.toml:1", "bad.toml:2"]


@pytest.mark.parametrize("name", ["akaire.toml", "words.txt", "rules.toml", "prh.yml", "more.yml"])
def test_settings_know_when_any_of_their_files_has_changed(project, name):
    project.write("akaire.toml", 'word-lists = ["words.txt"]\nphrases = ["rules.toml"]\nprh = ["prh.yml"]\n')
    for file, text in {
        "words.txt": "",
        "rules.toml": RULES,
        "prh.yml": "imports: more.yml\n",
        "more.yml": "a: b\n",
    }.items():
        project.write(file, text)
    settings = project.settings()
    assert settings.is_current()
    assert settings == project.settings()
    project.write(name, (project.folder / name).read_text() + "# changed")
    assert not settings.is_current()
    assert settings != project.settings()


def test_the_command_runs_the_examples(project, monkeypatch, capsys):
    monkeypatch.chdir(project.folder)
    assert main(["test"]) == 2
    project.write("akaire.toml", 'phrases = ["rules.toml"]')
    project.write("rules.toml", RULES)
    assert main(["test"]) == 0
    project.write("more.toml", RULES + '\n[[phrase]]\nmatch = "GitLab"\nright = ["See gitlab."]')
    assert main(["test", "more.toml"]) == 1
    assert "more.toml:5: “gitlab” is marked in the right example" in capsys.readouterr().out
