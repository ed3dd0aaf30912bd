/** The commands that act on many findings at once. */

import { type CodeAction, commands, l10n, Range, window, workspace } from "vscode";
import type { CheckedFile } from "./messages";
import { setting } from "./options";
import type { Server } from "./server";

/** The server publishes each file's findings as it goes, so those of a cancelled check stay too. */
export async function checkedFiles(server: Server): Promise<CheckedFile[] | undefined> {
  if (!workspace.workspaceFolders?.length) {
    void window.showInformationMessage(l10n.t("Open a folder first."));
    return undefined;
  }
  return (await server.run<{ files: CheckedFile[] }>("akaire.check", undefined, {}, true))?.files;
}

export async function checkWorkspace(server: Server): Promise<void> {
  if (!server.absence) await commands.executeCommand("workbench.actions.view.problems");
  const files = await checkedFiles(server);
  if (!files) return;
  const found = files.flatMap((file) => file.diagnostics);
  const unlisted = setting("doubts") === "dotted" ? found.filter((one) => one.data.doubt).length : 0;
  const summary = [
    l10n.t("Files checked: {0}. Findings: {1}.", files.length, found.length),
    ...(unlisted ? [l10n.t("Doubts, which only the review and the text show: {0}.", unlisted)] : []),
  ];
  const buttons = found.length ? [l10n.t("Review")] : [];
  if (await window.showInformationMessage(summary.join(" "), ...buttons)) {
    await commands.executeCommand("akaire.reviewWorkspace", files);
  }
}

export async function fixAll(server: Server): Promise<void> {
  const document = server.activeEditor()?.document;
  if (!document || !(await server.run("akaire.status", document))) return;
  const [action] = await commands.executeCommand<CodeAction[]>(
    "vscode.executeCodeActionProvider",
    document.uri,
    new Range(0, 0, 0, 0),
    "source.fixAll.akaire",
  );
  if (action?.edit) {
    await workspace.applyEdit(action.edit);
  } else if (await window.showInformationMessage(l10n.t("No finding here is safe to fix unseen."), l10n.t("Review"))) {
    await commands.executeCommand("akaire.reviewFile");
  }
}
