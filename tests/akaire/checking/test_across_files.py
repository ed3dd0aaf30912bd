"""Variants and homophones judged over a project."""

from tests.akaire.running import write

RULES = ("--ignore", "ALL", "--select", "JA106,JA109")


def marked(akaire, *arguments, rules=RULES):
    outcome = akaire("check", "--format", "json", *rules, *arguments)
    assert outcome.err == ""
    return [(path, one["text"], *one["candidates"]) for path, one in zip(outcome.paths, outcome.found, strict=True)]


def book():
    write("akaire.toml", 'consistency = "project"\n')
    write("1.md", "点検を行う。GitHubを使う。\n\n清掃を行う。GitHubは速い。\n")
    write("part/2.md", "修理を行なった。Githubを見る。\n")


def test_each_file_is_judged_alone_unless_the_setting_asks(akaire):
    book()
    assert marked(akaire, ".") == [("part/2.md", "行なった", "行った"), ("part/2.md", "Github", "GitHub")]
    write("akaire.toml", "")
    assert marked(akaire, ".") == []


def test_one_file_is_judged_by_its_project_and_points_to_the_other_spelling(akaire):
    book()
    first, _ = akaire("check", "--format", "json", *RULES, "part/2.md").found
    assert "「行う」が2回" in first["message"] and "1.md:1" in first["message"] and first["related"] == []


def test_a_change_in_another_file_is_not_hidden_by_the_cache(akaire):
    book()
    assert len(marked(akaire, "part/2.md")) == 2
    write("1.md", "点検をする。\n")
    assert marked(akaire, "part/2.md") == []


def test_of_two_equal_spellings_only_the_later_is_marked(akaire):
    write("akaire.toml", 'consistency = "project"\n')
    write("a.md", "長い前置きがある。\n\nウインドウを置く。\n")
    write("b.md", "ウィンドウを置く。\n")
    assert marked(akaire, ".") == [("b.md", "ウィンドウ", "ウインドウ")]


def test_excluded_files_and_other_projects_do_not_count(akaire):
    book()
    write("akaire.toml", 'consistency = "project"\nexclude = ["1.md"]\n')
    write("other/akaire.toml", "")
    write("other/3.md", "点検を行う。清掃を行う。\n")
    assert marked(akaire, ".") == []


def test_a_homophone_is_lone_by_the_whole_project(akaire):
    rules = ("--ignore", "ALL", "--select", "JA301")
    write("akaire.toml", 'consistency = "project"\n')
    write("1.md", "品質を保証する。動作を保証する。結果を保証する。\n")
    write("2.md", "彼らの生活を保障する。\n")
    assert marked(akaire, ".", rules=rules) == [("2.md", "保障", "保証")]
    write("3.md", "憲法は基本的人権を保障する。\n")
    assert marked(akaire, ".", rules=rules) == []


def test_a_habit_of_one_file_is_not_called_the_projects(akaire):
    write("akaire.toml", 'consistency = "project"')
    write("a.md", "朝、起きた。" * 6 + "雨がやみ，空が晴れた。\n")
    [finding] = akaire.json("--select", "JA209", "a.md").found
    assert "この文書では" in finding["message"]
