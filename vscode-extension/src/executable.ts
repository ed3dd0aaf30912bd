/** Finding programs without ever looking in the workspace, which may be somebody else's. */

import { accessSync, constants, lstatSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

const WINDOWS = process.platform === "win32";

/** The absolute path of a program given by name or by absolute path; a relative path finds nothing. */
export function findExecutable(program: string): string | undefined {
  const path = expandHome(program);
  if (/[\\/]/.test(path)) {
    return isAbsolute(path) ? [path, fileName(path)].find(isExecutable) : undefined;
  }
  return findAll(path)[0];
}

/** Every program of that name, in the order of the PATH. */
export function findAll(name: string): string[] {
  const folders = new Set([...(process.env.PATH ?? "").split(delimiter), ...usualFolders()]);
  return [...folders]
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, fileName(name)))
    .filter(isExecutable);
}

/** Where pipx, uv, Homebrew and Windows' installers put programs. An editor's PATH often lacks them. */
function usualFolders(): string[] {
  const local = process.env.LOCALAPPDATA ?? "";
  const system = WINDOWS
    ? [
        join(local, "Microsoft", "WindowsApps"),
        join(local, "Python", "bin"),
        join(local, "Programs", "Python", "Launcher"),
      ]
    : process.platform === "darwin"
      ? ["/opt/homebrew/bin", "/usr/local/bin"]
      : [];
  return [join(homedir(), ".local", "bin"), ...system];
}

/** Where a Python virtual environment keeps a program. */
export function inEnvironment(environment: string, program: string): string {
  return join(environment, WINDOWS ? "Scripts" : "bin", fileName(program));
}

export function expandHome(path: string): string {
  return /^~[\\/]/.test(path) ? join(homedir(), path.slice(2)) : path;
}

function fileName(program: string): string {
  return WINDOWS && !program.endsWith(".exe") ? `${program}.exe` : program;
}

function isExecutable(path: string): boolean {
  try {
    // The Store and Python's install manager provide app execution aliases: they run, but `stat` gives EACCES.
    if (WINDOWS) return !lstatSync(path).isDirectory();
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
