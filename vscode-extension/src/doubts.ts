/** Draws doubts more quietly than warnings. VS Code gives information the same wavy line, so they become hints. */

import { type Diagnostic, DiagnosticSeverity, Disposable, languages, ThemeColor, window } from "vscode";
import { setting } from "./options";

function isDoubt(diagnostic: Diagnostic): boolean {
  return (diagnostic as { data?: { doubt?: boolean } }).data?.doubt === true;
}

/** To be called on the server's diagnostics before VS Code gets them. */
export function quieten(diagnostics: Diagnostic[]): Diagnostic[] {
  if (setting("doubts") === "dotted")
    for (const doubt of diagnostics.filter(isDoubt)) doubt.severity = DiagnosticSeverity.Hint;
  return diagnostics;
}

/** A hint alone has dots under its first character only, which is too easy to miss. */
export function underlineDoubts(): Disposable {
  const style = window.createTextEditorDecorationType({
    borderStyle: "none none dotted",
    borderWidth: "2px",
    borderColor: new ThemeColor("editorHint.foreground"),
  });
  const draw = () => {
    for (const editor of window.visibleTextEditors) {
      const hints = languages
        .getDiagnostics(editor.document.uri)
        .filter((one) => one.severity === DiagnosticSeverity.Hint);
      editor.setDecorations(
        style,
        hints.filter(isDoubt).map((doubt) => doubt.range),
      );
    }
  };
  return Disposable.from(style, languages.onDidChangeDiagnostics(draw), window.onDidChangeVisibleTextEditors(draw));
}
