-- The KWIC view as a quickfix list.
local M = {}

local LEFT_CELLS = 24

--- The end of `text`, cut or padded to LEFT_CELLS screen cells so that the keywords stand in a column.
local function right_aligned(text)
  while vim.api.nvim_strwidth(text) > LEFT_CELLS do
    text = vim.fn.strcharpart(text, 1)
  end
  return (' '):rep(LEFT_CELLS - vim.api.nvim_strwidth(text)) .. text
end

local function item(row, buffer, encoding)
  local function column(position)
    local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1] or ''
    return vim.str_byteindex(line, encoding, position.character, false) + 1
  end
  local text = ('%s【%s】%s'):format(right_aligned((row.left:gsub('%c', ' '))), row.keyword, row.right)
  return {
    bufnr = buffer,
    lnum = row.range.start.line + 1,
    col = column(row.range.start),
    end_lnum = row.range['end'].line + 1,
    end_col = column(row.range['end']),
    text = (text:gsub('%c', ' ')),
  }
end

--- The default format starts with a file name and position of varying width, and trims the padding.
local function lines(info)
  local items = vim.fn.getqflist({ id = info.id, items = true }).items
  local result = {}
  for index = info.start_idx, info.end_idx do
    table.insert(result, ('%5d|%s'):format(items[index].lnum, items[index].text))
  end
  return result
end

--- Fill the quickfix list with the current buffer's words, and open it.
---@param filter? string keeps the rows whose keyword or reading contains it
function M.show(filter)
  local buffer = vim.api.nvim_get_current_buf()
  local client = vim.lsp.get_clients({ bufnr = buffer, name = 'akaire' })[1]
  if not client then
    vim.notify('akaire is not attached to this buffer: see :checkhealth vim.lsp', vim.log.levels.WARN)
    return
  end
  local params = { command = 'akaire.kwic', arguments = { { uri = vim.uri_from_bufnr(buffer) } } }
  client:request('workspace/executeCommand', params, function(err, result)
    if err then
      vim.notify('akaire: ' .. err.message, vim.log.levels.ERROR)
      return
    end
    if not vim.api.nvim_buf_is_loaded(buffer) then
      return
    end
    local items = {}
    for _, row in ipairs(result.rows) do
      if row.keyword:find(filter or '', 1, true) or row.reading:find(filter or '', 1, true) then
        table.insert(items, item(row, buffer, client.offset_encoding))
      end
    end
    vim.fn.setqflist({}, ' ', { title = 'Akaire KWIC', items = items, quickfixtextfunc = lines })
    vim.cmd('botright copen')
  end, buffer)
end

return M
