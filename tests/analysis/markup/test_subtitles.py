import pytest

from tests.analysis.markup.reading import draft, prose

TIMING = "00:00:01.000 --> 00:00:02.000"
CASES = [
    (
        "a.srt",
        f"1\n{TIMING}\n{{\\an8}}<i>窓を</i>\n開けて\n\n2\n{TIMING}\nそうだね\n行こう",
        ["窓を開けて", "そうだね\n行こう"],
    ),
    ("a.srt", f"1\n{TIMING}\n- 誰？\n- 私\n2\n{TIMING}\nIch bin\nes", ["誰？", "私", "Ich bin es"]),
    ("a.vtt", f"WEBVTT 題\n\nNOTE 注\n\nSTYLE\n::cue {{}}\n\n名前\n{TIMING} line:0\n<v 母>朝&amp;昼", ["朝&昼"]),
    ("a.vtt", f"WEBVTT\n\n{TIMING}\n<ruby>朱<rt>しゅ</rt></ruby>を<00:00:01.500>入れる", ["朱を入れる"]),
]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(("name", "source", "expected"), CASES)
def test_prose(name, source, expected, line_end):
    assert prose(name, source.replace("\n", line_end)) == expected


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    "start",
    [f"NOTE akaire-disable-next-line\n\n1\n{TIMING}\n", f"1\n{TIMING}\n{{akaire-disable-next-line}}\n"],
)
def test_a_comment_turns_a_rule_off_for_the_next_cue(start, line_end):
    source = f"{start}海の\n絵をを見る\n\n2\n{TIMING}\n本をを読む\n".replace("\n", line_end)
    assert draft("a.vtt").fixed(source)[0] == source.replace("本をを", "本を")
