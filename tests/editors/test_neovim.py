"""What a writer sees and does in real Neovim, set up as docs/editors.md says."""

import json
import os
import subprocess

import pytest

from tests.editors.vscode import ROOT

SET_UP = """
vim.opt.runtimepath:append(vim.env.PLUGIN)
vim.lsp.enable('akaire')
"""
PRELUDE = """
local function wait(condition) assert(vim.wait(60000, condition, 10), 'waited in vain') end
local function report(value) io.stdout:write(vim.json.encode(value)) end
local function findings() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) end
vim.cmd.edit('原稿 1.md')
wait(function() return #findings() > 0 end)
"""


@pytest.fixture
def edit(nvim, akaire, tmp_path):
    """Open a text that has an error, run Lua on it, and return what that reports."""

    def run(text: str, script: str):
        (tmp_path / "原稿 1.md").write_text(text, encoding="utf-8")
        (tmp_path / "init.lua").write_text(SET_UP)
        (tmp_path / "script.lua").write_text(PRELUDE + script, encoding="utf-8")
        environment = os.environ | {
            "PATH": f"{akaire.parent}{os.pathsep}{os.environ['PATH']}",
            "PLUGIN": str(ROOT / "neovim-plugin"),
            **{f"XDG_{kind}_HOME": str(tmp_path / kind) for kind in ("CONFIG", "DATA", "STATE")},
        }
        command = [nvim, "-u", "init.lua", "-i", "NONE", "-n", "--headless", "-l", "script.lua"]
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, timeout=180, check=False)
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
