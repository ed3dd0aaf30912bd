/** Marks the key terms from a chosen level up in the visible editors, each with its level. */

import { Disposable, l10n, type TextEditor, ThemeColor, window, workspace } from "vscode";
import { pick } from "./asking";
import type { Rows } from "./messages";
import { rangeOf } from "./pages";
import type { Server } from "./server";

const GAP_MS = 1000;
const SUPERSCRIPTS = "⁰¹²³⁴⁵";

export class TermMarks implements Disposable {
  private level = 0;
  private timer?: NodeJS.Timeout;
  private readonly style = window.createTextEditorDecorationType({
    borderStyle: "none none solid",
    borderWidth: "2px",
    borderColor: new ThemeColor("charts.green"),
    after: { color: new ThemeColor("charts.green") },
  });
  private readonly listeners = Disposable.from(
    window.onDidChangeVisibleTextEditors(() => {
      this.drawSoon();
    }),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (this.server.reads(document)) this.drawSoon();
    }),
  );

  constructor(private readonly server: Server) {}

  async choose(): Promise<void> {
    const levels = [5, 4, 3, 2, 1].map((level) => ({ label: l10n.t("Level {0} and above", level), level }));
    const picked = await pick([...levels, { label: l10n.t("No marks"), level: 0 }]);
    if (!picked) return;
    this.level = picked.level;
    await this.drawAll();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
    this.style.dispose();
  }

  private drawSoon(): void {
    clearTimeout(this.timer);
    if (this.level) this.timer = setTimeout(() => void this.drawAll(), GAP_MS);
  }

  private async drawAll(): Promise<void> {
    for (const editor of window.visibleTextEditors) if (this.server.reads(editor.document)) await this.draw(editor);
  }

  private async draw(editor: TextEditor): Promise<void> {
    const { level } = this;
    const { uri, version } = editor.document;
    const argument = { uri: uri.toString(), keywords: "terms", level, width: 1 };
    const answer = level ? await this.server.execute<Rows>("akaire.kwic", argument).catch(() => undefined) : undefined;
    if (level !== this.level || version !== editor.document.version) return;
    const marks = answer?.rows.map((row) => ({
      range: rangeOf(row),
      hoverMessage: l10n.t("Key term, level {0}", row.level ?? 0),
      renderOptions: { after: { contentText: SUPERSCRIPTS[row.level ?? 0] } },
    }));
    editor.setDecorations(this.style, marks ?? []);
  }
}
