/** What the extension and its KWIC page say to each other. */

interface Position {
  line: number;
  character: number;
}

/** One row of the server's answer to `akaire.kwic`. */
export interface Row {
  keyword: string;
  reading: string;
  left: string;
  right: string;
  uri: string;
  range: { start: Position; end: Position };
}

export interface ToPage {
  rows: Row[];
}

export type FromPage = { type: "ready" } | { type: "jump"; row: Row; keepFocus: boolean };
