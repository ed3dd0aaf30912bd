/** The KWIC page's controls. The values are the server's, and the first of each is its default. */

import { l10n } from "vscode";

function menu(name: string, label: string, options: Record<string, string>): string {
  const items = Object.entries(options).map(([value, text]) => `<option value="${value}">${text}</option>`);
  return `<label>${label}<select name="${name}">${items.join("")}</select></label>`;
}

export function kwicBody(): string {
  const filter = l10n.t("Filter by word or reading");
  const menus = [
    menu("keywords", l10n.t("Keywords"), {
      words: l10n.t("words"),
      compounds: l10n.t("compounds"),
      names: l10n.t("proper nouns"),
      katakana: l10n.t("katakana words"),
      latin: l10n.t("Latin words"),
      bunsetsu: l10n.t("bunsetsu"),
      conjunctions: l10n.t("conjunctions"),
      endings: l10n.t("sentence endings"),
      "first-sentences": l10n.t("first sentences"),
      terms: l10n.t("key terms"),
    }),
    menu("context", l10n.t("Context"), {
      sentence: l10n.t("sentence"),
      bunsetsu: l10n.t("bunsetsu"),
      paragraph: l10n.t("paragraph"),
    }),
    menu("order", l10n.t("Order"), {
      reading: l10n.t("reading"),
      spelling: l10n.t("spelling"),
      position: l10n.t("position"),
      frequency: l10n.t("frequency"),
      before: l10n.t("word before"),
      after: l10n.t("word after"),
    }),
    menu("only", l10n.t("Show"), {
      all: l10n.t("all"),
      groups: `≈ = ${l10n.t("both")}`,
      variants: `≈ ${l10n.t("variants")}`,
      homophones: `= ${l10n.t("homophones")}`,
    }),
    menu("scope", l10n.t("Scope"), { file: l10n.t("file"), workspace: l10n.t("workspace") }),
  ];
  return `
  <header>
    <input id="filter" type="text" placeholder="${filter}" aria-label="${filter}" aria-controls="list">
    <output id="count"></output>
    <button id="edit" title="F2">${l10n.t("Edit…")}</button>
    <button id="export">CSV…</button>
  </header>
  <form id="query">${menus.join("")}</form>
  <p id="notice" role="status"></p>
  <div id="list" role="listbox" tabindex="0" aria-label="KWIC" lang="ja"><div id="rows"></div></div>`;
}
