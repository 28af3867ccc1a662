// Shows what is left of a language after each symbol of a word.

import { element, reveal } from "./dom.js";
import { counted, quoted } from "./text.js";

// A longer word is shown by its two ends.
const shownAtEachEnd = 100;

// The states of an automaton stand for its derivatives.
export function renderTrace({ a: pattern, search, text: word }, reply) {
  const isAutomaton = pattern === undefined;
  const start = isAutomaton ? "the start" : `${pattern || "ε"}${search ? ", anywhere" : ""}`;
  const steps = [{ regex: start }, ...reply.derivatives];
  const rows = steps.flatMap((step, read) => {
    if (read <= shownAtEachEnd || read >= steps.length - shownAtEachEnd) return row(step, read);
    if (read > shownAtEachEnd + 1) return [];
    const skipped = counted(steps.length - 2 * shownAtEachEnd - 1, "more symbol");
    return element("tr", {}, element("td", { colSpan: 3 }, `… ${skipped}`));
  });
  const titles = ["Read", "State", isAutomaton ? "In the automaton given" : "What is left to match"];
  const head = element("tr", {}, ...titles.map((title) => element("th", {}, title)));
  const subject = word === "" ? "The empty word" : steps.length > 40 ? "The word" : element("code", {}, quoted(word));
  return [
    element("div", { className: "scroller" }, element("table", {}, element("thead", {}, head), element("tbody", {}, ...rows))),
    element("p", { className: reply.result ? "accepted" : "rejected" }, subject, reply.result ? " is accepted" : " is rejected"),
  ];
}

function row({ symbol, regex, state }, read) {
  const made = element("tr", {},
    element("td", {}, symbol === undefined ? "" : quoted(symbol)),
    element("td", { className: "state" }),
    element("td", {}, regex ?? state ?? ""));
  made.dataset.read = read;
  return made;
}

// Names the state in each row, as far as they are known, and marks the row of a position.
export function markTrace(container, states, position) {
  for (const row of container.querySelectorAll("tr[data-read]")) {
    const read = Number(row.dataset.read);
    row.querySelector(".state").textContent = states[read] ?? "";
    row.classList.toggle("current", read === position);
    row.classList.toggle("ahead", read > position);
    if (read === position) reveal(row.closest(".scroller"), row);
  }
}
