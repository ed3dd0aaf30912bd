/** The KWIC panel: keeps its page supplied with the rows of the document being edited, and jumps to them. */

import { posix } from "node:path";
import {
  Disposable,
  env,
  l10n,
  Range,
  type TextDocument,
  type TextEditor,
  Uri,
  ViewColumn,
  type Webview,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { FromPage, Row, ToPage } from "./messages";
import type { Server } from "./server";

/** Rows are fetched in a gap in the typing: a longer one if they are slow to make, as findings wait meanwhile. */
const SHORTEST_GAP_MS = 250;
const LONGEST_GAP_MS = 2000;

export class KwicView implements Disposable {
  private panel?: WebviewPanel;
  private source?: { document: TextDocument; column?: ViewColumn };
  private timer?: NodeJS.Timeout;
  private gap = SHORTEST_GAP_MS;
  private latestRequest = 0;

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
  ) {}

  show(): void {
    if (!this.follow(window.activeTextEditor) && !this.panel) {
      void window.showInformationMessage(l10n.t("Open a Markdown or text file to see its KWIC."));
      return;
    }
    this.panel ??= this.open();
    this.panel.reveal();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private open(): WebviewPanel {
    const assets = Uri.joinPath(this.extensionUri, "dist");
    const panel = window.createWebviewPanel("akaire.kwic", "KWIC", ViewColumn.Beside, {
      enableScripts: true,
      localResourceRoots: [assets],
      retainContextWhenHidden: true,
    });
    panel.webview.html = page(panel.webview, assets);
    const listeners = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPage) =>
        message.type === "ready" ? this.refresh() : this.jump(message.row, message.keepFocus),
      ),
      panel.onDidChangeViewState(() => {
        this.refreshSoon();
      }),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.source?.document) this.refreshSoon();
      }),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      clearTimeout(this.timer);
      this.panel = this.source = undefined;
    });
    return panel;
  }

  /** Turn to the editor's document, if it is prose. */
  private follow(editor: TextEditor | undefined): boolean {
    if (!editor || !this.server.languages.includes(editor.document.languageId)) return false;
    const changed = editor.document !== this.source?.document;
    this.source = { document: editor.document, column: editor.viewColumn };
    if (changed && this.panel) this.refreshSoon();
    return true;
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), this.gap);
  }

  private async refresh(): Promise<void> {
    const document = this.source?.document;
    if (!document || !this.panel?.visible) return;
    const request = ++this.latestRequest;
    const asked = Date.now();
    // The server refuses a document that was closed meanwhile; an empty view is the right picture of that.
    const answer = await this.server
      .execute<ToPage>("akaire.kwic", { uri: document.uri.toString() })
      .catch(() => undefined);
    this.gap = Math.min(Math.max(SHORTEST_GAP_MS, 3 * (Date.now() - asked)), LONGEST_GAP_MS);
    if (request === this.latestRequest) await this.draw(document, answer ?? { rows: [] });
  }

  private async draw(document: TextDocument, message: ToPage): Promise<void> {
    if (!this.panel) return;
    this.panel.title = `KWIC: ${posix.basename(document.uri.path)}`;
    await this.panel.webview.postMessage(message);
  }

  private async jump({ uri, range: { start, end } }: Row, keepFocus: boolean): Promise<void> {
    await window.showTextDocument(Uri.parse(uri), {
      selection: new Range(start.line, start.character, end.line, end.character),
      viewColumn: this.source?.column,
      preserveFocus: keepFocus,
    });
  }
}

/** The page holds no document text: rows reach it as messages, and its script sets them as text. */
function page(webview: Webview, assets: Uri): string {
  const asset = (name: string) => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  const filter = l10n.t("Filter by word or reading");
  return `<!DOCTYPE html>
<html lang="${env.language}">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy"
    content="default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}">
  <link rel="stylesheet" href="${asset("kwic.css")}">
</head>
<body>
  <header>
    <input id="filter" type="text" placeholder="${filter}" aria-label="${filter}" aria-controls="list">
    <output id="count"></output>
  </header>
  <div id="list" role="listbox" tabindex="0" aria-label="KWIC" lang="ja"><div id="rows"></div></div>
  <script src="${asset("kwic.js")}"></script>
</body>
</html>`;
}
