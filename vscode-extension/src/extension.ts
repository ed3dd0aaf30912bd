import { commands, type ExtensionContext, workspace } from "vscode";
import { KwicView } from "./kwicView";
import { Server } from "./server";

let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  const kwic = new KwicView(server, context.extensionUri);
  context.subscriptions.push(
    kwic,
    commands.registerCommand("akaire.showKwic", () => {
      kwic.show();
    }),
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
