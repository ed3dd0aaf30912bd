-- Marks a buffer's key terms from a level up, each with its level.
local server = require('akaire.server')

local M = {}

local SUPERSCRIPTS = { '¹', '²', '³', '⁴', '⁵' }
local namespace = vim.api.nvim_create_namespace('akaire.terms')

local function draw(buffer)
  local level, tick = vim.b[buffer].akaire_term_level, vim.b[buffer].changedtick
  server.execute(buffer, 'akaire.kwic', { keywords = 'terms', level = level, width = 1 }, function(answer, client)
    local state = vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer]
    if not state or state.changedtick ~= tick or state.akaire_term_level ~= level then
      return
    end
    local function place(position)
      local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1] or ''
      return position.line, vim.str_byteindex(line, client.offset_encoding, position.character, false)
    end
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
    for _, row in ipairs(answer.rows) do
      local line, column = place(row.range.start)
      local end_line, end_column = place(row.range['end'])
      local underline = { end_row = end_line, end_col = end_column, hl_group = 'AkaireTerm' }
      local label = { virt_text = { { SUPERSCRIPTS[row.level], 'DiagnosticOk' } }, virt_text_pos = 'inline' }
      vim.api.nvim_buf_set_extmark(buffer, namespace, line, column, underline)
      vim.api.nvim_buf_set_extmark(buffer, namespace, end_line, end_column, label)
    end
  end)
end

---@param level integer 0 takes the marks away
function M.mark(level)
  local buffer = vim.api.nvim_get_current_buf()
  local group = vim.api.nvim_create_augroup('akaire.terms.' .. buffer, {})
  vim.b.akaire_term_level = level
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  if level == 0 then
    return
  end
  draw(buffer)
  vim.api.nvim_create_autocmd({ 'TextChanged', 'InsertLeave' }, {
    group = group,
    buffer = buffer,
    callback = function()
      draw(buffer)
    end,
  })
end

vim.api.nvim_set_hl(0, 'AkaireTerm', { default = true, link = 'DiagnosticUnderlineOk' })

return M
