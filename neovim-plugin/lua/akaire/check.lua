-- The findings of a folder or a file as a quickfix list.
local server = require('akaire.server')

local M = {}

local TYPES = { 'E', 'W', 'I', 'N' }

local function items(files, encoding)
  local result = {}
  for _, file in ipairs(files) do
    for _, finding in ipairs(file.diagnostics) do
      local item = server.quickfix_item(vim.uri_to_bufnr(file.uri), finding.range, encoding)
      item.type, item.text = TYPES[finding.severity], finding.code .. ' ' .. finding.message
      table.insert(result, item)
    end
  end
  return result
end

function M.check(path)
  local target = vim.fs.normalize(vim.fn.fnamemodify(path, ':p'))
  if not vim.uv.fs_stat(target) and vim.fn.bufloaded(target) == 0 then
    return vim.notify('akaire: no such file or folder: ' .. path, vim.log.levels.WARN)
  end
  server.with_any_buffer(function(buffer)
    server.execute(buffer, 'akaire.check', { target = vim.uri_from_fname(target) }, function(answer, client)
      local list = items(answer.files, client.offset_encoding)
      vim.fn.setqflist({}, ' ', { title = 'Akaire', items = list })
      vim.cmd('botright cwindow')
      vim.notify(('akaire: %d finding(s) in %d file(s)'):format(#list, #answer.files))
    end)
  end)
end

return M
