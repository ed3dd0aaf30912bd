"""What a writer sees and does in real Neovim, set up as docs/editors.md says."""

import json
import os
import shutil
import subprocess

import pytest

from tests.editors.vscode import ROOT

SET_UP = """
vim.opt.runtimepath:append(vim.env.PLUGIN)
vim.lsp.enable('akaire')
"""
PRELUDE = """
local function wait(condition) assert(vim.wait(120000, condition, 10), 'waited in vain') end
local function report(value) io.stdout:write(vim.json.encode(value)) end
local function findings() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) end
"""
OPEN = """
vim.cmd.edit('原稿 1.md')
wait(function() return #findings() > 0 end)
"""


@pytest.fixture
def edit(nvim, akaire, tmp_path):
    """Open a text that has an error, if one is given, run Lua on it, and return what that reports."""

    def run(text: str, script: str):
        if text:
            (tmp_path / "原稿 1.md").write_text(text, encoding="utf-8")
        (tmp_path / "init.lua").write_text(SET_UP)
        (tmp_path / "script.lua").write_text(PRELUDE + (OPEN if text else "") + script, encoding="utf-8")
        environment = os.environ | {
            "PATH": f"{akaire.parent}{os.pathsep}{os.environ['PATH']}",
            "PLUGIN": str(ROOT / "neovim-plugin"),
            **{f"XDG_{kind}_HOME": str(tmp_path / kind) for kind in ("CONFIG", "DATA", "STATE", "CACHE")},
        }
        command = [nvim, "-u", "init.lua", "-i", "NONE", "-n", "--headless", "-l", "script.lua"]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, timeout=400, check=False)
        assert done.returncode == 0, done.stderr.decode()
        return json.loads(done.stdout)

    return run


def test_quick_fix_after_a_four_byte_character(edit):
    script = """
    vim.api.nvim_win_set_cursor(0, { 1, findings()[1].col })
    vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.isPreferred end })
    wait(function() return #findings() == 0 end)
    report(vim.fn.getline(1))
    """
    assert edit("𠮷田は本をを読む。\n", script) == "𠮷田は本を読む。"


def test_an_invalid_byte_does_not_shift_later_findings(edit):
    script = r"""
    vim.api.nvim_buf_set_lines(0, 0, 1, true, { '前書き。', '\255\254 水をを飲む。' })
    wait(function() return #findings() == 1 and findings()[1].lnum == 1 end)
    report(vim.fn.getline(2):sub(findings()[1].end_col + 1))
    """
    assert edit("本をを読む。\n", script) == "飲む。"


def test_kwic_fills_the_quickfix_list_with_aligned_keywords(edit):
    script = """
    vim.cmd('AkaireKwic きかい')
    wait(function() return vim.bo.buftype == 'quickfix' end)
    local columns, landings = {}, {}
    for index, line in ipairs(vim.fn.getline(1, '$')) do
      table.insert(columns, vim.api.nvim_strwidth(line:match('^(.-)【')))
      vim.cmd('cc ' .. index)
      table.insert(landings, vim.fn.getline('.'):sub(vim.fn.col('.')))
    end
    report({ columns = columns, landings = landings })
    """
    seen = edit("機械をを買う。\n\n𠮷田はずっと前から、もう一度挑戦できる機会を待つ。\n", script)
    assert sorted(seen["landings"]) == ["機会を待つ。", "機械をを買う。"]
    assert len(set(seen["columns"])) == 1


def test_kwic_from_the_cursor_with_underlines_edits_undo_and_the_workspace(edit, tmp_path):
    (tmp_path / "二.md").write_text("申込みを待つ。\n", encoding="utf-8")
    script = """
    local source, seen = vim.api.nvim_get_current_buf(), {}
    local function text() return vim.api.nvim_buf_get_lines(source, 0, -1, true) end
    local function listed(command)
      local tick = vim.fn.getqflist({ changedtick = 0 }).changedtick
      vim.cmd(command)
      wait(function() return vim.fn.getqflist({ changedtick = 0 }).changedtick ~= tick end)
    end
    local function choose(title)
      vim.ui.select = function(offers, _, pick)
        pick(vim.iter(offers):find(function(offer) return offer.title:find(title, 1, true) end))
      end
      listed('AkaireKwicEdit')
    end
    vim.fn.search('機械')
    listed('AkaireKwicHere')
    seen.row = vim.fn.getline('.')
    local line = vim.fn.line('.') - 1
    local mark = vim.api.nvim_buf_get_extmarks(0, -1, { line, 0 }, { line, -1 }, { details = true })[1]
    seen.underlined = seen.row:sub(mark[3] + 1, mark[4].end_col)
    choose('「機会」に変える')
    vim.ui.input = function(options, confirm) confirm((options.default:gsub('をを買う', 'を待つ'))) end
    choose('文を書き直す')
    seen.rewritten = text()[1]

    listed('AkaireKwic! only=variants')
    seen.variants = vim.fn.getline(1, '$')
    vim.cmd('AkaireKwicCsv rows.csv')
    wait(function() return vim.fn.getfsize('rows.csv') > 0 end)
    vim.api.nvim_buf_call(source, function() vim.cmd('let &undolevels = &undolevels') end)
    choose('を「申し込み」に統一')
    seen.unified = { text()[3], vim.fn.getbufline('二.md', 1)[1] }
    vim.api.nvim_buf_call(source, function() vim.cmd('silent undo') end)
    seen.undone = text()[3]
    report(seen)
    """
    seen = edit("𠮷田は機械をを買う。\n\n申し込みと申込みと申込みだ。\n", script)
    assert seen["row"].endswith("𠮷田は【機械】をを買う。") and seen["underlined"] == "をを"
    assert seen["rewritten"] == "𠮷田は機会を待つ。"
    assert len(seen["variants"]) == 4 and any("二.md:1|≈" in line for line in seen["variants"])
    assert (tmp_path / "rows.csv").read_text("utf-8-sig").count("variant") == 4
    assert seen["unified"] == ["申し込みと申し込みと申し込みだ。", "申し込みを待つ。"]
    assert seen["undone"] == "申し込みと申込みと申込みだ。"


def test_terms_statistics_structure_report_and_dictionary(edit, tmp_path):
    script = """
    local seen = {}
    local function shown(command)
      vim.cmd(command)
      wait(function() return vim.bo.buftype == 'nofile' end)
      return table.concat(vim.fn.getline(1, '$'), '\\n')
    end
    seen.terms = shown('AkaireTerms')
    vim.fn.search('差分同期')
    vim.cmd([[execute "normal \\<CR>"]])
    seen.landing = vim.fn.getline('.'):sub(vim.fn.col('.'))
    vim.cmd('only')
    vim.fn.cursor(1, 1)
    for name, command in pairs({
      stats = 'AkaireStats',
      words = 'AkaireAnalyze readings=true separator=/',
      homophones = 'AkaireDict homophones',
      sql = "AkaireSql SELECT NULL, count(*) || '文' FROM sentence",
    }) do
      seen[name] = shown(command)
      vim.cmd('normal q')
    end
    vim.cmd('AkaireMarkTerms 5')
    local namespace = vim.api.nvim_create_namespace('akaire.terms')
    local function marks() return vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, {}) end
    wait(function() return #marks() > 0 end)
    seen.marked = vim.fn.getline(3):sub(marks()[1][3] + 1, marks()[2][3])
    vim.cmd('AkaireReport report.html')
    wait(function() return vim.fn.getfsize('report.html') > 0 end)
    report(seen)
    """
    seen = edit("機械をを買う。\n\n𠮷田は差分同期を使う。差分同期は速い。\n", script)
    assert "重要度" in seen["terms"] and seen["landing"].startswith("差分同期を") and seen["marked"] == "差分同期"
    assert "文末表現" in seen["stats"] and seen["words"].startswith("機械[きかい]/を/")
    assert "機会" in seen["homophones"] and "3文" in seen["sql"]
    assert "をを</mark>" in (tmp_path / "report.html").read_text("utf-8")


def test_a_folder_is_checked_into_the_quickfix_list_and_a_word_looked_up_with_no_text_open(edit, tmp_path):
    (tmp_path / "a.md").write_text("前書き。\n\n𠮷田は`x`の本をを読む。\n", encoding="utf-8")
    (tmp_path / "b.txt").write_text("これは古い文字コードの文書で、水をを飲む話です。\n", encoding="cp932")
    script = """
    vim.o.fileencodings = 'utf-8,cp932'
    local seen = { landings = {} }
    vim.cmd('AkaireDict 校正')
    wait(function() return vim.bo.filetype == 'akaire' end)
    seen.entry = table.concat(vim.fn.getline(1, '$'), ' ')
    vim.cmd('normal q')
    vim.cmd('AkaireCheck')
    wait(function() return vim.bo.buftype == 'quickfix' end)
    seen.rows = vim.fn.getline(1, '$')
    for index = #seen.rows, 1, -1 do
      vim.cmd('silent cc ' .. index)
      table.insert(seen.landings, vim.fn.getline('.'):sub(vim.fn.col('.')))
    end
    vim.fn.setline(1, '話をを聞く。')
    vim.cmd('AkaireCheck %')
    wait(function() return vim.fn.getqflist()[1].lnum == 1 end)
    seen.unsaved = vim.tbl_map(function(item) return item.lnum end, vim.fn.getqflist())
    vim.cmd('cclose | AkaireKwic 本')
    wait(function() return vim.bo.buftype == 'quickfix' end)
    seen.kwic = vim.fn.getline(1)
    report(seen)
    """
    seen = edit("", script)
    assert "こうせい" in seen["entry"] and "構成" in seen["entry"]
    assert [row.split("|")[0] for row in seen["rows"]] == ["a.md", "b.txt"] and "error| JA208" in seen["rows"][0]
    assert seen["landings"] == ["をを飲む話です。", "をを読む。"]
    assert seen["unsaved"] == [1, 3]
    assert "𠮷田は…の【本】" in seen["kwic"]


HEALTH = """
local function health()
  vim.cmd('silent checkhealth akaire')
  return table.concat(vim.fn.getline(1, '$'), '\\n')
end
"""


def test_health_is_good_and_every_command_has_help_in_both_languages(edit, tmp_path):
    shipped = ROOT / "neovim-plugin/doc"
    shutil.copytree(shipped, tmp_path / "doc")
    script = """
    local seen = { health = health(), help = {} }
    for name in pairs(vim.api.nvim_get_commands({})) do
      for _, language in ipairs(vim.startswith(name, 'Akaire') and { 'en', 'ja' } or {}) do
        vim.cmd.help(':' .. name .. '@' .. language)
        assert(vim.fn.getline('.'):find('*:' .. name .. '*', 1, true), name)
        seen.help[vim.fn.expand('%:t')] = true
      end
    end
    vim.cmd('help akaire | helptags doc')
    seen.top = vim.fn.expand('%:t')
    report(seen)
    """
    seen = edit("本をを読む。\n", HEALTH + script)
    assert seen["health"].count("OK") == 3 and "ERROR" not in seen["health"] and "WARN" not in seen["health"]
    assert set(seen["help"]) == {"akaire.txt", "akaire.jax"} and seen["top"] in seen["help"]
    for tags in ("tags", "tags-ja"):
        assert (tmp_path / "doc" / tags).read_bytes() == (shipped / tags).read_bytes(), "run :helptags"


def test_a_missing_server_is_reported_once_and_again_when_it_is_asked_for(edit):
    script = """
    local messages = {}
    vim.notify = function(message) table.insert(messages, message) end
    vim.lsp.config('akaire', { cmd = { 'no-akaire', 'lsp' } })
    vim.cmd('edit a.md | edit b.md')
    wait(function() return #messages > 0 end)
    vim.cmd('AkaireStats')
    report({ messages = messages, health = health() })
    """
    seen = edit("", HEALTH + script)
    assert len(seen["messages"]) == 2 and all("no-akaire" in message for message in seen["messages"])
    assert "ERROR The command no-akaire was not found" in seen["health"]


def test_each_kind_of_file_is_proofread_and_a_dismissal_is_listed(edit, tmp_path):
    wrong = "水をを飲む。"
    cell = {"cell_type": "markdown", "metadata": {}, "source": [wrong]}
    files = {
        **dict.fromkeys(("a.qmd", "a.Rmd", "a.org"), wrong),
        "a.po": f'msgid "a"\nmsgstr "{wrong}"',
        "a.srt": f"1\n00:00:01,000 --> 00:00:02,000\n{wrong}",
        "a.vtt": f"WEBVTT\n\n00:01.000 --> 00:02.000\n{wrong}",
        "a.ipynb": json.dumps({"cells": [cell], "nbformat": 4}, ensure_ascii=False),
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text + "\n", encoding="utf-8")
    script = """
    local seen = {}
    for _, name in ipairs(vim.fn.glob('a.*', false, true)) do
      vim.cmd.edit(name)
      wait(function() return #findings() > 0 end)
      seen[name] = vim.fn.getline(findings()[1].lnum + 1):sub(findings()[1].col + 1, findings()[1].end_col)
    end
    vim.api.nvim_win_set_cursor(0, { findings()[1].lnum + 1, findings()[1].col })
    local function dismisses(action) return action.command and action.command.command == 'akaire.dismiss' end
    vim.lsp.buf.code_action({ apply = true, filter = dismisses })
    wait(function() return #findings() == 0 end)
    vim.cmd('AkaireDismissed')
    wait(function() return vim.bo.filetype == 'akaire' end)
    report({ marked = seen, dismissed = vim.fn.getline(3) })
    """
    seen = edit("", script)
    assert seen["marked"] == dict.fromkeys(files, "をを")
    assert seen["dismissed"].startswith("a.vtt:4  JA208")
