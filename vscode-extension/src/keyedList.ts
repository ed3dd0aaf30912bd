/** A list whose items are picked by typing their keys. */

import { type Disposable, type QuickPickItem, window } from "vscode";

export interface Keyed extends QuickPickItem {
  key: string;
}

/** What an input method makes of these keys. */
const KANA: Partial<Record<string, string>> = { あ: "a", え: "e", う: "u" };

/** It stays open between questions, so that a key which comes too early cannot land in the text. */
export class KeyedList implements Disposable {
  private readonly list = Object.assign(window.createQuickPick<Keyed>(), { ignoreFocusOut: true });
  private answer?: (key?: string) => void;
  private isEscaped = false;
  private isSetAside = false;

  constructor() {
    this.list.onDidChangeValue((typed) => {
      if (!typed) return;
      this.list.value = "";
      const key = KANA[typed] ?? typed.normalize("NFKC").toLowerCase();
      if (this.list.items.some((item) => item.key === key)) this.settle(key);
    });
    this.list.onDidAccept(() => {
      const [item] = this.list.selectedItems;
      if (item) this.settle(item.key);
    });
    this.list.onDidHide(() => {
      if (this.isSetAside) return;
      this.isEscaped = true;
      this.settle();
    });
  }

  /** Undefined once the writer has closed the list. */
  async pick<Item extends Keyed>(items: Item[], title: string, placeholder: string): Promise<Item | undefined> {
    if (this.isEscaped) return undefined;
    this.list.items = items.map((item) => ({ ...item, label: `${item.key}\u2003${item.label}` }));
    Object.assign(this.list, { title, placeholder, busy: false }).show();
    this.isSetAside = false;
    const key = await new Promise<string | undefined>((resolve) => (this.answer = resolve));
    return items.find((item) => item.key === key);
  }

  /** Another question is about to take its place, until the next `pick`. */
  setAside(): void {
    this.isSetAside = true;
  }

  dispose(): void {
    this.list.dispose();
  }

  private settle(key?: string): void {
    this.list.busy = true;
    this.answer?.(key);
  }
}
