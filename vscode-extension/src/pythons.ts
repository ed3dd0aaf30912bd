/** Choosing the Python to install the server with, and saying why an installation failed. Nothing here needs VS Code. */

import { findAll } from "./executable";

/** The minor versions for which every dependency has a wheel. On a newer one, pip would have to compile MeCab. */
export const OLDEST = 11;
export const NEWEST = 14;

const MINORS = Array.from({ length: NEWEST - OLDEST + 1 }, (_, n) => NEWEST - n);
const PROBE = `import sys, sysconfig
usual = sys.maxsize > 2**32 and sysconfig.get_platform() != "win-arm64" and not sysconfig.get_config_var("Py_GIL_DISABLED")
print(sys.version_info[1] * (sys.version_info[0] == 3), usual and sys.implementation.name == "cpython")`;

/** A program and its first arguments. */
export type Python = [string, ...string[]];
export type Run = (program: string, ...args: string[]) => Promise<string>;

/** Windows' launcher knows of Pythons that are not on the PATH. Asked for one that it lacks, it may download it. */
async function* candidates(run: Run): AsyncGenerator<Python> {
  const names = ["python3", "python", ...MINORS.map((minor) => `python3.${minor}`)];
  for (const path of names.flatMap(findAll)) yield [path];
  for (const launcher of findAll("py")) {
    const listed = await run(launcher, "-0").catch(() => "");
    for (const [tag] of listed.matchAll(/-V:\S+|-3\.\S+/g)) yield [launcher, tag];
  }
}

/** The first Python that has wheels; failing that, the first that is new enough. */
export async function findPython(run: Run): Promise<Python | undefined> {
  let fallback: Python | undefined;
  for await (const python of candidates(run)) {
    // It fails if it is Python 2, or the placeholder of Windows that only opens the Store.
    const [minor = "0", isUsual] = (await run(...python, "-I", "-c", PROBE).catch(() => "")).trim().split(" ");
    if (!(Number(minor) >= OLDEST)) continue;
    if (Number(minor) <= NEWEST && isUsual === "True") return python;
    fallback ??= python;
  }
  return fallback;
}

const SIGNS = {
  venv: /ensurepip is not\s+available|No module named '?(venv|ensurepip)/,
  git: /Cannot find command 'git'/,
  disk: /No space left|not enough space|Errno 28/,
  network:
    /ConnectionError|ConnectTimeout|ProxyError|SSLError|CERTIFICATE_VERIFY|Could not resolve host|Read timed out/,
  missing: /No such file or directory: .*\.whl|file does not exist|does not appear to be a git repository/,
  wheels: /Failed (building|to build) .*(fugashi|ahocorasick|numpy|regex)|No matching distribution|Visual C\+\+|mecab/i,
};

export type Cause = keyof typeof SIGNS;

/** The earlier signs win: with no network, pip also says that no distribution matches. */
export function causeIn(output: string): Cause | undefined {
  return (Object.keys(SIGNS) as Cause[]).find((cause) => SIGNS[cause].test(output));
}
