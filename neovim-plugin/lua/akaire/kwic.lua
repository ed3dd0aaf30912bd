-- The KWIC view as a quickfix list.
local server = require('akaire.server')

local M = {}

local CONTEXT_CHARACTERS = 15
local SIGNS = { variant = '≈', homophone = '=' }
local MARK_STYLES = { variant = 'AkaireVariant', homophone = 'AkaireHomophone' }
local SEVERITY_STYLES = { error = 'Error', warning = 'Warn', information = 'Info', hint = 'Hint' }
local namespace = vim.api.nvim_create_namespace('akaire.kwic')

--- What the list shows: its quickfix id, the buffer and options that were asked with, and the server's answer.
local view

local function padding(text, cells)
  return (' '):rep(cells - vim.api.nvim_strwidth(text))
end

local function widest(texts)
  return vim.iter(texts):fold(0, function(cells, text)
    return math.max(cells, vim.api.nvim_strwidth(text))
  end)
end

--- The quickfix items. Each row learns `indent`: the bytes of its line before the left context.
local function items(rows, encoding, with_files)
  local buffers, names, places, lefts = {}, {}, {}, {}
  for index, row in ipairs(rows) do
    if not buffers[row.uri] then
      buffers[row.uri] = vim.uri_to_bufnr(row.uri)
      names[row.uri] = with_files and vim.fs.basename(vim.uri_to_fname(row.uri)) .. ':' or ''
    end
    places[index], lefts[index] = names[row.uri] .. (row.range.start.line + 1), row.left
  end
  local place_cells, left_cells, result = widest(places), widest(lefts), {}
  for index, row in ipairs(rows) do
    local buffer, signs = buffers[row.uri], ''
    for _, mark in ipairs(row.marks or {}) do
      signs = signs .. SIGNS[mark]
    end
    signs = signs .. (row.level or '')
    local place = padding(places[index], place_cells) .. places[index]
    local indent = place .. '|' .. signs .. padding(signs, 3) .. padding(row.left, left_cells)
    row.indent = #indent
    result[index] = server.quickfix_item(buffer, row.range, encoding)
    local text = ('%s%s【%s】%s'):format(indent, row.left, row.keyword, row.right)
    result[index].text = text:gsub('%c', ' ')
  end
  return result
end

--- The byte of a row's line for an offset that the server counts in code points, without the brackets.
local function byte(row, offset, is_end)
  local at = vim.str_byteindex(row.left .. row.keyword .. row.right, 'utf-32', offset, false)
  local edge = is_end and at - 1 or at
  local brackets = (edge >= #row.left and 1 or 0) + (edge >= #row.left + #row.keyword and 1 or 0)
  return row.indent + at + brackets * #'【'
end

local function decorate(buffer, rows)
  local function paint(line, first, last, style)
    -- The marks go when another quickfix list takes the lines' place.
    local mark = { end_col = last, hl_group = style, invalidate = true, undo_restore = false, strict = false }
    vim.api.nvim_buf_set_extmark(buffer, namespace, line - 1, first, mark)
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for line, row in ipairs(rows) do
    if row.marks then
      local first = row.indent + #row.left + #'【'
      paint(line, first, first + #row.keyword, MARK_STYLES[row.marks[1]])
    end
    for _, finding in ipairs(row.findings or {}) do
      local style = 'DiagnosticUnderline' .. SEVERITY_STYLES[finding.severity]
      paint(line, byte(row, finding.start), byte(row, finding['end'], true), style)
    end
  end
end

local function is_current()
  return view and vim.fn.getqflist({ id = 0 }).id == view.id
end

local function load(buffer, options, position, index)
  server.execute(buffer, 'akaire.kwic', vim.tbl_extend('force', options, { position = position }), function(answer, client)
    local list = items(answer.rows, client.offset_encoding, options.scope == 'workspace')
    index = math.min(answer.selected and answer.selected + 1 or index or 1, #list)
    vim.fn.setqflist({}, is_current() and 'r' or ' ', {
      title = 'Akaire KWIC',
      items = list,
      idx = index,
      -- The default format starts with a file name and position of varying width, and trims the padding.
      quickfixtextfunc = function(info)
        return vim.tbl_map(function(item)
          return item.text
        end, vim.list_slice(list, info.start_idx, info.end_idx))
      end,
    })
    view = { id = vim.fn.getqflist({ id = 0 }).id, buffer = buffer, options = options, answer = answer }
    vim.cmd('botright copen')
    vim.wo.wrap = false
    vim.api.nvim_win_set_cursor(0, { math.max(index, 1), 0 })
    decorate(vim.api.nvim_get_current_buf(), answer.rows)
  end)
end

local function source_buffer()
  return vim.bo.buftype == 'quickfix' and view and view.buffer or vim.api.nvim_get_current_buf()
end

--- Fill the quickfix list with the current buffer's keywords, and open it.
---@param options table those of the server's `akaire.kwic`
---@param at_cursor? boolean start at the row of the word under the cursor
function M.show(options, at_cursor)
  options.width = options.width or (options.context ~= 'paragraph' and CONTEXT_CHARACTERS or nil)
  load(source_buffer(), options, at_cursor and server.position() or nil)
end

--- Save the list as CSV; without one, the current buffer's words.
function M.export(path)
  local options = is_current() and vim.tbl_extend('force', view.options, { width = 0 }) or {}
  server.save(is_current() and view.buffer or source_buffer(), 'akaire.kwicCsv', options, path)
end

--- Offer the changes for the row under the cursor, or for the list's current row.
function M.edit()
  local index = vim.bo.buftype == 'quickfix' and vim.fn.line('.') or vim.fn.getqflist({ idx = 0 }).idx
  local row = is_current() and view.answer.rows[index]
  if not row then
    vim.notify('akaire: choose a row of :AkaireKwic first', vim.log.levels.WARN)
    return
  end
  local buffer, options = view.buffer, view.options
  local argument = vim.tbl_extend('force', options, { row = row, versions = view.answer.versions })
  local function apply(change)
    server.execute(buffer, 'akaire.kwicEdit', vim.tbl_extend('force', argument, { change = change }), function()
      load(buffer, options, nil, index)
    end)
  end
  local function title(offer)
    return offer.title
  end
  server.execute(buffer, 'akaire.kwicChanges', argument, function(answer)
    vim.ui.select(answer.changes, { prompt = row.keyword, format_item = title }, function(offer)
      if offer and offer.change.sentence then
        vim.ui.input({ prompt = offer.title .. ': ', default = offer.change.sentence }, function(sentence)
          if sentence and sentence ~= '' then
            apply({ sentence = sentence })
          end
        end)
      elseif offer then
        apply(offer.change)
      end
    end)
  end)
end

vim.api.nvim_set_hl(0, 'AkaireVariant', { default = true, link = 'DiagnosticWarn' })
vim.api.nvim_set_hl(0, 'AkaireHomophone', { default = true, link = 'DiagnosticInfo' })

return M
