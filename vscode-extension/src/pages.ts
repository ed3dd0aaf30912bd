/** What the panels share. A page holds no document text: that reaches it as messages, and its script sets it as text. */

import { env, Range, Uri, ViewColumn, type WebviewPanel, window } from "vscode";
import type { Place, Ranged } from "./messages";

/** A panel beside the editor, with the script and style sheet of that name. It leaves the focus where it is. */
export function openPanel(
  extensionUri: Uri,
  name: string,
  title: string,
  body: string,
  viewColumn = ViewColumn.Beside,
): WebviewPanel {
  const assets = Uri.joinPath(extensionUri, "dist");
  const panel = window.createWebviewPanel(
    `akaire.${name}`,
    title,
    { viewColumn, preserveFocus: true },
    {
      enableScripts: true,
      localResourceRoots: [assets],
      retainContextWhenHidden: true,
    },
  );
  panel.iconPath = Uri.joinPath(extensionUri, "media", "icon.png");
  const { webview } = panel;
  const asset = (file: string) => webview.asWebviewUri(Uri.joinPath(assets, file)).toString();
  webview.html = `<!DOCTYPE html>
<html lang="${env.language}">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy"
    content="default-src 'none'; style-src ${webview.cspSource}; script-src ${webview.cspSource}">
  <link rel="stylesheet" href="${asset(`${name}.css`)}">
</head>
<body>${body}<script src="${asset(`${name}.js`)}"></script></body>
</html>`;
  return panel;
}

export function rangeOf({ range: { start, end } }: Ranged): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export async function jump(place: Place, viewColumn: ViewColumn | undefined, preserveFocus = false): Promise<void> {
  await window.showTextDocument(Uri.parse(place.uri), { selection: rangeOf(place), viewColumn, preserveFocus });
}
