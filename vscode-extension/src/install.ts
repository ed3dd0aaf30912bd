/** Installing the server into a Python environment of the extension's own. */

import { execFile } from "node:child_process";
import { mkdir } from "node:fs/promises";
import { dirname, isAbsolute } from "node:path";
import { promisify } from "node:util";
import { l10n, type LogOutputChannel, ProgressLocation, window, workspace } from "vscode";
import { expandHome, findExecutable, inEnvironment } from "./executable";

const PYTHONS = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];

type Run = (program: string, ...args: string[]) => Promise<void>;

/** Ask what to install. A bare name is refused: on a package index, "akaire" may be anybody's. */
export async function askForSource(): Promise<string | undefined> {
  const answer = await window.showInputBox({
    title: l10n.t("Install the akaire server"),
    prompt: l10n.t("A wheel (absolute path or https URL) or a git+https URL. pip installs it and its dependencies."),
    value: workspace.getConfiguration("akaire").get<string>("server.source"),
    ignoreFocusOut: true,
    validateInput: (text) => (isSource(normalised(text)) ? undefined : l10n.t("This is neither a wheel nor a git URL.")),
  });
  return answer === undefined ? undefined : normalised(answer);
}

/** Install with a progress notice; a failure is shown to the user. Tells whether it worked. */
export async function install(source: string, environment: string, log: LogOutputChannel): Promise<boolean> {
  const notice = { location: ProgressLocation.Notification, title: l10n.t("Installing akaire"), cancellable: true };
  return window.withProgress(notice, async (_, cancellation) => {
    const abort = new AbortController();
    cancellation.onCancellationRequested(() => {
      abort.abort();
    });
    const cwd = dirname(environment);
    const run: Run = async (program, ...args) => {
      const { stdout } = await promisify(execFile)(program, args, { cwd, signal: abort.signal, maxBuffer: 1 << 26 });
      log.info(stdout);
    };
    try {
      await mkdir(cwd, { recursive: true });
      await run(await findPython(run), "-I", "-m", "venv", "--clear", environment);
      await run(inEnvironment(environment, "python"), "-I", "-m", "pip", "install", "--no-input", source);
      return true;
    } catch (error) {
      if (!abort.signal.aborted) {
        const cause = error instanceof Error ? error.message : String(error);
        log.error(cause);
        log.show(true);
        void window.showErrorMessage(l10n.t("akaire could not be installed: {0}", cause));
      }
      return false;
    }
  });
}

async function findPython(run: Run): Promise<string> {
  for (const python of PYTHONS.flatMap((name) => findExecutable(name) ?? [])) {
    try {
      await run(python, "-I", "-c", "import sys; sys.exit(sys.version_info < (3, 11))");
      return python;
    } catch {
      // Too old, or Windows' placeholder that only opens the Store: try the next.
    }
  }
  throw new Error(l10n.t("Python 3.11 or newer was not found."));
}

function normalised(text: string): string {
  return expandHome(text.trim());
}

function isSource(text: string): boolean {
  const wheel = text.endsWith(".whl") && (isAbsolute(text) || text.startsWith("https://"));
  return wheel || /^git\+(https|ssh|file):\/\/\S+$/.test(text);
}
