local KWIC_OPTIONS = {
  keywords = 'words compounds names katakana latin bunsetsu conjunctions endings first-sentences terms',
  context = 'sentence bunsetsu paragraph',
  order = 'reading spelling position frequency before after',
  only = 'all groups variants homophones',
  level = '1 2 3 4 5',
  findings = 'true',
}
local QUERIES = { 'homophones', 'prefix', 'synonyms', 'antonyms', 'info' }

local function completing(words)
  return function(typed)
    return vim.tbl_filter(function(word)
      return vim.startswith(word, typed)
    end, words)
  end
end

local function settings(options)
  local words = {}
  for name, values in vim.spairs(options) do
    for value in values:gmatch('%S+') do
      table.insert(words, name .. '=' .. value)
    end
  end
  return completing(words)
end

local function options(command)
  return require('akaire.server').options(command)
end

local function tables(command, argument)
  require('akaire.workbench').tables(command, argument)
end

local define = vim.api.nvim_create_user_command

define('AkaireCheck', function(command)
  require('akaire.check').check(command.args ~= '' and command.args or '.')
end, { nargs = '?', complete = 'file', desc = "List a folder's or a file's findings in the quickfix list" })

define('AkaireDismissed', function(command)
  tables('akaire.dismissed', options(command))
end, { bang = true, desc = 'List the dismissed findings' })

define('AkaireKwic', function(command)
  require('akaire.kwic').show(options(command))
end, { nargs = '*', bang = true, complete = settings(KWIC_OPTIONS), desc = 'List keywords in the quickfix list' })

define('AkaireKwicHere', function(command)
  require('akaire.kwic').show(options(command), true)
end, { nargs = '*', bang = true, complete = settings(KWIC_OPTIONS), desc = 'List keywords, at the word under the cursor' })

define('AkaireKwicEdit', function()
  require('akaire.kwic').edit()
end, { desc = "Change a KWIC row's keyword, rewrite its sentence, or unify its group" })

define('AkaireKwicCsv', function(command)
  require('akaire.kwic').export(command.args)
end, { nargs = 1, complete = 'file', desc = 'Save the KWIC list as CSV' })

define('AkaireCancel', function()
  require('akaire.server').cancel()
end, { desc = 'Stop waiting for a check or a view' })

define('AkaireTerms', function(command)
  tables('akaire.terms', options(command))
end, { nargs = '*', bang = true, complete = settings({ level = KWIC_OPTIONS.level }), desc = 'Show the key terms' })

define('AkaireMarkTerms', function(command)
  require('akaire.terms').mark(tonumber(command.args) or 4)
end, { nargs = '?', desc = 'Mark the key terms from a level up; 0 takes the marks away' })

define('AkaireStats', function()
  tables('akaire.stats', {})
end, { desc = "Show the text's statistics" })

define('AkaireAnalyze', function(command)
  require('akaire.workbench').analyze(options(command))
end, { nargs = '*', complete = settings({ readings = 'true', trees = 'true', format = 'json' }), desc = 'Show the structured text' })

define('AkaireReport', function(command)
  local scope = command.bang and 'workspace' or 'file'
  require('akaire.server').save(vim.api.nvim_get_current_buf(), 'akaire.report', { scope = scope }, command.args)
end, { nargs = 1, bang = true, complete = 'file', desc = 'Save the HTML report' })

define('AkaireDict', function(command)
  local query = vim.list_contains(QUERIES, command.fargs[1]) and table.remove(command.fargs, 1) or nil
  require('akaire.workbench').look_up(query, command.fargs[1])
end, { nargs = '*', complete = completing(QUERIES), desc = 'Look up a word, or the one under the cursor' })

define('AkaireSql', function(command)
  tables('akaire.dictionary', { sql = command.args, scope = command.bang and 'workspace' or 'file' })
end, { nargs = 1, bang = true, desc = 'Query the dictionary and the text in SQL' })

vim.filetype.add({ extension = { vtt = 'vtt' } })

vim.api.nvim_create_autocmd('FileType', {
  group = vim.api.nvim_create_augroup('akaire.start', {}),
  callback = vim.schedule_wrap(function(event)
    if not (vim.lsp.is_enabled and vim.lsp.is_enabled('akaire')) then
      return
    end
    -- A notebook has the file type of any other JSON.
    local config, is_notebook = vim.lsp.config.akaire, vim.endswith(event.file, '.ipynb')
    local is_prose = is_notebook or vim.list_contains(config.filetypes, event.match)
    if is_prose and not require('akaire.command').warn_if_missing(vim.notify_once) and is_notebook then
      vim.lsp.start(config, { bufnr = event.buf })
    end
  end),
})
