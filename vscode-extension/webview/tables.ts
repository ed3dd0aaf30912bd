/** The page of tables. A row that speaks of a place in the text leads there. */

import type { FromTables, Place, Tables } from "../src/messages";

const host = acquireVsCodeApi();

function send(message: FromTables): void {
  host.postMessage(message);
}

function linkTo(place: Place, row: HTMLElement): void {
  row.tabIndex = 0;
  row.onclick = () => {
    send({ type: "jump", place });
  };
  row.onkeydown = (event) => {
    if (event.key === "Enter") row.click();
  };
}

function drawn({ title, columns, rows, locations }: Tables["tables"][number]): HTMLElement {
  const table = document.createElement("table");
  table.createCaption().textContent = title;
  const heading = table.createTHead().insertRow();
  columns.forEach((column, index) => {
    const cell = heading.appendChild(document.createElement("th"));
    cell.textContent = column;
    cell.className = typeof rows[0]?.[index];
  });
  const body = table.createTBody();
  rows.forEach((values, index) => {
    const row = body.insertRow();
    for (const value of values) {
      const cell = row.insertCell();
      const text = (cell.textContent = String(value ?? ""));
      cell.className = text.length > 14 ? "long" : typeof value;
    }
    const place = locations[index];
    if (place) linkTo(place, row);
  });
  return table;
}

window.addEventListener("message", (event: MessageEvent<Tables>) => {
  const main = document.querySelector("main");
  main?.setAttribute("lang", event.data.language);
  main?.replaceChildren(...event.data.tables.map(drawn));
  window.scrollTo(0, 0);
});
send({ type: "ready" });
