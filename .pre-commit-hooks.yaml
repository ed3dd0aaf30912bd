- id: akaire
  name: akaire
  description: Proofread Japanese documents.
  entry: akaire check --force-exclude
  language: python
  files: (?i)\.(md|markdown|mdown|mkd|mdx|qmd|rmd|rmarkdown|rst|rest|tex|ltx|latex|html|htm|xhtml|adoc|asciidoc|typ|re|org|ipynb|po|srt|vtt|nov|novel|txt|text|docx)$
  # akaire uses all cores itself.
  require_serial: true
  stages: [pre-commit, pre-merge-commit, pre-push, manual]
  minimum_pre_commit_version: 3.2.0

- id: akaire-commit-message
  name: akaire (commit message)
  description: Proofread the commit message.
  entry: akaire check --no-cache
  language: python
  stages: [commit-msg]
  minimum_pre_commit_version: 3.2.0
