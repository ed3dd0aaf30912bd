/** The extension's settings. */

import { ConfigurationTarget, workspace } from "vscode";

/** Those that have a control of their own, and the same name in akaire.toml. */
const CONTROLS = ["sensitivity", "preset", "messages"];

export function setting(name: string): unknown {
  return workspace.getConfiguration("akaire").get(name);
}

/** What the server takes. A control that is left alone says nothing, so that it cannot override a preset. */
export function serverOptions(): object {
  const configuration = workspace.getConfiguration("akaire");
  const isChanged = (name: string) => setting(name) !== configuration.inspect(name)?.defaultValue;
  const controls = Object.fromEntries(CONTROLS.filter(isChanged).map((name) => [name, setting(name)]));
  return { settings: { ...controls, ...(setting("settings") as object) }, typingPause: setting("typingPause") };
}

/** In the workspace's settings if they decide it, and else in the user's. */
export async function toggle(): Promise<void> {
  const configuration = workspace.getConfiguration("akaire");
  const isWorkspaces = configuration.inspect("enable")?.workspaceValue !== undefined;
  const target = isWorkspaces ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  await configuration.update("enable", !setting("enable"), target);
}
