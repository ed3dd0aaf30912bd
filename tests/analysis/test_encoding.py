import gzip

import pytest

from analysis.encoding import BinaryError, EncodingError, decode

JAPANESE = [
    "朝のうちに、原稿を読み直しました。\r\n",
    "あ",
    "はい",
    "校正",
    "東京都",
    "メモ",
    "会議室予約\n",
    "API の説明",
    "本",
]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp932", "iso2022_jp", "euc_jp"])
@pytest.mark.parametrize("text", JAPANESE)
def test_japanese_is_japanese_however_short(text, encoding):
    if (text, encoding) == ("本", "euc_jp"):
        # These two bytes are also two half-width katakana and a hanzi, and none of the three is a sentence.
        with pytest.raises(EncodingError, match=r"could be .*euc_jp"):
            decode(text.encode(encoding))
    else:
        assert decode(text.encode(encoding)).text == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("印のない文書です。\n", "utf-16-le"),
        ("印のない文書です。", "utf-16-be"),
        ("Plain English.\n", "utf-16-le"),
        ("①髙橋さんのｶﾀｶﾅﾒﾓです。", "cp932"),
        ("①の手順です。", "euc_jis_2004"),
        ("中国の端末で書いた手紙です。", "gb18030"),
        ('<meta charset="EUC-JP">本', "euc_jp"),
        ("我们今天在这里讨论一个重要的问题。", "gb18030"),
        ("我們今天在這裡討論一個重要的問題。", "big5"),
        ("Die Größe der Käfer ist „schön“.", "cp1252"),
        ("I don’t know.", "cp1252"),
        ("途中に\0がある文。", "utf-8"),
        ("", "utf-8"),
    ],
)
def test_other_files_as_people_save_them(text, encoding):
    assert decode(text.encode(encoding)).text == text


def test_an_ambiguous_file_is_read_once_its_encoding_is_named():
    assert decode("本".encode("euc_jp"), "EUC-JP").text == "本"
    assert decode("髙".encode("cp932"), "Shift_JIS").text == "髙"


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "euc_jp"])
def test_one_bad_byte_is_named_with_its_line(encoding):
    data = "最初の行は無事です。\n次の行で壊れています。".encode(encoding) + b"\x81\n"
    with pytest.raises(EncodingError, match=f"not valid {encoding}: line 2 has the byte 0x81"):
        decode(data)


@pytest.mark.parametrize("data", [bytes(100), bytes(range(256)), gzip.compress(bytes(range(200)), mtime=0)])
def test_binary_data_is_not_text(data):
    with pytest.raises(BinaryError):
        decode(data)


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize(
    "text", ["はい", "会議室予約", "読書\n", "議事録\r\n", "我们明天去学校。", "謝謝你的來信\n", "Grüße", "Öl\n"]
)
def test_short_utf_16_needs_no_mark(text, encoding):
    assert decode(text.encode(encoding)).text == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((text, "gb18030") for text in ("你好", "测试\n", "我们走吧", "這是繁體字")),
        *((text, "big5") for text in ("中文", "無論\n", "這個問題", "謝謝")),
        *((text, "cp932") for text in ("産\n", "北", "ﾃｽﾄﾃﾞｰﾀ", "α線とβ線", "┌──┐\n│表│\n└──┘")),
        *((text, "cp1252") for text in ("Öl", "Maß", "it’s", "20 °C")),
        *((text, "utf-8") for text in ("é", "Łódź", "v0.1", "a0b1", "да", "a\0b")),
    ],
)
def test_a_few_bytes_are_read_rightly(text, encoding):
    assert decode(text.encode(encoding)).text == text


@pytest.mark.parametrize(("text", "encoding"), [("时", "gb18030"), ("第", "cp950"), ("Ä", "cp1252")])
def test_too_few_bytes_are_called_ambiguous(text, encoding):
    with pytest.raises(EncodingError, match=f"ambiguous.*{encoding}"):
        decode(text.encode(encoding))


def test_the_telling_bytes_may_be_far_apart():
    text = "<title>予定</title>" + "<br>" * 2_000 + "<p>明日は朝から会議があります。</p>"
    assert decode(text.encode("euc_jp")).text == text


def test_damaged_utf_8_is_not_taken_for_windows_1252():
    with pytest.raises(EncodingError, match="not valid utf-8: line 1 has the byte 0xFC"):
        decode("Größe, Höhe und Länge ".encode() + b"f\xfcr alle")


@pytest.mark.parametrize(("text", "encoding"), [("a=あ, b=あ, c=あ, d=あ", "euc_jp"), ("ﾃｽﾄﾃﾞｽ｡ ｻﾖｳﾅﾗ｡", "cp932")])
def test_half_width_signs_are_told_from_the_kana_of_euc_jp(text, encoding):
    assert decode(text.encode(encoding)).text == text


def test_short_japanese_is_read_without_the_chinese_models(tmp_path, monkeypatch):
    monkeypatch.setattr("analysis.zh.files.MODELS", tmp_path)
    assert decode("会議室予約".encode("euc_jp")).text == "会議室予約"
