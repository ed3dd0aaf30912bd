/** The life of the `akaire lsp` process. */

import { randomUUID } from "node:crypto";
import { homedir } from "node:os";
import { join } from "node:path";
import {
  CancellationTokenSource,
  commands,
  EventEmitter,
  type ExtensionContext,
  l10n,
  ProgressLocation,
  type TextDocument,
  type TextEditor,
  window,
  workspace,
} from "vscode";
import { LanguageClient, State as ClientState, WorkDoneProgress } from "vscode-languageclient/node";
import { quieten } from "./doubts";
import { findExecutable, inEnvironment } from "./executable";
import { askForSource, install } from "./install";
import { serverOptions, setting } from "./options";

// Not every scheme: the `git:` copy that VS Code opens behind each changed file would list its findings twice.
const SCHEMES = ["file", "untitled", "vscode-notebook-cell", "vscode-vfs"];

/** The settings that a running client cannot take in. */
const NEED_RESTART = ["enable", "server.path", "languages", "doubts"];

/** It is idle until there is something to proofread, so that a window of code alone pays nothing. */
type State = "idle" | "off" | "starting" | "running" | "missing";

export class Server {
  readonly log = window.createOutputChannel("Akaire", { log: true });
  state: State = "idle";
  private readonly changes = new EventEmitter<void>();
  /** Its state or its settings have changed. */
  readonly onDidChange = this.changes.event;
  /** Those that wake the extension, so that the list exists once. */
  private readonly proseLanguages: string[];
  private readonly environment: string;
  /** The server of the self-contained extension. */
  private readonly bundled: string | undefined;
  private client: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

  constructor(context: ExtensionContext) {
    const { activationEvents } = context.extension.packageJSON as { activationEvents: string[] };
    this.proseLanguages = activationEvents.flatMap((event) => /^onLanguage:(.+)/.exec(event)?.[1] ?? []);
    this.environment = join(context.globalStorageUri.fsPath, "server");
    this.bundled = findExecutable(join(context.extensionPath, "server", "akaire"));
    context.subscriptions.push(
      this.log,
      this.changes,
      workspace.onDidOpenTextDocument(this.startIfNeeded.bind(this)),
      workspace.onDidChangeConfiguration(async (change) => {
        if (!change.affectsConfiguration("akaire")) return;
        if (this.state === "idle") this.startIfNeeded();
        else if (NEED_RESTART.some((name) => change.affectsConfiguration(`akaire.${name}`))) await this.restart();
        else await this.sendOptions();
      }),
    );
  }

  get languages(): string[] {
    return [...this.proseLanguages, ...(setting("languages") as string[])];
  }

  get isBundled(): boolean {
    return this.bundled !== undefined;
  }

  /** Why nothing is proofread, if so. */
  get absence(): string | undefined {
    if (this.state === "off") return l10n.t("Proofreading is turned off.");
    return this.state === "missing" ? l10n.t("The server is not running, so nothing is proofread.") : undefined;
  }

  startIfNeeded(): void {
    if (this.state === "idle" && workspace.textDocuments.some((document) => this.reads(document))) void this.restart();
  }

  async restart(): Promise<void> {
    this.enter("starting");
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
    this.enter("starting");
    await this.stop(); // Windows cannot replace a running program.
    if (await install(source, this.environment, this.log)) {
      void window.showInformationMessage(l10n.t("akaire is installed."));
    }
    await this.restart();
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
    const client = await this.started();
    const params = { command, arguments: [argument], workDoneToken };
    return client?.sendRequest<Result>("workspace/executeCommand", params, cancel);
  }

  /** With a notification that shows how far it has come, and has a button to cancel it. */
  async executeWithProgress<Result>(
    command: string,
    argument: object,
    cancel = new CancellationTokenSource(),
  ): Promise<Result | undefined> {
    const client = await this.started();
    const options = { location: ProgressLocation.Notification, title: "Akaire", cancellable: true };
    return window.withProgress(options, async (progress, button) => {
      const token = randomUUID();
      let shown = 0;
      button.onCancellationRequested(() => {
        cancel.cancel();
      });
      const listener = client?.onProgress(WorkDoneProgress.type, token, (step) => {
        if (step.kind !== "report") return;
        progress.report({ message: step.message, increment: (step.percentage ?? shown) - shown });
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
    document?: TextDocument,
    options: Record<string, unknown> = {},
    withProgress = options.scope === "workspace",
  ): Promise<Result | undefined> {
    if (!(await this.started())) {
      void this.reportAbsence();
      return undefined;
    }
    const argument = { uri: document?.uri.toString(), ...options };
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

  private enter(state: State): void {
    this.state = state;
    this.changes.fire();
  }

  private async started(): Promise<LanguageClient | undefined> {
    if (this.state === "idle") void this.restart();
    const client = await this.client;
    return this.absence ? undefined : client;
  }

  private async sendOptions(): Promise<void> {
    const client = await this.started();
    await client?.sendNotification("workspace/didChangeConfiguration", { settings: { akaire: serverOptions() } });
    this.changes.fire();
  }

  private async start(): Promise<LanguageClient | undefined> {
    if (!setting("enable")) {
      this.enter("off");
      return undefined;
    }
    this.enter("starting");
    // The setting's scope is "machine", so VS Code ignores a workspace's value for it.
    const chosen = setting("server.path") as string;
    const command = chosen
      ? findExecutable(chosen)
      : (this.bundled ?? findExecutable(inEnvironment(this.environment, "akaire")) ?? findExecutable("akaire"));
    if (command === undefined) {
      this.enter("missing");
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
        initializationOptions: serverOptions,
        outputChannel: this.log,
        middleware: {
          handleDiagnostics: (uri, diagnostics, next) => {
            next(uri, quieten(diagnostics));
          },
        },
      },
    );
    try {
      await client.start();
    } catch {
      this.enter("missing"); // The client has shown the cause already.
      return undefined;
    }
    // After a crash the client starts the server again, a few times. It hands over the documents once it is running.
    client.onDidChangeState(({ newState }) => {
      if (newState === ClientState.Running) void client.start().then(this.enter.bind(this, "running"));
      else if (newState === ClientState.Starting) this.enter("starting");
      else if (this.state === "running" || newState === ClientState.StartFailed) this.enter("missing");
    });
    this.enter("running");
    return client;
  }

  private async reportAbsence(): Promise<void> {
    const isOff = this.state === "off";
    const message = this.absence ?? "";
    if (await window.showWarningMessage(message, isOff ? l10n.t("Turn On") : l10n.t("Restart Server"))) {
      await commands.executeCommand(isOff ? "akaire.toggle" : "akaire.restartServer");
    }
  }

  private async offerToInstall(): Promise<void> {
    const button = l10n.t("Install…");
    const message = l10n.t(
      "The akaire command was not found. Install it here, or run 'pipx install' with its folder, wheel or git URL and then 'Akaire: Restart Server'.",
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
