/** Edits that can be taken back one by one, in whichever file they were made. */

import { Range, type TextDocument, workspace, WorkspaceEdit } from "vscode";

/** Tells whether it could. */
export type Undo = () => Promise<boolean>;

async function apply(document: TextDocument, replacements: [Range, string][]): Promise<boolean> {
  const edit = new WorkspaceEdit();
  for (const [range, text] of replacements) edit.replace(document.uri, range, text);
  return workspace.applyEdit(edit);
}

/** Undefined if the editor refuses, as for a read-only file. */
export async function replace(document: TextDocument, replacements: [Range, string][]): Promise<Undo | undefined> {
  const before = document.getText();
  const start = Math.min(...replacements.map(([range]) => document.offsetAt(range.start)));
  const end = Math.max(...replacements.map(([range]) => document.offsetAt(range.end)));
  if (!(await apply(document, replacements))) return undefined;
  const after = document.getText();
  return async () => {
    const current = await workspace.openTextDocument(document.uri);
    const changed = new Range(current.positionAt(start), current.positionAt(end + after.length - before.length));
    return current.getText() === after && apply(current, [[changed, before.slice(start, end)]]);
  };
}
