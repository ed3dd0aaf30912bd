"""The Chinese phrase rules and the dictionary's idioms, without the statistical engine."""

import pytest

from analysis.prose import Prose
from analysis.structure import analyse
from analysis.zh import files
from analysis.zh.lexicon import lexicon
from rules.catalogue import all_rules
from rules.phrases import shipped
from rules.phrases.examples import sides

RULES = [rule for rule in all_rules() if rule.check.__module__ == "rules.zh.phrases"]


def found(text):
    paragraph = analyse(Prose(text), "zh")
    return [(rule.code, finding) for rule in RULES for finding in rule.check(paragraph)]


def mended(text):
    for _, finding in found(text)[:1]:
        text = text[: finding.span.start] + finding.candidates[0] + text[finding.span.end :]
    return text


def traditional(text):
    known = lexicon(files.MODELS)
    forms = known.scripts.write(known.alphabet.symbols(f" {text} ").tolist(), traditional=True)
    return "".join(form if form != "\0" else character for form, character in zip(forms, text, strict=True))


@pytest.mark.parametrize("file", shipped.files("zh"), ids=lambda file: file.phrases[0].file)
def test_every_example_is_mended_in_both_scripts_and_then_left_alone(file):
    assert file.troubles == []
    assert [phrase.source for phrase in file.phrases if not phrase.wrong] == []
    examples = [sides(example) for phrase in file.phrases for example in phrase.wrong]
    assert [wrong for wrong, right in examples if mended(wrong) != right or found(right)] == []
    if file.phrases[0].file != "mainland-form":
        simplified = lexicon(files.MODELS).scripts.simplified
        assert [wrong for wrong, right in examples if simplified(mended(traditional(wrong))) != right] == []


@pytest.mark.parametrize(
    ("code", "wrong", "right"),
    [
        ("ZH105", "他再也按耐不住心里的高兴。", "他再也按捺不住心里的高兴。"),
        ("ZH105", "雨聲嘎然而止。", "雨聲戛然而止。"),
        ("ZH105", "新来的同事做事总是丢三落寺。", "新来的同事做事总是丢三落四。"),
        ("ZH105", "這件事讓他左右為南。", "這件事讓他左右為難。"),
        ("ZH106", "码头今天运来了二十顿水泥。", "码头今天运来了二十吨水泥。"),
        ("ZH106", "碼頭今天運來了 20 頓水泥。", "碼頭今天運來了 20 噸水泥。"),
        ("ZH107", "用戶登陸之後才能留言。", "用戶登錄之後才能留言。"),
        ("ZH109", "我们把这个目录做为根目录。", "我们把这个目录作为根目录。"),
        ("ZH204", "出门前要要检查门窗。", "出门前要检查门窗。"),
        ("ZH204", "這是老師的的意見。", "這是老師的意見。"),
    ],
)
def test_a_plain_mistake_has_its_code_and_is_mended_in_the_script_of_the_text(code, wrong, right):
    assert [code for code, _ in found(wrong)] == [code]
    assert mended(wrong) == right


@pytest.mark.parametrize(
    "text",
    [
        "你先看看，这样做的目的的确不清楚。",
        "为了了解情况，我们需要要求对方说明。",
        "现在在线的人不多。",
        "他现在看一下这份文件。",
        "中午我们吃了两顿饭。",
        "部队在诺曼底登陆。",
        "广告里写着“默默无蚊”。",
        "不要把“震撼”写成“震憾”。",
        "我們把這個目錄做為根目錄。",
        "字段 的 的 类型",
    ],
)
def test_left_alone(text):
    assert found(text) == []
