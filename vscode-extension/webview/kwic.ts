/** The KWIC page. Only the rows in sight exist as elements, so a book scrolls like a memo. */

import type { FromPage, Row, ToPage } from "../src/messages";

const ROW_HEIGHT = 24;

const host = acquireVsCodeApi();
const filter = document.getElementById("filter") as HTMLInputElement;
const count = document.getElementById("count") as HTMLOutputElement;
const list = document.getElementById("list") as HTMLDivElement;
const canvas = document.getElementById("rows") as HTMLDivElement;

let all: Row[] = [];
let shown: Row[] = [];
let selected = 0;

function send(message: FromPage): void {
  host.postMessage(message);
}

/** Case, width and the choice of kana do not matter to the filter. */
function folded(text: string): string {
  const toHiragana = (kana: string) => String.fromCharCode(kana.charCodeAt(0) - 0x60);
  return text.normalize("NFKC").toLowerCase().replace(/[ァ-ヶ]/g, toHiragana);
}

function applyFilter(): void {
  const query = folded(filter.value.trim());
  shown = query ? all.filter((row) => row.reading.includes(query) || folded(row.keyword).includes(query)) : all;
  count.value = `${shown.length} / ${all.length}`;
  canvas.style.height = `${shown.length * ROW_HEIGHT}px`;
}

function cell(name: string, text: string): HTMLElement {
  const element = document.createElement("span");
  element.className = name;
  element.appendChild(document.createElement("bdi")).textContent = text;
  return element;
}

function rowElement(row: Row, index: number): HTMLElement {
  const element = document.createElement("div");
  const opensGroup = shown[index - 1]?.reading !== row.reading;
  element.id = `row-${index}`;
  element.className = opensGroup ? "row first" : "row";
  element.role = "option";
  element.ariaSelected = String(index === selected);
  element.ariaPosInSet = String(index + 1);
  element.ariaSetSize = String(shown.length);
  element.style.top = `${index * ROW_HEIGHT}px`;
  element.style.height = element.style.lineHeight = `${ROW_HEIGHT}px`;
  const context = cell("after", row.right);
  context.prepend(cell("keyword", row.keyword));
  element.append(cell("reading", row.reading), cell("before", row.left), context);
  element.append(cell("line", String(row.range.start.line + 1)));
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

function jump(keepFocus: boolean): void {
  const row = shown[selected];
  if (row) send({ type: "jump", row, keepFocus });
}

/** Show new rows, keeping the selected word selected and where it was on the screen. */
function receive(rows: Row[]): void {
  const before = selected;
  const word = shown[before]?.keyword;
  const isWord = (row: Row) => row.keyword === word;
  const occurrence = shown.slice(0, before).filter(isWord).length;
  all = rows;
  applyFilter();
  const places = shown.flatMap((row, index) => (isWord(row) ? [index] : []));
  selected = places[occurrence] ?? places.at(-1) ?? Math.max(0, Math.min(before, shown.length - 1));
  if (list.scrollTop > 0) list.scrollTop += (selected - before) * ROW_HEIGHT;
  draw();
}

function press(event: KeyboardEvent): void {
  if (event.isComposing) return; // Arrows and Enter belong to the input method while it converts.
  const inList = event.target === list;
  const page = Math.floor(list.clientHeight / ROW_HEIGHT);
  const steps: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
  const step = (inList ? { ...steps, Home: -Infinity, End: Infinity } : steps)[event.key];
  if (step !== undefined) {
    list.focus();
    select(selected + step);
  } else if (event.key === "Enter") jump(false);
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
  select(Math.floor((event.clientY - canvas.getBoundingClientRect().top) / ROW_HEIGHT));
  jump(false);
});
list.addEventListener("scroll", draw);
window.addEventListener("resize", draw);
window.addEventListener("keydown", press);
window.addEventListener("message", (event: MessageEvent<ToPage>) => {
  receive(event.data.rows);
});
filter.focus();
send({ type: "ready" });
