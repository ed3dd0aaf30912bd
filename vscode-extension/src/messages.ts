/** What the server answers, and what the extension and its pages say to each other. */

interface Position {
  line: number;
  character: number;
}

export interface Ranged {
  range: { start: Position; end: Position };
}

export interface Place extends Ranged {
  uri: string;
}

/** A file in the server's answer to `akaire.check`. */
export interface CheckedFile {
  uri: string;
  diagnostics: { data: { doubt: boolean } }[];
}

interface Call {
  command: string;
  argument: Record<string, unknown>;
}

/** What a key does about a finding: edits of its document, or a command of the server's and its opposite. */
export interface Choice {
  key: string;
  title: string;
  edits?: (Ranged & { newText: string })[];
  command?: Call;
  undo?: Call;
}

/** The server's answer to `akaire.reviewStep`. */
export interface ReviewStep {
  left: number;
  finding: (Ranged & { code: string; message: string }) | null;
  choices: Choice[];
}

/** Its offsets count code points of the row's left context, keyword and right context together. */
export interface Finding {
  start: number;
  end: number;
  severity: string;
  message: string;
}

/** One row of the server's answer to `akaire.kwic`. */
export interface Row extends Place {
  keyword: string;
  reading: string;
  left: string;
  right: string;
  group: string;
  marks?: string[];
  findings?: Finding[];
  level?: number;
}

export interface Rows {
  rows: Row[];
  /** Of each text, so that an edit through these rows is refused once one has changed. */
  versions: Record<string, string>;
  total?: number;
  selected?: number | null;
}

/** The options of `akaire.kwic`, by name. */
export type Query = Record<string, string>;

export interface ToKwic extends Rows {
  query: Query;
  /** Why there are no rows. */
  notice?: string;
}

export interface Chosen {
  row: Row;
  query: Query;
  versions: Rows["versions"];
}

export type FromKwic =
  | { type: "ready" }
  | { type: "query"; query: Query }
  | { type: "jump"; place: Place; keepFocus: boolean }
  | { type: "edit"; chosen: Chosen }
  | { type: "export" };

export interface Tables {
  tables: { title: string; columns: string[]; rows: (string | number | null)[][]; locations: Place[] }[];
  /** That of the text, by which the page chooses its fonts. */
  language: string;
}

export type FromTables = { type: "ready" } | { type: "jump"; place: Place };
