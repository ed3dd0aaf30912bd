import pytest

from tests.analysis.markup.reading import draft, prose

CASES = [
    (
        "a.py",
        '#!/bin/値\n# 読んでから、\n# `f`を呼ぶ。\na = "値 # 値"  # 甲、\nb = 1  # 乙',
        ["読んでから、□を呼ぶ。", "甲、", "乙"],
    ),
    ("a.py", 'def f():\n    """要約。\n\n    >>> f("値")\n    値\n\n    :param a: 個数\n    """', ["要約。", "個数"]),
    ("a.py", 'f(\n    """値"""\n)\n# print("値")\n# a = "値"\n# 例::\n#\n#    値\n# 結び。', ["例::", "結び。"]),
    ("a.c", '#include "値.h"\n/*\n * 要約。\n */\nchar *a = "/* 値 */"; // 注\n// f("値");', ["要約。", "注"]),
    (
        "a.ts",
        "/** 要約。\n * @param {A} a - 個数\n * @example\n * 値\n * @returns 和 */\n`// 値`",
        ["要約。", "個数", "和"],
    ),
    ("a.rs", "/// 要約。\n/// ```\n/// 値\n/// ```\nfn f() {} /* 注 */", ["要約。", "注"]),
    ("a.unknown", "# 甲\n値 # 値\n// 乙", ["甲", "乙"]),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("name", "source", "expected"), CASES)
def test_prose(name, source, expected, line_end):
    assert prose(name, source.replace("\n", line_end)) == expected


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_fix_changes_comments_only_and_those_can_be_ignored(line_end):
    source = '# akaire-disable-next-line JA208\n# 絵をを見る。\n# 本をを読む。\na = "🍣紙をを折る"  # 本をを読む\n'
    source = source.replace("\n", line_end)
    assert draft("a.py").fixed(source)[0] == source.replace("本をを", "本を")
