/** The walk through the findings, one at a time. The server says which is next, and what can be done about it. */

import {
  l10n,
  type Range,
  Selection,
  type TextDocument,
  TextEditorRevealType,
  ThemeColor,
  Uri,
  window,
  workspace,
} from "vscode";
import { ask } from "./asking";
import { checkedFiles } from "./checking";
import { type Keyed, KeyedList } from "./keyedList";
import type { CheckedFile, Choice, ReviewStep } from "./messages";
import { rangeOf } from "./pages";
import { replace, type Undo } from "./replacing";
import type { Server } from "./server";

/** How far the walk has come: the file's number, an offset in it, and the codes that were skipped just there. */
interface Place {
  file: number;
  offset: number;
  skipped: string[];
}

interface Item extends Keyed {
  choice?: Choice;
}

/** The characters on each side of a finding that fit the list's one line. */
const REACH = 13;

/** The list covers the first lines of a file, so it shows the place itself. */
function excerpt(document: TextDocument, range: Range): string {
  const before = Array.from(document.lineAt(range.start).text.slice(0, range.start.character));
  const marked = document.getText(range).replace(/\s*\n\s*/g, "");
  const after = document.lineAt(range.end).text.slice(range.end.character);
  const cut = before.length > REACH ? "…" : "";
  return `${range.start.line + 1}: ${cut}${before.slice(-REACH).join("")}【${marked}】${after}`;
}

class Walk {
  private place: Place = { file: 0, offset: 0, skipped: [] };
  private readonly history: { place: Place; undo?: Undo }[] = [];
  /** Those that had no unsaved changes of the writer's when the walk came to them. */
  private readonly saveable = new Map<TextDocument, boolean>();
  private readonly list = new KeyedList();
  private document?: TextDocument;
  private readonly highlight = window.createTextEditorDecorationType({
    backgroundColor: new ThemeColor("editor.findMatchHighlightBackground"),
  });

  constructor(
    private readonly server: Server,
    private readonly files: { uri: Uri; findings: number }[],
  ) {}

  async run(): Promise<void> {
    // An edit before the place moves it, be it ours or one that the writer makes meanwhile.
    const following = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const earlier = contentChanges.filter((change) => change.rangeOffset < this.place.offset);
      const growth = earlier.reduce((sum, change) => sum + change.text.length - change.rangeLength, 0);
      if (document === this.document) this.place = { ...this.place, offset: Math.max(0, this.place.offset + growth) };
    });
    try {
      while (await this.step());
    } finally {
      following.dispose();
      this.highlight.dispose();
      this.list.dispose();
    }
  }

  /** Tells whether the walk goes on. */
  private async step(): Promise<boolean> {
    const file = this.files[this.place.file];
    if (!file) return this.finish();
    const document = (this.document = await workspace.openTextDocument(file.uri));
    const editor = await window.showTextDocument(document, { preserveFocus: true });
    if (!this.saveable.has(document)) this.saveable.set(document, !document.isDirty);
    const { line, character } = document.positionAt(this.place.offset);
    const { version } = document;
    const argument = { position: { line, character }, skipped: this.place.skipped };
    const step = await this.server.run<ReviewStep>("akaire.reviewStep", document, argument);
    if (!step) return false;
    if (version !== document.version) return true;
    if (!step.finding) {
      this.place = { file: this.place.file + 1, offset: 0, skipped: [] };
      return true;
    }
    const { finding } = step;
    const range = rangeOf(finding);
    const offset = document.offsetAt(range.start);
    if (offset !== this.place.offset) this.place = { ...this.place, offset, skipped: [] };
    editor.selection = new Selection(range.start, range.start);
    editor.revealRange(range, TextEditorRevealType.InCenter);
    editor.setDecorations(this.highlight, [range]);
    const left = this.files.slice(this.place.file + 1).reduce((sum, later) => sum + later.findings, step.left);
    const title = `${l10n.t("{0} left", left)} · ${finding.code} ${finding.message}`;
    const picked = await this.list.pick(this.items(step), title, excerpt(document, range));
    editor.setDecorations(this.highlight, []);
    if (!picked) return false;
    if (picked.key === "q") return this.save();
    if (picked.key === "u") await this.undo();
    // If the text has moved on under the question, the finding is shown afresh.
    else if (version === document.version) await this.act(picked, document, range, finding.code);
    return true;
  }

  private items({ choices }: ReviewStep): Item[] {
    const offered = choices.map((choice) => ({ key: choice.key, label: choice.title, choice }));
    const isCandidate = ({ key }: Item) => /[\da]/.test(key);
    return [
      ...offered.filter(isCandidate),
      { key: "s", label: l10n.t("Skip") },
      ...offered.filter((item) => !isCandidate(item)),
      { key: "e", label: l10n.t("Edit…") },
      ...(this.history.length ? [{ key: "u", label: l10n.t("Undo") }] : []),
      { key: "q", label: l10n.t("Save and Quit") },
    ];
  }

  private async act({ key, choice }: Item, document: TextDocument, range: Range, code: string): Promise<void> {
    const { place } = this;
    if (key === "s") {
      this.history.push({ place });
      this.place = { ...place, skipped: [...place.skipped, code] };
      return;
    }
    const undo = await (choice ? this.take(choice, document) : this.edit(document, range));
    if (undo) this.history.push({ place, undo });
  }

  private async take({ edits, command, undo }: Choice, document: TextDocument): Promise<Undo | undefined> {
    const replacements = edits?.map((edit): [Range, string] => [rangeOf(edit), edit.newText]);
    if (replacements) return replace(document, replacements);
    const run = async (call: Choice["command"]) =>
      Boolean(call && (await this.server.run<object | null>(call.command, document, call.argument)));
    return (await run(command)) ? () => run(undo) : undefined;
  }

  private async edit(document: TextDocument, range: Range): Promise<Undo | undefined> {
    const { version } = document;
    const value = document.getText(range);
    this.list.setAside();
    const text = await ask({ prompt: l10n.t("What should stand here instead?"), value });
    if (text === undefined || text === value || version !== document.version) return undefined;
    return replace(document, [[range, text]]);
  }

  private async undo(): Promise<void> {
    const last = this.history.pop();
    if (last?.undo && !(await last.undo())) {
      void window.showWarningMessage(l10n.t("That cannot be undone here, since the text has changed."));
    } else if (last) {
      this.place = last.place;
    }
  }

  /** The last answer can still be taken back. */
  private async finish(): Promise<boolean> {
    if (!this.history.length) {
      void window.showInformationMessage(l10n.t("No findings."));
      return false;
    }
    const items = [
      { key: "q", label: l10n.t("Save and Quit") },
      { key: "u", label: l10n.t("Undo") },
    ];
    const picked = await this.list.pick(items, l10n.t("{0} left", 0), l10n.t("That was the last finding."));
    if (picked?.key !== "u") return picked ? this.save() : false;
    await this.undo();
    return true;
  }

  private async save(): Promise<false> {
    for (const [document, saveable] of this.saveable)
      if (saveable && document.isDirty && !document.isUntitled) await document.save();
    return false;
  }
}

export async function reviewFile(server: Server): Promise<void> {
  const document = server.activeEditor()?.document;
  if (document) await new Walk(server, [{ uri: document.uri, findings: 0 }]).run();
}

/** `checked` is the result of a check that has just been made. */
export async function reviewWorkspace(server: Server, checked?: CheckedFile[]): Promise<void> {
  const files = (checked ?? (await checkedFiles(server)))?.filter((file) => file.diagnostics.length);
  if (files)
    await new Walk(
      server,
      files.map((file) => ({ uri: Uri.parse(file.uri), findings: file.diagnostics.length })),
    ).run();
}
