/** The KWIC panel: keeps its page supplied with the rows of the document being edited, and acts on them. */

import { posix } from "node:path";
import {
  CancellationTokenSource,
  Disposable,
  env,
  l10n,
  type Position,
  type TextDocument,
  type TextEditor,
  type Uri,
  type ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import { ask, pick } from "./asking";
import { kwicBody } from "./kwicPage";
import type { Chosen, FromKwic, Query, Rows, ToKwic } from "./messages";
import { jump, openPanel } from "./pages";
import { saveAs } from "./saving";
import type { Server } from "./server";

/** Rows are fetched in a gap in the typing: a longer one if they are slow to make, as findings wait meanwhile. */
const SHORTEST_GAP_MS = 250;
const LONGEST_GAP_MS = 2000;
/** A new panel gets these at once, and the rest while the writer looks at them. */
const FIRST_ROWS = 500;

interface Offer {
  title: string;
  change: { sentence?: string };
}

export class KwicView implements Disposable {
  private panel?: WebviewPanel;
  private source?: { document: TextDocument; column?: ViewColumn };
  private query: Query = {};
  /** The place whose row the next answer is to select. */
  private cursor?: Position;
  /** Whether a refresh was put off while the panel was hidden. */
  private isStale = false;
  private timer?: NodeJS.Timeout;
  private gap = SHORTEST_GAP_MS;
  private request?: CancellationTokenSource;

  constructor(
    private readonly server: Server,
    private readonly extensionUri: Uri,
  ) {}

  show(atCursor = false): void {
    const editor = window.activeTextEditor;
    const followed = this.follow(editor);
    if (!followed && !this.panel) {
      void window.showInformationMessage(l10n.t("Open a Markdown or text file first."));
      return;
    }
    if (atCursor && followed) {
      this.cursor = editor?.selection.start;
      this.query = { ...this.query, keywords: "words", only: "all" };
      if (this.panel) this.refreshSoon();
    }
    this.panel ??= this.open();
    this.panel.reveal();
  }

  /** The rows of the panel's menus; without a panel, those of the active editor. */
  async export(): Promise<void> {
    this.follow(window.activeTextEditor);
    const document = this.source?.document ?? this.server.activeEditor()?.document;
    if (!document) return;
    const answer = await this.server.run<{ text: string }>("akaire.kwicCsv", document, this.query);
    if (answer) await saveAs(document, "-kwic.csv", answer.text);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private open(): WebviewPanel {
    const panel = openPanel(this.extensionUri, "kwic", "KWIC", kwicBody());
    const listeners = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromKwic) => this.receive(message)),
      panel.onDidChangeViewState(() => {
        if (this.isStale) this.refreshSoon();
      }),
      this.server.onDidChange(() => {
        this.refreshSoon();
      }),
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      workspace.onDidChangeTextDocument(({ document }) => {
        const inScope = this.query.scope === "workspace" && this.server.reads(document);
        if (inScope || document === this.source?.document) this.refreshSoon();
      }),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      clearTimeout(this.timer);
      this.request?.cancel();
      this.panel = this.source = undefined;
      this.query = {};
    });
    return panel;
  }

  private async receive(message: FromKwic): Promise<void> {
    if (message.type === "jump") await jump(message.place, this.source?.column, message.keepFocus);
    else if (message.type === "edit") await this.edit(message.chosen);
    else if (message.type === "export") await this.export();
    else {
      if (message.type === "query") this.query = message.query;
      await this.refresh(true, message.type === "ready" && !this.cursor ? FIRST_ROWS : undefined);
    }
  }

  /** Turn to the editor's document, if it is prose. */
  private follow(editor: TextEditor | undefined): boolean {
    if (!editor || !this.server.reads(editor.document)) return false;
    const changed = editor.document !== this.source?.document;
    this.source = { document: editor.document, column: editor.viewColumn };
    if (changed && this.panel) this.refreshSoon();
    return true;
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(false), this.gap);
  }

  private async refresh(asked: boolean, limit?: number): Promise<void> {
    const document = this.source?.document;
    this.isStale = !this.panel?.visible;
    if (!document || this.isStale) return;
    this.request?.cancel();
    const request = (this.request = new CancellationTokenSource());
    const { query, cursor } = this;
    const position = cursor && { line: cursor.line, character: cursor.character };
    const argument = { uri: document.uri.toString(), ...query, position, limit };
    const started = Date.now();
    // The server refuses a document that was closed meanwhile; an empty view is the right picture of that.
    const answer = await (
      asked && query.scope === "workspace"
        ? this.server.executeWithProgress<Rows>("akaire.kwic", argument, request)
        : this.server.execute<Rows>("akaire.kwic", argument, request.token)
    ).catch(() => undefined);
    if (request !== this.request) return;
    this.request = undefined;
    if (request.token.isCancellationRequested) {
      this.query = { ...query, scope: "file" }; // The writer would not wait for the workspace.
      return this.refresh(false);
    }
    this.gap = Math.min(Math.max(SHORTEST_GAP_MS, 3 * (Date.now() - started)), LONGEST_GAP_MS);
    if (this.cursor === cursor) this.cursor = undefined;
    const notice = this.server.absence;
    await this.draw(document, { rows: [], versions: {}, ...answer, query, notice });
    if (answer && answer.rows.length < (answer.total ?? 0)) await this.refresh(false);
  }

  private async draw(document: TextDocument, message: ToKwic): Promise<void> {
    if (!this.panel) return;
    const name = message.query.scope === "workspace" ? l10n.t("workspace") : posix.basename(document.uri.path);
    this.panel.title = `KWIC: ${name}`;
    await this.panel.webview.postMessage(message);
  }

  private async edit({ row, query, versions }: Chosen): Promise<void> {
    const document = this.source?.document;
    if (!document) return;
    const argument = { ...query, row, versions };
    const offers = await this.server.run<{ changes: Offer[] }>("akaire.kwicChanges", document, argument, false);
    const items = offers?.changes.map(({ title, change }) => ({ label: title, change }));
    const picked = items && (await pick(items, row.keyword));
    if (!picked) return;
    let { change } = picked;
    if (change.sentence !== undefined) {
      const sentence = await ask({ title: picked.label, value: change.sentence });
      if (sentence === undefined) return;
      change = { sentence };
    }
    const done = await this.server.run("akaire.kwicEdit", document, { ...argument, change }, false);
    if (done || !change.sentence) return;
    // A refused sentence is the writer's work, and must not be lost with the input box.
    if (await window.showInformationMessage(l10n.t("Your sentence was not applied."), l10n.t("Copy It"))) {
      await env.clipboard.writeText(change.sentence);
    }
  }
}
