/** Finding programs without ever looking in the workspace, which may be somebody else's. */

import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

const WINDOWS = process.platform === "win32";

/** The absolute path of a program given by name or by absolute path; a relative path finds nothing. */
export function findExecutable(program: string): string | undefined {
  const path = expandHome(program);
  if (/[\\/]/.test(path)) {
    return isAbsolute(path) ? [path, fileName(path)].find(isExecutable) : undefined;
  }
  // pipx and uv install to ~/.local/bin, which an editor started from the desktop often lacks in its PATH.
  const folders = [...(process.env.PATH ?? "").split(delimiter), join(homedir(), ".local", "bin")];
  return folders
    .filter((folder) => isAbsolute(folder))
    .map((folder) => join(folder, fileName(path)))
    .find(isExecutable);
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
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
