import { commands, type ExtensionContext, workspace } from "vscode";
import { KwicView } from "./kwicView";
import { Server } from "./server";
import { TermMarks } from "./termMarks";
import { Workbench } from "./workbench";

let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  const kwic = new KwicView(server, context.extensionUri);
  const workbench = new Workbench(server, context.extensionUri);
  const termMarks = new TermMarks(server);
  context.subscriptions.push(
    kwic,
    workbench,
    termMarks,
    commands.registerCommand("akaire.showKwic", () => {
      kwic.show();
    }),
    commands.registerCommand("akaire.showKwicAtCursor", () => {
      kwic.show(true);
    }),
    commands.registerCommand("akaire.exportKwic", () => kwic.export()),
    commands.registerCommand("akaire.showTerms", () => workbench.showTables("akaire.terms")),
    commands.registerCommand("akaire.showWorkspaceTerms", () =>
      workbench.showTables("akaire.terms", { scope: "workspace" }),
    ),
    commands.registerCommand("akaire.markTerms", () => termMarks.choose()),
    commands.registerCommand("akaire.showStats", () => workbench.showTables("akaire.stats")),
    commands.registerCommand("akaire.showStructure", () => workbench.showStructure()),
    commands.registerCommand("akaire.exportReport", () => workbench.exportReport()),
    commands.registerCommand("akaire.lookUp", () => workbench.lookUp()),
    commands.registerCommand("akaire.querySql", () => workbench.querySql()),
    commands.registerCommand("akaire.restartServer", () => server.restart()),
    commands.registerCommand("akaire.installServer", () => server.install()),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("akaire.server.path")) await server.restart();
      else if (change.affectsConfiguration("akaire")) await server.sendOptions();
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
