/** The life of the `akaire lsp` process. */

import { randomUUID } from "node:crypto";
import { homedir } from "node:os";
import { join } from "node:path";
import {
  CancellationTokenSource,
  commands,
  type ExtensionContext,
  l10n,
  ProgressLocation,
  type TextDocument,
  type TextEditor,
  window,
  workspace,
} from "vscode";
import { LanguageClient, WorkDoneProgress } from "vscode-languageclient/node";
import { findExecutable, inEnvironment } from "./executable";
import { askForSource, install } from "./install";

// Not every scheme: the `git:` copy that VS Code opens behind each changed file would list its findings twice.
const SCHEMES = ["file", "untitled", "vscode-notebook-cell", "vscode-vfs"];

function options(): object {
  const configuration = workspace.getConfiguration("akaire");
  return { settings: configuration.get<object>("settings"), typingPause: configuration.get<number>("typingPause") };
}

export class Server {
  /** The languages to proofread: those that wake the extension, so that the list exists once. */
  private readonly languages: string[];
  private readonly environment: string;
  private readonly log = window.createOutputChannel("Akaire", { log: true });
  private client: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

  constructor(context: ExtensionContext) {
    const { activationEvents } = context.extension.packageJSON as { activationEvents: string[] };
    this.languages = activationEvents.flatMap((event) => /^onLanguage:(.+)/.exec(event)?.[1] ?? []);
    this.environment = join(context.globalStorageUri.fsPath, "server");
    context.subscriptions.push(this.log);
  }

  async restart(): Promise<void> {
    this.client = this.stop().then(() => this.start());
    await this.client;
  }

  async stop(): Promise<void> {
    const stopped = this.client
      .then((client) => client?.dispose())
      .catch((error: unknown) => {
        this.log.warn(String(error));
      });
    this.client = stopped.then(() => undefined);
    await stopped;
  }

  async install(): Promise<void> {
    const source = await askForSource();
    if (source === undefined) return;
    await this.stop(); // Windows cannot replace a running program.
    if (await install(source, this.environment, this.log)) {
      void window.showInformationMessage(l10n.t("akaire is installed."));
    }
    await this.restart();
  }

  async sendOptions(): Promise<void> {
    const client = await this.client;
    await client?.sendNotification("workspace/didChangeConfiguration", { settings: { akaire: options() } });
  }

  reads(document: TextDocument): boolean {
    return this.languages.includes(document.languageId) && SCHEMES.includes(document.uri.scheme);
  }

  /** The editor that a command is meant for: the active one, or the one beside an active panel. */
  activeEditor(): TextEditor | undefined {
    const editor = [window.activeTextEditor, ...window.visibleTextEditors].find((e) => e && this.reads(e.document));
    if (!editor) void window.showInformationMessage(l10n.t("Open a Markdown or text file first."));
    return editor;
  }

  /** Run one of the server's commands; undefined when there is no server. */
  async execute<Result>(
    command: string,
    argument: object,
    cancel = new CancellationTokenSource().token,
    workDoneToken?: string,
  ): Promise<Result | undefined> {
    const client = await this.client;
    const params = { command, arguments: [argument], workDoneToken };
    return client?.sendRequest<Result>("workspace/executeCommand", params, cancel);
  }

  /** With a notification that shows how far it has come, and has a button to cancel it. */
  async executeWithProgress<Result>(
    command: string,
    argument: object,
    cancel = new CancellationTokenSource(),
  ): Promise<Result | undefined> {
    const client = await this.client;
    const options = { location: ProgressLocation.Notification, title: "Akaire", cancellable: true };
    return window.withProgress(options, async (progress, button) => {
      const token = randomUUID();
      let shown = 0;
      button.onCancellationRequested(() => {
        cancel.cancel();
      });
      const listener = client?.onProgress(WorkDoneProgress.type, token, (step) => {
        if (step.kind !== "report") return;
        progress.report({ increment: (step.percentage ?? shown) - shown });
        shown = step.percentage ?? shown;
      });
      return this.execute<Result>(command, argument, cancel.token, token).finally(() => {
        listener?.dispose();
      });
    });
  }

  /** Run a command that the writer has asked for, and show the reason if it is refused. */
  async run<Result>(
    command: string,
    document: TextDocument,
    options: Record<string, unknown> = {},
    withProgress = options.scope === "workspace",
  ): Promise<Result | undefined> {
    const argument = { uri: document.uri.toString(), ...options };
    const cancel = new CancellationTokenSource();
    try {
      return await (withProgress
        ? this.executeWithProgress<Result>(command, argument, cancel)
        : this.execute<Result>(command, argument));
    } catch (error) {
      if (!cancel.token.isCancellationRequested) void window.showErrorMessage(`akaire: ${(error as Error).message}`);
      return undefined;
    }
  }

  private async start(): Promise<LanguageClient | undefined> {
    // The setting's scope is "machine", so VS Code ignores a workspace's value for it.
    const chosen = workspace.getConfiguration("akaire").get<string>("server.path");
    const command = chosen
      ? findExecutable(chosen)
      : (findExecutable(inEnvironment(this.environment, "akaire")) ?? findExecutable("akaire"));
    if (command === undefined) {
      void (chosen ? this.reportWrongPath(chosen) : this.offerToInstall());
      return undefined;
    }
    const client = new LanguageClient(
      "akaire",
      "Akaire",
      // Away from the workspace, where a version manager's shim would obey the folder's own files.
      { command, args: ["lsp"], options: { cwd: homedir() } },
      {
        documentSelector: this.languages.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))),
        initializationOptions: options,
        outputChannel: this.log,
      },
    );
    try {
      await client.start();
      return client;
    } catch {
      return undefined; // The client has shown the cause already.
    }
  }

  private async offerToInstall(): Promise<void> {
    const button = l10n.t("Install…");
    const message = l10n.t(
      "The akaire command was not found. Install it here, or run 'pipx install' with its wheel or git URL and then 'Akaire: Restart Server'.",
    );
    if (await window.showWarningMessage(message, button)) await this.install();
  }

  private async reportWrongPath(path: string): Promise<void> {
    const message = l10n.t("akaire.server.path is {0}, which is not the absolute path of a program.", path);
    if (await window.showErrorMessage(message, l10n.t("Open Settings"))) {
      await commands.executeCommand("workbench.action.openSettings", "akaire.server.path");
    }
  }
}
