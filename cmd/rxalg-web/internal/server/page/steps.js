// Shows the working of an algorithm.

import { element } from "./dom.js";
import { counted } from "./text.js";

const mostShown = 1000;

// The kinds of step that explain the step before them.
const details = new Set(["assertion", "pruned", "rule", "simplify", "splitter"]);

export function renderSteps(steps) {
  const working = element("div", { className: "steps scroller" });
  for (const { kind, text } of steps.slice(0, mostShown)) {
    if (kind === "row") addRow(working, text);
    else if (kind === "heading") working.append(element("h4", {}, text));
    else working.append(element("p", { className: details.has(kind) ? "detail" : "" }, text));
  }
  if (steps.length > mostShown) {
    working.append(element("div", { className: "note" }, `The LaTeX has ${counted(steps.length - mostShown, "more step")}.`));
  }
  return working;
}

// Two spaces part the cells of a row. Only the last, an expression, can hold more.
function addRow(working, text) {
  const cells = text.split("  ");
  const table = working.lastElementChild;
  if (table?.localName !== "table") {
    working.append(element("table", {}, element("tr", {}, ...cells.map((cell) => element("th", {}, cell)))));
    return;
  }
  const last = cells.splice(table.rows[0].cells.length - 1).join("  ");
  table.append(element("tr", {}, ...[...cells, last].map((cell) => element("td", {}, cell))));
}
