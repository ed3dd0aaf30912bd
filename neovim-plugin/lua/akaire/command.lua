-- The `akaire` command that Neovim is set to start.
local M = {}

--- Its name, if it cannot be run. A `cmd` that is a function is the user's own business.
function M.missing()
  local cmd = vim.lsp.config.akaire.cmd
  return type(cmd) == 'table' and vim.fn.executable(cmd[1]) == 0 and cmd[1] or nil
end

--- Say so if it is missing, for Neovim itself only writes that to its log.
---@return boolean
function M.warn_if_missing(notify)
  local name = M.missing()
  if name then
    local message = vim.startswith(vim.v.lang, 'ja') and 'akaire: コマンド %s が見つからないため、校正できません。:help akaire-install を参照してください。'
      or 'akaire: the command %s was not found, so nothing is proofread. See :help akaire-install'
    notify(message:format(name), vim.log.levels.WARN)
  end
  return name ~= nil
end

return M
