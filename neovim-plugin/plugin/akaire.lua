vim.api.nvim_create_user_command('AkaireKwic', function(command)
  require('akaire.kwic').show(command.args)
end, { nargs = '?', desc = "List the buffer's words by reading in the quickfix list" })
