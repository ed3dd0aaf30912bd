---@type vim.lsp.Config
return {
  cmd = { 'akaire', 'lsp' },
  filetypes = {
    'markdown', 'text', 'mdx', 'markdown.mdx', 'rst', 'tex', 'plaintex', 'html', 'xhtml', 'asciidoc', 'typst',
    'review', 'novel', 'gitcommit', 'quarto', 'rmd', 'org', 'po', 'srt', 'vtt',
  },
  -- No root markers: the server finds each file's akaire.toml itself, so one process serves every project.
  -- Neovim's own debounce of 150 ms would be most of the wait for a finding.
  flags = { debounce_text_changes = 0 },
}
