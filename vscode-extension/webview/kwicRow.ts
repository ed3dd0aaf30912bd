/** One row of the KWIC page. */

import type { Finding, Row } from "../src/messages";

const SIGNS: Partial<Record<string, string>> = { variant: "≈", homophone: "=" };

function cell(name: string, ...content: (string | Node)[]): HTMLElement {
  const element = document.createElement("span");
  element.className = name;
  element.appendChild(document.createElement("bdi")).append(...content);
  return element;
}

/** A part of the row that begins `start` code points into it, cut at the edges of its findings. */
function underlined(characters: string[], start: number, findings: Finding[]): (string | Node)[] {
  const inside = findings.flatMap((finding) => [finding.start - start, finding.end - start]);
  const edges = [...new Set([0, ...inside.filter((at) => at > 0 && at < characters.length)])].sort((a, b) => a - b);
  return edges.map((edge, index) => {
    const text = characters.slice(edge, edges[index + 1]).join("");
    const finding = findings.find((one) => one.start <= start + edge && start + edge < one.end);
    if (!finding) return text;
    const line = document.createElement("u");
    line.className = finding.severity;
    line.title = finding.message;
    line.textContent = text;
    return line;
  });
}

function place({ uri, range }: Row, withFile: boolean): string {
  const file = withFile ? `${decodeURIComponent(uri.slice(uri.lastIndexOf("/") + 1))}:` : "";
  return `${file}${range.start.line + 1}`;
}

export function cells(row: Row, withFile: boolean): HTMLElement[] {
  const [left, keyword, right] = [Array.from(row.left), Array.from(row.keyword), Array.from(row.right)];
  const findings = row.findings ?? [];
  const after = cell("after", ...underlined(right, left.length + keyword.length, findings));
  after.prepend(cell("keyword", ...underlined(keyword, left.length, findings)));
  const signs = row.marks?.map((mark) => SIGNS[mark]).join("") ?? "";
  return [
    cell("reading", row.group),
    cell("signs", `${signs}${row.level ?? ""}`),
    cell("before", ...underlined(left, 0, findings)),
    after,
    cell("line", place(row, withFile)),
  ];
}
