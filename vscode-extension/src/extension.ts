import { commands, type ExtensionContext, Uri, window, workspace } from "vscode";
import { checkWorkspace, fixAll } from "./checking";
import { underlineDoubts } from "./doubts";
import { KwicView } from "./kwicView";
import type { CheckedFile } from "./messages";
import { toggle } from "./options";
import { reviewFile, reviewWorkspace } from "./review";
import { Server } from "./server";
import { Status } from "./status";
import { TermMarks } from "./termMarks";
import { Workbench } from "./workbench";

let running: Server | undefined;

async function openSample(extensionUri: Uri): Promise<void> {
  const content = Buffer.from(await workspace.fs.readFile(Uri.joinPath(extensionUri, "media/sample.md"))).toString();
  await window.showTextDocument(await workspace.openTextDocument({ language: "markdown", content }));
}

export function activate(context: ExtensionContext): void {
  const server = (running = new Server(context));
  const kwic = new KwicView(server, context.extensionUri);
  const workbench = new Workbench(server, context.extensionUri);
  const termMarks = new TermMarks(server);
  const status = new Status(server);
  const handlers = {
    reviewFile: () => reviewFile(server),
    reviewWorkspace: (files?: CheckedFile[]) => reviewWorkspace(server, files),
    checkWorkspace: () => checkWorkspace(server),
    clearWorkspace: () => server.run("akaire.clear"),
    fixAll: () => fixAll(server),
    showDismissed: () => workbench.showDismissed(),
    showKwic: kwic.show.bind(kwic, false),
    showKwicAtCursor: kwic.show.bind(kwic, true),
    exportKwic: () => kwic.export(),
    showTerms: () => workbench.showTerms("file"),
    showWorkspaceTerms: () => workbench.showTerms("workspace"),
    markTerms: () => termMarks.choose(),
    showStats: () => workbench.showStats(),
    showStructure: () => workbench.showStructure(),
    exportReport: () => workbench.exportReport(),
    lookUp: () => workbench.lookUp(),
    querySql: () => workbench.querySql(),
    toggle,
    showMenu: () => status.showMenu(),
    openSample: () => openSample(context.extensionUri),
    openSettings: () => commands.executeCommand("workbench.action.openSettings", `@ext:${context.extension.id}`),
    showLog: () => {
      server.log.show(true);
    },
    restartServer: () => server.restart(),
    installServer: () => server.install(),
  };
  context.subscriptions.push(
    kwic,
    workbench,
    termMarks,
    status,
    underlineDoubts(),
    ...Object.entries(handlers).map(([name, handler]) => commands.registerCommand(`akaire.${name}`, handler)),
  );
  void commands.executeCommand("setContext", "akaire.isBundled", server.isBundled);
  void commands.executeCommand("setContext", "akaire.languages", server.languages);
  server.startIfNeeded();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
