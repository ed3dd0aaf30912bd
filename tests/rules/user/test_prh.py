"""prh files mean here what they mean to prh."""

import json
import os
import random
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from proofreader.settings import Settings
from proofreader.settings.user_files import with_prh
from rules.user.prh import replaced


@pytest.fixture
def prh(project):
    project.write("akaire.toml", 'prh = ["prh.yml"]')
    return project


CASES = [
    ("Cookie", "cookie と ＣＯＯＫＩＥ", "Cookie と Cookie"),
    ("{expected: js, options: {wordBoundary: true}}", "altJSとJS祭り", "altJSとjs祭り"),
    ("{expected: 打ち合わせ, patterns: [打合せ, 打合わせ]}", "打合せと打合わせ", "打ち合わせと打ち合わせ"),
    ("{expected: C#, pattern: C++}", "C++とCC", "C#とCC"),
    (r"{expected: $1か月, pattern: '/(\d+)ヶ月/'}", "3ヶ月と３ヶ月", "3か月と３ヶ月"),
    (r"{expected: $2$1$3, pattern: '/(a)(b)?/'}", "値a", "値a$3"),
    ("{expected: こと, pattern: '/(仕)?事/', regexpMustEmpty: $1}", "仕事の事", "仕事のこと"),
    ("{expected: Web, pattern: /web/i}", "WEBとWeb", "WebとWeb"),
    (r"{expected: 吉, pattern: '/\uD842\uDFB7|\u{20BB8}/'}", "𠮷田と𠮸", "吉田と吉"),
    (r"{expected: 字, pattern: '/(?<!漢)\p{Script=Katakana}[^]/'}", "漢アとイと", "漢アと字"),
    (r"{expected: 他, pattern: '/^[^\W\d]\w$/'}", "ab", "他"),
    (r"{expected: 二, pattern: '/(?<n>あ)?い\k<n>/'}", "あいあ、い", "二、二"),
    ("{expected: no, pattern: nein}", "nein です", "no です"),
    ("{expected: '', pattern: えーと}", "えーと次です", "次です"),
]


@pytest.mark.parametrize(("rule", "text", "fixed"), CASES)
def test_a_rule(prh, rule, text, fixed):
    prh.write("prh.yml", f"version: 1\nrules:\n  - {rule}\n")
    assert prh.corrected(text) == fixed
    assert prh.troubles == []


def test_imports(prh):
    imports = "[{path: sub/a.yml, ignoreRules: ['/x/gmu', {expected: Y}]}, {path: sub/c.yml, disableImports: true}]"
    prh.write("prh.yml", f"imports: {imports}\nrules: [{{expected: A, pattern: q}}]")
    prh.write("sub/a.yml", "imports: b.yml\nrules: [A, {expected: X, pattern: x}, Y]")
    prh.write("sub/b.yml", "rules: [B]")
    prh.write("sub/c.yml", "imports: [d.yml]\nrules: [C]")
    assert prh.corrected("q a b c x y") == "A a B C x y"
    assert prh.troubles == []


def test_a_bad_rule_is_named_and_the_others_run(prh):
    bad = ["{pattern: a}", "{expected: a, pattern: /(/}", "{expected: a, pattern: ''}"]
    bad += ["{expected: a, specs: [{from: A, to: b}]}", "{expected: a, pattern: '/(a{999}){999}/'}"]
    prh.write("prh.yml", "\n  - ".join(["rules:", *bad, "Cookie"]))
    assert prh.corrected("cookie A") == "Cookie A"
    assert [trouble.split(": ")[0] for trouble in prh.troubles] == [f"prh.yml:{line}" for line in range(2, 7)]


def test_broken_yaml_is_named_with_its_line(prh):
    prh.write("prh.yml", "rules:\n  - a\n - b: [")
    assert prh.corrected("A") == "A"
    assert prh.troubles[0].startswith("prh.yml:3: is not YAML")


def test_an_import_loop_is_named(prh):
    prh.write("prh.yml", "imports: [a.yml]\nrules: [X]")
    prh.write("a.yml", "rules: [Y]\nimports:\n  - ./prh.yml")
    assert prh.corrected("x y") == "X Y"
    assert prh.troubles == ["a.yml:3: the imports go round in a loop: prh.yml → a.yml → prh.yml"]


def test_a_runaway_expression_is_stopped_and_named_once(prh):
    prh.write("prh.yml", "rules:\n  - X\n  - {expected: b, pattern: '/(a|aa)+$/'}")
    text = f"{'a' * 80}! x\n\n{'a' * 81}! x"
    assert prh.corrected(text) == text.replace("x", "X")
    (trouble,) = prh.troubles
    assert trouble.startswith("prh.yml:3: the pattern /(a|aa)+$/gmu takes too long")


def test_only_fixes_of_case_and_width_are_safe_unless_the_project_says_so(prh):
    prh.write("prh.yml", "rules: [Cookie, {expected: こと, pattern: 事}, {expected: サーバー, pattern: サーバ}]")
    assert prh.draft().fixed("cookieの事とサーバー")[0] == "Cookieの事とサーバー"
    prh.write("akaire.toml", 'prh = ["prh.yml"]\nrules.prh.safe = true')
    assert prh.draft().fixed("cookieの事とサーバー")[0] == "Cookieのこととサーバー"


REAL = """
const [file, texts] = JSON.parse(require("fs").readFileSync(0, "utf8"));
const engine = require(process.argv[1]).fromYAMLFilePath(file);
console.log(JSON.stringify([engine.rules.map(r => String(r.pattern)), texts.map(t => engine.replaceByRule("", t))]));
"""


def test_the_real_prh_agrees_on_the_rule_files_that_it_ships():
    package = Path(os.environ.get("PRH_PACKAGE", Path(__file__).parents[3] / ".cache/prh/node_modules/prh"))
    if not (package.is_dir() and (node := shutil.which("node"))):
        pytest.skip("needs node, and prh from npm in .cache/prh (scripts/test installs it) or at $PRH_PACKAGE")
    chance, changed = random.Random(1), 0
    for file in [*package.glob("prh-rules/**/*.yml"), package / "misc/prh.yml", package / "misc/imports.yml"]:
        known = with_prh(Settings(), [str(file)]).knowledge
        # The file's own words hit its rules, alone and where they run into each other.
        source = file.read_text("utf-8")
        words = [*re.findall(r"\w+", source), *re.findall(r"from: *(.+)", source)]
        texts = [*dict.fromkeys(words), *("".join(chance.choices(words, k=3)).lower() for _ in words[::4])]
        request = json.dumps([str(file), texts])
        done = subprocess.run([node, "-e", REAL, package], input=request, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stderr
        patterns, expected = json.loads(done.stdout)
        assert known.troubles == []
        assert [rule.shown for rule in known.prh] == patterns
        assert [replaced(text, known.prh_rules.replacements(text)) for text in texts] == expected
        changed += sum(text != fixed for text, fixed in zip(texts, expected, strict=True))
    assert changed > 1000
