/** Installing the server into a Python environment of the extension's own. */

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { dirname, isAbsolute } from "node:path";
import { promisify } from "node:util";
import { l10n, type LogOutputChannel, ProgressLocation, window, workspace } from "vscode";
import { ask } from "./asking";
import { expandHome, findExecutable, inEnvironment } from "./executable";

const PYTHONS = ["python3", "python", "py", "python3.14", "python3.13", "python3.12", "python3.11"];

type Run = (program: string, ...args: string[]) => Promise<void>;

/** Ask what to install. A bare name is refused: on a package index, "akaire" may be anybody's. */
export async function askForSource(): Promise<string | undefined> {
  const answer = await ask({
    title: l10n.t("Install the akaire server"),
    prompt: l10n.t("A wheel (absolute path or https URL) or a git+https URL. pip installs it and its dependencies."),
    value: workspace.getConfiguration("akaire").get<string>("server.source"),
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
      const python = await findPython(run);
      await replacing(environment, async () => {
        await run(python, "-I", "-m", "venv", environment);
        await run(inEnvironment(environment, "python"), "-I", "-m", "pip", "install", "--no-input", source);
      });
      return true;
    } catch (error) {
      if (!abort.signal.aborted) {
        // The message holds standard error, but venv explains on standard output that Debian lacks python3-venv.
        const { message, stdout = "", stderr } = error as Error & { stdout?: string; stderr?: string };
        const cause = stderr ? message : message + stdout;
        log.error(cause);
        log.show(true);
        void window.showErrorMessage(l10n.t("akaire could not be installed: {0}", cause));
      }
      return false;
    }
  });
}

/** Make the folder anew, and put the old one back if that fails. An environment only works where it was made. */
async function replacing(folder: string, make: () => Promise<void>): Promise<void> {
  const remove = (path: string) => rm(path, { recursive: true, force: true, maxRetries: 5 });
  const old = `${folder}.old`;
  if (existsSync(folder)) {
    await remove(old);
    await rename(folder, old);
  }
  try {
    await make();
  } catch (error) {
    await remove(folder);
    if (existsSync(old)) await rename(old, folder);
    throw error;
  }
  // On Windows another window may still be running it. The next install clears it away.
  await remove(old).catch(() => undefined);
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

/** Takes a path in the quotes that Windows copies it with, and a repository's address as its host shows it. */
function normalised(text: string): string {
  const bare = text.trim().replace(/^"(.*)"$/, "$1");
  return /^(https|ssh|file):\/\/\S+\.git(@\S+)?$/.test(bare) ? `git+${bare}` : expandHome(bare);
}

function isSource(text: string): boolean {
  const wheel = text.endsWith(".whl") && (isAbsolute(text) || text.startsWith("https://"));
  return wheel || /^git\+(https|ssh|file):\/\/\S+$/.test(text);
}
