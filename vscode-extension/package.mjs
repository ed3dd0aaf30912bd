/** Packs akaire.vsix into `--folder`; with `--server FOLDER`, also akaire-PLATFORM.vsix, which holds that server. */

import { cp, mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";

const FILES = ["package.json", "package.nls.json", "package.nls.ja.json", "LICENSE", "dist", "l10n", "media"];
const PICTURES = ["vscode.png", "vscode-review.png", "kwic.png"];

const { values } = parseArgs({ options: { folder: { type: "string", default: "." }, server: { type: "string" } } });
const { GITHUB_SERVER_URL, GITHUB_REPOSITORY, GITHUB_SHA } = process.env;
const published = GITHUB_REPOSITORY && `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}/raw/${GITHUB_SHA}/`;

/** VS Code shows a picture on an extension's page only from the web, so a build that is on no host leaves it out. */
function page(readme) {
  return readme.replace(/^(!\[.*\]\()\.\.\/(.*\n)/gm, published ? `$1${published}$2` : "");
}

const stage = await mkdtemp(join(tmpdir(), "akaire-"));
const options = { cwd: stage, dependencies: false, allowMissingRepository: true };
try {
  for (const name of FILES) await cp(name, join(stage, name), { recursive: true });
  for (const name of PICTURES) await cp(join("../docs/images", name), join(stage, "media", name));
  await writeFile(join(stage, "README.md"), page(await readFile("README.md", "utf8")));
  await writeFile(join(stage, ".vscodeignore"), "");
  await createVSIX({ ...options, packagePath: resolve(values.folder, "akaire.vsix") });
  if (values.server) {
    // A .vsix cannot hold a link.
    await cp(values.server, join(stage, "server"), { recursive: true, dereference: true });
    await cp("../NOTICE", join(stage, "NOTICE"));
    const target = `${process.platform}-${process.arch}`;
    const packagePath = resolve(values.folder, `akaire-${target}.vsix`);
    // The search for secrets has just gone through our own files, and would read the dictionary as text.
    await createVSIX({ ...options, target, packagePath, allowPackageAllSecrets: true, allowPackageEnvFile: true });
  }
} finally {
  await rm(stage, { recursive: true, force: true });
}
