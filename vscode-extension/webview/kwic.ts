/** The KWIC page. Only the rows in sight exist as elements, so a book scrolls like a memo. */

import type { FromKwic, Row, ToKwic } from "../src/messages";
import { cells } from "./kwicRow";

const ROW_HEIGHT = 24;

const host = acquireVsCodeApi();
const filter = document.getElementById("filter") as HTMLInputElement;
const count = document.getElementById("count") as HTMLOutputElement;
const notice = document.getElementById("notice") as HTMLParagraphElement;
const list = document.getElementById("list") as HTMLDivElement;
const canvas = document.getElementById("rows") as HTMLDivElement;
const menus = [...document.querySelectorAll("select")];

let view: ToKwic = { rows: [], versions: {}, query: {} };
let shown: Row[] = [];
let selected = 0;
let awaitingFocus: HTMLElement | undefined;

function send(message: FromKwic): void {
  host.postMessage(message);
}

/** Now, or when the page next has the focus: the writer may have gone back to the text while it loaded. */
function focusInTurn(element: HTMLElement | undefined): void {
  awaitingFocus = document.hasFocus() ? undefined : element;
  if (!awaitingFocus) element?.focus();
}

/** Case, width and the choice of kana do not matter to the filter. */
function folded(text: string): string {
  const toHiragana = (kana: string) => String.fromCharCode(kana.charCodeAt(0) - 0x60);
  return text.normalize("NFKC").toLowerCase().replace(/[ァ-ヶ]/g, toHiragana);
}

function applyFilter(): void {
  const query = folded(filter.value.trim());
  const all = view.rows;
  // A group stays whole, so that a word's other spellings show too. Each distinct keyword is folded once.
  const groups = new Set<string>();
  const tried = new Set<string>();
  for (const { keyword, reading, group } of query ? all : []) {
    if (tried.has(keyword + group)) continue;
    tried.add(keyword + group);
    if (group.includes(query) || reading.includes(query) || folded(keyword).includes(query)) groups.add(group);
  }
  shown = query ? all.filter((row) => groups.has(row.group)) : all;
  count.value = `${shown.length} / ${all.length}`;
  canvas.style.height = `${shown.length * ROW_HEIGHT}px`;
}

function rowElement(row: Row, index: number): HTMLElement {
  const element = document.createElement("div");
  const opensGroup = shown[index - 1]?.group !== row.group;
  element.id = `row-${index}`;
  element.className = ["row", ...(opensGroup ? ["first"] : []), ...(row.marks ?? [])].join(" ");
  element.role = "option";
  element.ariaSelected = String(index === selected);
  element.ariaPosInSet = String(index + 1);
  element.ariaSetSize = String(shown.length);
  element.style.top = `${index * ROW_HEIGHT}px`;
  element.style.height = element.style.lineHeight = `${ROW_HEIGHT}px`;
  element.append(...cells(row, view.query.scope === "workspace"));
  return element;
}

function draw(): void {
  const first = Math.floor(list.scrollTop / ROW_HEIGHT);
  const inSight = shown.slice(first, first + Math.ceil(list.clientHeight / ROW_HEIGHT) + 1);
  canvas.replaceChildren(...inSight.map((row, offset) => rowElement(row, first + offset)));
  list.setAttribute("aria-activedescendant", `row-${selected}`);
}

function select(index: number): void {
  selected = Math.max(0, Math.min(index, shown.length - 1));
  const top = selected * ROW_HEIGHT;
  list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
  draw();
}

function indexAt(event: MouseEvent): number {
  return Math.floor((event.clientY - canvas.getBoundingClientRect().top) / ROW_HEIGHT);
}

function jump(keepFocus: boolean): void {
  const row = shown[selected];
  if (row) send({ type: "jump", place: row, keepFocus });
}

function edit(): void {
  const row = shown[selected];
  if (row) send({ type: "edit", chosen: { row, query: view.query, versions: view.versions } });
}

function reveal(index: number): void {
  filter.value = "";
  applyFilter();
  list.scrollTop = index * ROW_HEIGHT - list.clientHeight / 2;
  focusInTurn(list);
  select(index);
}

/** Show new rows, keeping the selected word selected and where it was on the screen. */
function receive(next: ToKwic): void {
  const before = selected;
  const word = shown[before]?.keyword;
  const isWord = (row: Row) => row.keyword === word;
  const occurrence = shown.slice(0, before).filter(isWord).length;
  view = next;
  notice.textContent = next.notice ?? "";
  for (const menu of menus) menu.value = next.query[menu.name] ?? menu.options[0]?.value ?? "";
  document.body.classList.toggle("workspace", next.query.scope === "workspace");
  if (typeof next.selected === "number") {
    reveal(next.selected);
    return;
  }
  applyFilter();
  const places = shown.flatMap((row, index) => (isWord(row) ? [index] : []));
  selected = places[occurrence] ?? places.at(-1) ?? Math.max(0, Math.min(before, shown.length - 1));
  if (list.scrollTop > 0) list.scrollTop += (selected - before) * ROW_HEIGHT;
  draw();
}

function press(event: KeyboardEvent): void {
  if (event.isComposing) return; // Arrows and Enter belong to the input method while it converts.
  if (event.target instanceof HTMLSelectElement || event.target instanceof HTMLButtonElement) return;
  const inList = event.target === list;
  const page = Math.floor(list.clientHeight / ROW_HEIGHT);
  const steps: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
  const step = (inList ? { ...steps, Home: -Infinity, End: Infinity } : steps)[event.key];
  if (step !== undefined) {
    list.focus();
    select(selected + step);
  } else if (event.key === "Enter") jump(false);
  else if (event.key === "F2") edit();
  else if (inList && event.key === " ") jump(true);
  else if (inList && (event.key === "/" || event.key === "Escape")) filter.focus();
  else return;
  event.preventDefault();
}

filter.addEventListener("input", () => {
  applyFilter();
  select(0);
});
canvas.addEventListener("click", (event) => {
  select(indexAt(event));
  jump(false);
});
canvas.addEventListener("contextmenu", (event) => {
  event.preventDefault();
  select(indexAt(event));
  edit();
});
document.getElementById("query")?.addEventListener("change", () => {
  send({ type: "query", query: Object.fromEntries(menus.map((menu) => [menu.name, menu.value])) });
});
document.getElementById("edit")?.addEventListener("click", edit);
document.getElementById("export")?.addEventListener("click", () => {
  send({ type: "export" });
});
list.addEventListener("scroll", draw);
window.addEventListener("resize", draw);
window.addEventListener("keydown", press);
window.addEventListener("message", (event: MessageEvent<ToKwic>) => {
  receive(event.data);
});
window.addEventListener("focus", () => {
  focusInTurn(awaitingFocus);
});
focusInTurn(filter);
send({ type: "ready" });
