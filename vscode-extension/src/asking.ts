/**
 * Questions that stay open until they are answered or escaped. When the command palette or a question closes over a
 * panel, VS Code gives the panel its focus back a moment later, and that would close the next question unseen.
 */

import { type InputBoxOptions, type QuickPickItem, window } from "vscode";

export async function pick<Item extends QuickPickItem>(items: Item[], title?: string): Promise<Item | undefined> {
  return window.showQuickPick(items, { title, ignoreFocusOut: true });
}

export async function ask(options: InputBoxOptions): Promise<string | undefined> {
  return window.showInputBox({ ...options, ignoreFocusOut: true });
}
