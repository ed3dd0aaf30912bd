-- :checkhealth akaire
local M = {}

local PATIENCE_MS = 60000

local function run(program, arguments, text)
  local options = { stdin = text, text = true, timeout = PATIENCE_MS }
  return vim.system({ program, unpack(arguments) }, options):wait()
end

local function check_command()
  local cmd = vim.lsp.config.akaire.cmd
  if require('akaire.command').missing() then
    return vim.health.error(('The command %s was not found'):format(cmd[1]), 'See :help akaire-install')
  elseif type(cmd) ~= 'table' or cmd[2] ~= 'lsp' then
    return vim.health.info('The server is started by a command of your own, which is not tried here')
  end
  local version = run(cmd[1], { '--version' })
  if version.code ~= 0 then
    return vim.health.error(('%s does not run: %s'):format(cmd[1], version.stderr), 'Install it again')
  end
  vim.health.ok(('%s at %s'):format(vim.trim(version.stdout), vim.fn.exepath(cmd[1])))
  -- Exit status 2 says that the dictionary, the models or the settings cannot be used.
  local trial = run(cmd[1], { 'check', '--no-cache', '-' }, '手紙を書きます。')
  if trial.code > 1 then
    return vim.health.error('A sentence could not be checked: ' .. trial.stderr)
  end
  vim.health.ok('The dictionary, the models and the settings of the current directory load')
end

local function check_clients()
  local clients = vim.lsp.get_clients({ name = 'akaire' })
  for _, client in ipairs(clients) do
    vim.health.ok(('Running, with %d buffer(s)'):format(vim.tbl_count(client.attached_buffers)))
  end
  if vim.lsp.is_enabled and not vim.lsp.is_enabled('akaire') then
    vim.health.warn('Not enabled', "Add vim.lsp.enable('akaire') to init.lua")
  elseif #clients == 0 then
    vim.health.info('Not running. It starts with these file types: ' .. table.concat(vim.lsp.config.akaire.filetypes, ' '))
  end
end

function M.check()
  vim.health.start('akaire')
  if vim.fn.has('nvim-0.11') == 0 then
    return vim.health.error('Neovim 0.11 or newer is needed')
  end
  check_command()
  check_clients()
end

return M
