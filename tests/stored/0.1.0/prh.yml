version: 1
rules:
  - expected: サーバー
    pattern: /サーバ(?!ー)/
    prh: 長音を省きません。
