import { posix } from "node:path";
import { l10n, type TextDocument, window, workspace } from "vscode";

/** Ask where to save a text that was made from a document, proposing the document's name with another ending. */
export async function saveAs({ uri }: TextDocument, ending: string, text: string): Promise<void> {
  const { dir, name } = posix.parse(uri.path);
  const defaultUri = uri.scheme === "untitled" ? undefined : uri.with({ path: posix.join(dir, name + ending) });
  const target = await window.showSaveDialog({ defaultUri });
  if (!target) return;
  await workspace.fs.writeFile(target, Buffer.from(text));
  window.setStatusBarMessage(l10n.t("Saved {0}", posix.basename(target.path)), 10_000);
}
