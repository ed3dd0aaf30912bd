/** Installing the server into a Python environment of the extension's own. */

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { promisify } from "node:util";
import { l10n, type LogOutputChannel, ProgressLocation, window, workspace } from "vscode";
import { ask } from "./asking";
import { expandHome, inEnvironment } from "./executable";
import { type Cause, causeIn, findPython, NEWEST, OLDEST, type Run } from "./pythons";

const VERSIONS = `3.${OLDEST}–3.${NEWEST}`;

type Failure = Error & { stdout?: string };

/** Ask what to install. A bare name is refused: on a package index, "akaire" may be anybody's. */
export async function askForSource(): Promise<string | undefined> {
  const answer = await ask({
    title: l10n.t("Install the akaire server"),
    prompt: l10n.t(
      "The folder of a clone, a wheel (absolute path or https URL) or a git URL. Needs Python {0}.",
      VERSIONS,
    ),
    value: workspace.getConfiguration("akaire").get<string>("server.source"),
    validateInput: (text) =>
      isSource(normalised(text)) ? undefined : l10n.t("This is neither a clone's folder, a wheel nor a git URL."),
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
      return stdout;
    };
    try {
      await mkdir(cwd, { recursive: true });
      const python = await findPython(run);
      if (!python)
        throw new Error(l10n.t("Python {0} was not found. Install it, or the self-contained extension.", VERSIONS));
      await replacing(environment, async () => {
        await run(...python, "-I", "-m", "venv", environment);
        const pip = ["-I", "-m", "pip", "install", "--no-input", "--prefer-binary", "--disable-pip-version-check"];
        await run(inEnvironment(environment, "python"), ...pip, source);
      });
      return true;
    } catch (error) {
      if (!abort.signal.aborted) void explain(error as Failure, log);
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

function advice(cause: Cause): string {
  return {
    venv: l10n.t("This Python cannot make environments. On Debian and Ubuntu, install the package python3-venv."),
    git: l10n.t("A git URL needs git. Install it, or name a wheel or a folder instead."),
    disk: l10n.t("The disk is full. The server needs about 1 GB while it is installed."),
    network: l10n.t(
      "The network could not be reached. Behind a proxy, set HTTPS_PROXY; the self-contained extension needs no network.",
    ),
    missing: l10n.t("There is no such wheel or repository."),
    wheels: l10n.t(
      "A dependency has no build for this Python. Install a 64-bit Python {0} (on Windows, the x64 one).",
      VERSIONS,
    ),
  }[cause];
}

async function explain({ message, stdout = "" }: Failure, log: LogOutputChannel): Promise<void> {
  // The message holds standard error, but venv explains on standard output that Debian lacks python3-venv.
  const output = `${stdout}\n${message}`.trim();
  log.error(output);
  const cause = causeIn(output);
  const reason = cause ? advice(cause) : (output.match(/^ERROR: .*/gm)?.at(-1) ?? output.split("\n").at(-1) ?? "");
  if (await window.showErrorMessage(l10n.t("akaire could not be installed. {0}", reason), l10n.t("Show Log")))
    log.show();
}

/** Takes a path in the quotes that Windows copies it with, and a repository's address as its host shows it. */
function normalised(text: string): string {
  const bare = text.trim().replace(/^"(.*)"$/, "$1");
  return /^(https|ssh|file):\/\/\S+\.git(@\S+)?$/.test(bare) ? `git+${bare}` : expandHome(bare);
}

function isSource(text: string): boolean {
  const wheel = text.endsWith(".whl") && (isAbsolute(text) || text.startsWith("https://"));
  const clone = isAbsolute(text) && existsSync(join(text, "pyproject.toml"));
  return wheel || clone || /^git\+(https|ssh|file):\/\/\S+$/.test(text);
}
