/** The key terms, the text compiler and the dictionary: each asks the server, and shows its tables or its text. */

import { posix } from "node:path";
import { type Disposable, l10n, type TextEditor, Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import { ask, pick } from "./asking";
import type { FromTables, Tables } from "./messages";
import { jump, openPanel } from "./pages";
import { saveAs } from "./saving";
import type { Server } from "./server";

const SCHEME = "akaire";

interface Tab {
  panel: WebviewPanel;
  tables?: Tables;
  /** That of the text which the tables speak of. */
  column?: ViewColumn;
}

function nameOf({ document }: TextEditor): string {
  return posix.basename(document.uri.path);
}

export class Workbench implements Disposable {
  /** A tab for each view, by its name. */
  private readonly tabs = new Map<string, Tab>();
  private structure = { number: 0, text: "" };
  private sql = "SELECT * FROM word WHERE reading = 'こうせい'";
  // A document of our own scheme is read-only, and is not proofread.
  private readonly provider = workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: () => this.structure.text,
  });

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
  ) {}

  async showTerms(scope: "file" | "workspace"): Promise<void> {
    const editor = this.server.activeEditor();
    if (!editor) return;
    const subject = scope === "file" ? nameOf(editor) : l10n.t("workspace");
    await this.showTables(l10n.t("Key Terms"), subject, editor, "akaire.terms", { scope });
  }

  async showStats(): Promise<void> {
    const editor = this.server.activeEditor();
    if (editor) await this.showTables(l10n.t("Statistics"), nameOf(editor), editor, "akaire.stats");
  }

  async showDismissed(): Promise<void> {
    const editor = this.server.activeEditor();
    if (editor) await this.showTables(l10n.t("Dismissed"), nameOf(editor), editor, "akaire.dismissed");
  }

  async lookUp(): Promise<void> {
    const editor = this.server.activeEditor();
    if (!editor) return;
    const picked = await pick([
      { label: l10n.t("everything about a word") },
      { label: l10n.t("homophones"), query: "homophones" },
      { label: l10n.t("words that begin the same"), query: "prefix" },
      { label: l10n.t("synonyms"), query: "synonyms" },
      { label: l10n.t("antonyms"), query: "antonyms" },
      { label: l10n.t("word information"), query: "info" },
    ]);
    if (!picked) return;
    const prompt = l10n.t("A word or a reading. Leave it empty for the word at the cursor.");
    const word = await ask({ prompt, value: editor.document.getText(editor.selection) });
    if (word === undefined) return;
    const { line, character } = editor.selection.start;
    const options = { query: picked.query, word, position: { line, character } };
    await this.showTables(l10n.t("Dictionary"), word || nameOf(editor), editor, "akaire.dictionary", options);
  }

  async querySql(): Promise<void> {
    const editor = this.server.activeEditor();
    const prompt = l10n.t("Tables: {0}", "word, sense, synonym, antonym, paragraph, sentence, bunsetsu, token");
    const sql = editor && (await ask({ prompt, value: this.sql }));
    if (!sql) return;
    this.sql = sql;
    await this.showTables("SQL", nameOf(editor), editor, "akaire.dictionary", { sql });
  }

  async showStructure(): Promise<void> {
    const document = this.server.activeEditor()?.document;
    if (!document) return;
    const picked = await pick([
      { label: l10n.t("words"), options: {} },
      { label: l10n.t("words with readings"), options: { readings: true } },
      { label: l10n.t("words with the trees of compounds"), options: { trees: true } },
      { label: "JSON", options: { format: "json" } },
    ]);
    const answer = picked && (await this.server.run<{ text: string }>("akaire.analyze", document, picked.options));
    if (!answer) return;
    this.structure = { number: this.structure.number + 1, text: answer.text };
    const path = `${posix.parse(document.uri.path).name}.${picked.options.format ?? "words.txt"}`;
    const uri = Uri.from({ scheme: SCHEME, path, query: String(this.structure.number) });
    await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside });
  }

  async exportReport(): Promise<void> {
    const document = this.server.activeEditor()?.document;
    const answer = document && (await this.server.run<{ text: string }>("akaire.report", document));
    if (answer) await saveAs(document, "-report.html", answer.text);
  }

  dispose(): void {
    for (const { panel } of this.tabs.values()) panel.dispose();
    this.provider.dispose();
  }

  private async showTables(
    view: string,
    subject: string,
    editor: TextEditor,
    command: string,
    options = {},
  ): Promise<void> {
    const tables = await this.server.run<Tables>(command, editor.document, options);
    if (!tables) return;
    const tab = Object.assign(this.tabs.get(view) ?? this.open(view), { tables, column: editor.viewColumn });
    tab.panel.title = `${view}: ${subject}`;
    // The answer may be slow to come, and the writer typing again by then.
    tab.panel.reveal(undefined, true);
    await tab.panel.webview.postMessage(tables);
  }

  private open(view: string): Tab {
    const [sibling] = this.tabs.values();
    const panel = openPanel(this.extensionUri, "tables", view, '<main lang="ja"></main>', sibling?.panel.viewColumn);
    const tab: Tab = { panel };
    const listener = panel.webview.onDidReceiveMessage((message: FromTables) =>
      message.type === "ready" ? panel.webview.postMessage(tab.tables) : jump(message.place, tab.column),
    );
    panel.onDidDispose(() => {
      listener.dispose();
      this.tabs.delete(view);
    });
    this.tabs.set(view, tab);
    return tab;
  }
}
