-- Asking the server.
local M = {}

local pending = {}
local tokens = 0
local scratch

local function client_of(buffer)
  return vim.api.nvim_buf_is_valid(buffer) and vim.lsp.get_clients({ bufnr = buffer, name = 'akaire' })[1] or nil
end

--- Run one of the server's commands on a buffer. A refusal is shown, and `on_answer` is not called.
---@param on_answer fun(result: table, client: vim.lsp.Client)
function M.execute(buffer, command, options, on_answer)
  local client = client_of(buffer)
  if not client then
    if not require('akaire.command').warn_if_missing(vim.notify) then
      vim.notify('akaire is not attached to this buffer: see :checkhealth akaire', vim.log.levels.WARN)
    end
    return
  end
  tokens = tokens + 1
  local token = 'akaire-' .. tokens
  local argument = vim.tbl_extend('force', options, { uri = vim.uri_from_bufnr(buffer) })
  local params = { command = command, arguments = { argument }, workDoneToken = token }
  local _, id = client:request('workspace/executeCommand', params, function(err, result)
    if not pending[token] then
      return
    end
    pending[token] = nil
    if err then
      vim.notify('akaire: ' .. err.message, vim.log.levels.WARN)
    else
      on_answer(result, client)
    end
  end, buffer)
  pending[token] = { client = client, id = id }
end

--- For a command that is not about the current text: call back with a buffer that the server has open.
function M.with_any_buffer(callback)
  local attached = vim.iter({ vim.api.nvim_get_current_buf(), scratch }):find(client_of)
  if attached then
    return callback(attached)
  elseif require('akaire.command').warn_if_missing(vim.notify) then
    return
  end
  if not (scratch and vim.api.nvim_buf_is_valid(scratch)) then
    scratch = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_buf_set_name(scratch, 'akaire://scratch')
  end
  local on_attach = vim.schedule_wrap(function()
    callback(scratch)
  end)
  vim.api.nvim_create_autocmd('LspAttach', { buffer = scratch, once = true, callback = on_attach })
  vim.lsp.start(vim.lsp.config.akaire, { bufnr = scratch })
end

local function column(buffer, position, encoding)
  if encoding == 'utf-8' then
    return position.character + 1
  end
  vim.fn.bufload(buffer)
  local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1] or ''
  return vim.str_byteindex(line, encoding, position.character, false) + 1
end

function M.quickfix_item(buffer, range, encoding)
  return {
    bufnr = buffer,
    lnum = range.start.line + 1,
    col = column(buffer, range.start, encoding),
    end_lnum = range['end'].line + 1,
    end_col = column(buffer, range['end'], encoding),
  }
end

function M.cancel()
  for _, request in pairs(pending) do
    request.client:cancel_request(request.id)
  end
  pending = {}
end

--- The cursor, as the server counts it.
function M.position()
  local client = client_of(0)
  return client and vim.lsp.util.make_position_params(0, client.offset_encoding).position
end

--- A command's words: `name=value` is an option, a bang asks for the workspace, and the rest is `word`.
function M.options(command)
  local options, words = { scope = command.bang and 'workspace' or nil }, {}
  for _, argument in ipairs(command.fargs) do
    local name, value = argument:match('^(%l+)=(.*)$')
    if not name then
      table.insert(words, argument)
    elseif name == 'level' or name == 'width' then
      options[name] = tonumber(value) or value
    else
      options[name] = value == 'true' or (value ~= 'false' and value)
    end
  end
  options.word = options.word or (#words > 0 and table.concat(words, ' ') or nil)
  return options
end

--- Save the text that a command answers with. An existing file is replaced only after asking.
function M.save(buffer, command, options, path)
  path = vim.fn.fnamemodify(path, ':p')
  if vim.uv.fs_stat(path) and vim.fn.confirm('Replace ' .. path .. '?', '&Yes\n&No', 2) ~= 1 then
    return
  end
  M.execute(buffer, command, options, function(result)
    local file, cause = io.open(path, 'wb')
    if file then
      cause = select(2, file:write(result.text)) or select(2, file:close())
    end
    vim.notify('akaire: ' .. (cause or 'saved ' .. path), cause and vim.log.levels.WARN or vim.log.levels.INFO)
  end)
end

vim.api.nvim_create_autocmd('LspProgress', {
  group = vim.api.nvim_create_augroup('akaire.progress', {}),
  callback = function(event)
    local token, step = event.data.params.token, event.data.params.value
    if pending[token] then
      local text = step.kind == 'report' and ('akaire: %d%% (:AkaireCancel stops it)'):format(step.percentage) or ''
      vim.api.nvim_echo({ { text } }, false, {})
    end
  end,
})

return M
