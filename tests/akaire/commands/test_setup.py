"""The commands around a check: rules, first settings, their schema, completion and the pre-commit hooks."""

import json
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import jsonschema
import pytest
import yaml

from akaire.commands.schema import schema
from analysis.markup import MARKUPS
from proofreader.settings import KEYS, Settings, settings_file
from proofreader.settings.presets import presets
from rules.catalogue import all_rules, find_rule
from tests.akaire.running import AKAIRE, RIGHT, write

ROOT = Path(__file__).parents[3]


def test_version(akaire):
    version = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"]
    assert akaire("--version")[:2] == (0, f"akaire {version}\n")


def test_rules_are_listed_and_explained_by_code_or_name(akaire):
    assert len(akaire("rule").out.splitlines()) == len(all_rules())
    assert akaire("rule", "ja208") == akaire("rule", "doubled-particle")
    assert find_rule("JA208").why.ja in akaire("rule", "JA208").out
    assert akaire("rule", "JA2008").status == 2


@pytest.mark.parametrize(
    ("name", "argv"),
    [
        ("rules.md", ["rule", "--format", "markdown"]),
        ("rules.ja.md", ["rule", "--format", "markdown", "--messages", "ja"]),
        ("akaire.schema.json", ["schema"]),
    ],
)
def test_generated_documents_are_current(akaire, name, argv):
    is_current = (ROOT / "docs" / name).read_text(encoding="utf-8").splitlines() == akaire(*argv).out.splitlines()
    assert is_current, "run scripts/generate"


def test_the_schema_and_the_manual_cover_every_key():
    assert set(schema()["properties"]) == set(KEYS)
    manual = (ROOT / "docs" / "settings.md").read_text(encoding="utf-8")
    assert [key for key in KEYS if f"| `{key}` |" not in manual] == []


def test_the_schema_accepts_the_presets_and_refuses_mistakes():
    validator = jsonschema.Draft7Validator(json.loads(json.dumps(schema())))
    validator.check_schema(validator.schema)
    assert all(validator.is_valid(table) for table in presets().values())
    mistakes = [{"word": []}, {"select": ["JA9999"]}, {"rules": {"long-sentence": {"limit": "80"}}}]
    assert not any(map(validator.is_valid, mistakes))


def test_init_writes_settings_that_change_nothing_and_whose_examples_are_valid(akaire):
    assert akaire("init").status == 0
    text = Path("akaire.toml").read_text(encoding="utf-8")
    assert tomllib.loads(text) == {}
    write("prh.yml", "version: 1\nrules: []\n")
    path = write("akaire.toml", re.sub(r"(?m)^# (?=\[|[\w-]+ = )", "", text))
    assert settings_file.load(path, Settings()).words == {"赤入れ"}
    assert akaire("init").status == 2


def test_init_takes_over_a_textlintrc_and_says_what_it_left(akaire):
    write("prh.yml", "version: 1\nrules: []\n")
    write(".textlintignore", "# generated\ndist/**\n")
    write(
        ".textlintrc",
        """{
          "filters": {"allowlist": {"allow": ["赤入れ", "/\\\\d+/"]}}, // ours
          "rules": {
            "preset-ja-technical-writing": {
              "sentence-length": {"max": 120, "severity": "warning"},
              "no-mix-dearu-desumasu": {"preferInBody": "である"},
              "ja-no-weak-phrase": false,
            },
            "prh": {"rulePaths": ["prh.yml"]},
            "textlint-rule-no-emoticon": true
          }
        }""",
    )
    out = akaire("init").out
    taken = settings_file.load(Path("akaire.toml"), Settings())
    assert (taken.options["JA101"], taken.severities["JA101"]) == ({"limit": 120}, "warning")
    assert (taken.options["JA120"], taken.words) == ({"body": "plain"}, {"赤入れ"})
    assert taken.excludes(Path("dist/a.md"))
    assert [taken.is_on(find_rule(name)) for name in ("exclamation-mark", "weak-phrase")] == [True, False]
    assert "no-emoticon: no such rule" in out
    assert [pattern.written for pattern in taken.ignored_patterns] == ["/\\d+/"]


def test_init_takes_over_extensions_allowlist_files_overrides_and_extended_files(akaire):
    write("base.yml", "rules: {max-ten: {max: 5}, sentence-length: {max: 80}}")
    write("allow.yml", "- 赤入れ\n- /TODO:.*/i\n- /a(/\n")
    write(".textlintignore", "*.{tmp,bak}.md\n")
    config = {
        "extends": "./base.yml",
        "plugins": {"@textlint/markdown": {"extensions": [".mdoc"]}},
        "filters": {"allowlist": {"allowlistConfigPaths": ["allow.yml"]}},
        "rules": {"sentence-length": {"max": 90}},
        "overrides": [{"files": ["blog/**"], "rules": {"sentence-length": {"max": 200}}}],
    }
    write(".textlintrc.json", json.dumps(config))
    assert akaire("init").out.splitlines()[1:] == ["Not taken over: allowlist: the pattern /a(/"]
    taken = settings_file.load(Path("akaire.toml"), Settings())
    assert taken.options == {"JA124": {"limit": 5}, "JA101": {"limit": 90}}
    assert taken.for_file(Path("blog/a.md")).options["JA101"] == {"limit": 200}
    assert (taken.markup_for("a.mdoc").name, taken.words, len(taken.ignored_patterns)) == ("markdown", {"赤入れ"}, 1)
    assert taken.excludes(Path("a.bak.md"))


def test_init_reads_yaml_and_refuses_what_it_cannot_read(akaire):
    write(".textlintrc.yml", "rules: [")
    assert ".textlintrc.yml: cannot be read" in akaire("init").err
    write(".textlintrc.yml", "rules:\n  max-ten:\n    max: 5\n")
    akaire("init")
    assert settings_file.load(Path("akaire.toml"), Settings()).options["JA124"] == {"limit": 5}


def test_init_finds_settings_in_package_json_and_rules_named_as_textlint_prints_them(akaire):
    rules = {"ja-technical-writing/max-ten": {"max": 5}, "prh": {"checkLink": True}}
    write("package.json", json.dumps({"devDependencies": {"textlint": "15"}, "textlint": {"rules": rules}}))
    assert akaire("init").out.splitlines()[1:] == ["Not taken over: prh: the option checkLink"]
    assert settings_file.load(Path("akaire.toml"), Settings()).options["JA124"] == {"limit": 5}


@pytest.mark.skipif(sys.platform != "linux", reason="needs bash 4")
def test_bash_completes_formats(akaire):
    script = akaire("completion", "bash").out
    script += '\nCOMP_WORDS=(akaire check --format sa); COMP_CWORD=3; _shtab_akaire; echo "${COMPREPLY[@]}"'
    assert subprocess.run(["bash"], input=script, capture_output=True, text=True, check=True).stdout == "sarif\n"


def hooks():
    return yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text(encoding="utf-8"))


def test_the_hook_takes_every_known_extension():
    extensions = [name for listing in MARKUPS for name in listing.files if name.startswith(".")]
    assert [name for name in extensions if not re.search(hooks()[0]["files"], f"a{name.upper()}")] == []


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.usefixtures("akaire")
def test_pre_commit_stops_an_error_but_not_in_an_excluded_file(monkeypatch, tmp_path):
    # The hooks as they are defined, but with this akaire in place of one that pre-commit would install.
    local = [
        {**hook, "language": "system", "entry": hook["entry"].replace("akaire", f"'{AKAIRE}'")} for hook in hooks()
    ]
    write(".pre-commit-config.yaml", yaml.safe_dump({"repos": [{"repo": "local", "hooks": local}]}))
    write("akaire.toml", 'exclude = ["old/"]\nignore = ["ALL"]\nselect = ["JA208"]')
    write("old/a.md")
    write("new.md")
    write("fine.md", RIGHT)
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / ".store"))
    subprocess.run(["git", "init", "-q"], check=True)
    subprocess.run(["git", "add", "."], check=True)
    done = subprocess.run([sys.executable, "-m", "pre_commit", "run"], capture_output=True, check=False)
    assert (done.returncode, re.findall(rb"\S+\.md(?=:)", done.stdout)) == (1, [b"new.md"])
