-- The key terms, the text compiler and the dictionary, each in a scratch window.
local server = require('akaire.server')

local M = {}

local WIDEST_PADDING = 40

local function scratch(lines, filetype)
  vim.cmd('botright new')
  vim.bo.buftype, vim.bo.bufhidden, vim.bo.swapfile, vim.bo.buflisted = 'nofile', 'wipe', false, false
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)
  vim.bo.modifiable, vim.bo.filetype, vim.wo.wrap = false, filetype, false
  vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = true })
end

local function aligned(rows)
  local widths = {}
  local cells = vim.tbl_map(function(row)
    local texts = {}
    for index, value in ipairs(row) do
      texts[index] = value == vim.NIL and '' or (tostring(value):gsub('%c', ' '))
      widths[index] = math.min(math.max(widths[index] or 0, vim.api.nvim_strwidth(texts[index])), WIDEST_PADDING)
    end
    return texts
  end, rows)
  return vim.tbl_map(function(texts)
    for index = 1, #texts - 1 do
      texts[index] = texts[index] .. (' '):rep(widths[index] - vim.api.nvim_strwidth(texts[index]))
    end
    return table.concat(texts, '  ')
  end, cells)
end

--- Show a command's tables. Enter on a row that speaks of a place leads there.
function M.tables(command, options, buffer)
  local window = vim.api.nvim_get_current_win()
  server.execute(buffer or vim.api.nvim_get_current_buf(), command, options, function(answer, client)
    local lines, locations, titles = {}, {}, {}
    for _, one in ipairs(answer.tables) do
      table.insert(lines, (one.title:gsub('%c', ' ')))
      table.insert(titles, #lines)
      for index, location in ipairs(one.locations) do
        locations[#lines + 1 + index] = location
      end
      vim.list_extend(lines, aligned(vim.list_extend({ one.columns }, one.rows)))
      table.insert(lines, '')
    end
    scratch(lines, 'akaire')
    for _, line in ipairs(titles) do
      vim.api.nvim_buf_set_extmark(0, vim.api.nvim_create_namespace('akaire.tables'), line - 1, 0, { line_hl_group = 'Title' })
    end
    vim.keymap.set('n', '<CR>', function()
      local location = locations[vim.fn.line('.')]
      if location then
        vim.fn.win_gotoid(window)
        vim.lsp.util.show_document(location, client.offset_encoding, { focus = true })
      end
    end, { buffer = true })
  end)
end

---@param query? string without one, all that the dictionary has
---@param word? string without one, the word under the cursor
function M.look_up(query, word)
  if not word then
    return M.tables('akaire.dictionary', { query = query, position = server.position() })
  end
  server.with_any_buffer(function(buffer)
    M.tables('akaire.dictionary', { query = query, word = word }, buffer)
  end)
end

function M.analyze(options)
  server.execute(vim.api.nvim_get_current_buf(), 'akaire.analyze', options, function(answer)
    scratch(vim.split(answer.text, '\n'), options.format == 'json' and 'json' or 'akaire')
  end)
end

return M
