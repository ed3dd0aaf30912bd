/** The status bar item, without which a missing server would look like a clean document. */

import {
  CancellationTokenSource,
  commands,
  Disposable,
  l10n,
  languages,
  StatusBarAlignment,
  type TextDocument,
  ThemeColor,
  window,
  workspace,
} from "vscode";
import { pick } from "./asking";
import type { Server } from "./server";

/** The check after a keystroke is over sooner, so the item stays still during typing. */
const FLICKER_MS = 400;

type Check = "running" | "done" | "skipped";

export class Status implements Disposable {
  private readonly item = window.createStatusBarItem("status", StatusBarAlignment.Right, 100);
  private readonly listeners: Disposable;
  private request?: CancellationTokenSource;
  private timer?: NodeJS.Timeout;

  constructor(private readonly server: Server) {
    this.item.name = "Akaire";
    this.item.command = "akaire.showMenu";
    const follow = () => void this.follow();
    this.listeners = Disposable.from(
      server.onDidChange(follow),
      window.onDidChangeActiveTextEditor(follow),
      workspace.onDidOpenTextDocument(follow), // also when a document's language changes
      workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.document) this.followSoon();
      }),
      languages.onDidChangeDiagnostics(({ uris }) => {
        if (uris.some((uri) => uri.toString() === this.document?.uri.toString())) this.followSoon();
      }),
    );
  }

  /** What makes sense in the server's present state. */
  async showMenu(): Promise<void> {
    const entry = (icon: string, label: string, command: string) => ({ label: `$(${icon}) ${label}`, command });
    const restart = entry("refresh", l10n.t("Restart Server"), "akaire.restartServer");
    const working = [
      entry("checklist", l10n.t("Review This File"), "akaire.reviewFile"),
      entry("wand", l10n.t("Fix All Safe Findings"), "akaire.fixAll"),
      entry("search", l10n.t("Check Workspace"), "akaire.checkWorkspace"),
      entry("list-flat", l10n.t("Show KWIC"), "akaire.showKwic"),
      entry("circle-slash", l10n.t("Turn Off"), "akaire.toggle"),
    ];
    const entries = {
      idle: working,
      starting: working,
      running: working,
      off: [entry("play", l10n.t("Turn On"), "akaire.toggle")],
      missing: [
        ...(this.server.isBundled ? [] : [entry("cloud-download", l10n.t("Install Server"), "akaire.installServer")]),
        restart,
      ],
    }[this.server.state];
    const always = [
      entry("gear", l10n.t("Open Settings"), "akaire.openSettings"),
      entry("output", l10n.t("Show Log"), "akaire.showLog"),
    ];
    const picked = await pick([...entries, ...always], "Akaire");
    if (picked) await commands.executeCommand(picked.command);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
    this.item.dispose();
  }

  private get document(): TextDocument | undefined {
    const editors = window.activeTextEditor ? [window.activeTextEditor] : window.visibleTextEditors;
    return editors.find((editor) => this.server.reads(editor.document))?.document;
  }

  private followSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.follow(FLICKER_MS), FLICKER_MS);
  }

  /** Show that the document is being checked, after `patience` milliseconds, until the server has finished it. */
  private async follow(patience = 0): Promise<void> {
    const { document } = this;
    this.request?.cancel();
    const request = (this.request = new CancellationTokenSource());
    const show = (check: Check) => {
      if (request === this.request) this.draw(check);
    };
    const waiting = setTimeout(show, patience, "running");
    if (!document || this.server.state !== "running") return;
    const answer = await this.server
      .execute<{ checked: boolean }>("akaire.status", { uri: document.uri.toString() }, request.token)
      .catch(() => undefined);
    clearTimeout(waiting);
    show(answer?.checked ? "done" : "skipped");
  }

  private draw(check: Check): void {
    const { document, item } = this;
    if (!document) {
      item.hide();
      return;
    }
    const [icon, text, tooltip] = this.picture(document, check);
    item.text = `$(${icon}) Akaire: ${text}`;
    item.tooltip = tooltip;
    item.backgroundColor =
      this.server.state === "missing" ? new ThemeColor("statusBarItem.warningBackground") : undefined;
    item.show();
  }

  private picture(document: TextDocument, check: Check): [icon: string, text: string, tooltip: string] {
    const { state, absence } = this.server;
    if (absence)
      return state === "off" ? ["circle-slash", l10n.t("off"), absence] : ["warning", l10n.t("no server"), absence];
    if (state !== "running" || check === "running")
      return ["sync~spin", l10n.t("checking"), l10n.t("Findings are on their way.")];
    if (check === "skipped")
      return ["dash", l10n.t("not checked"), l10n.t("This file is excluded by the settings, or could not be checked.")];
    const count = languages.getDiagnostics(document.uri).filter((one) => one.source === "akaire").length;
    if (!count) return ["check", l10n.t("ready"), l10n.t("No findings.")];
    return ["edit", l10n.t("ready ({0})", count), l10n.t("Findings in this file: {0}", count)];
  }
}
