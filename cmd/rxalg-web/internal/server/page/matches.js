// Shows whether a program would get the same matches and groups from A and from B.

import { element } from "./dom.js";
import { syntaxes } from "./syntaxes.js";
import { quoted, sliceOfBytes } from "./text.js";

// From the difference that matters most to the one that matters least.
const checks = [
  { fields: { spans: true }, title: "A search finds different matches" },
  { fields: { groups: true }, title: "The same match, but different groups" },
  { fields: { groups: true, all: true }, title: "The same first match, but later ones differ" },
];

export function haveEngines({ a, b, syntax_a, syntax_b }) {
  return a !== undefined && b !== undefined && [syntax_a, syntax_b].every((name) => syntaxes[name]?.hasEngine);
}

// Returns the reply to the first check that does not pass, or else to the last.
export async function compareMatches(pair, answer) {
  let reply;
  for (const [passed, { fields }] of checks.entries()) {
    reply = { ...(await answer({ ...pair, op: "equiv", search: true, ...fields })), passed };
    if (!reply.result) break;
  }
  const { error, ...rest } = reply;
  return error ? { ...rest, refusal: error } : reply;
}

export function renderMatches({ result, passed, refusal, witness, groups_a, groups_b }) {
  // A pattern with & or ~( ) has no engine, so there is nothing to say.
  if (refusal?.kind === "unsupported" && passed === 0) return [];
  const title = (className, text) => element("h3", { className }, text);
  if (refusal) {
    const known = ["Matches were not compared", "The same match; groups were not compared", "The same first match and groups; later ones were not compared"];
    return [title("", known[passed]), element("p", { className: "note" }, refusal.message.split("\n")[0])];
  }
  if (result) return [title("same", "The same matches and groups"), element("p", {}, "A program that searches any text gets the same from both.")];
  const side = (letter, groups) => element("p", { className: letter }, element("b", {}, letter.toUpperCase()), " ", ...describe(witness, groups, passed > 0));
  return [title("different", checks[passed].title), element("p", {}, "In ", code(witness)), side("a", groups_a), side("b", groups_b)];
}

const code = (text) => element("code", {}, quoted(text));

function describe(text, spans, withGroups) {
  if (!spans?.[0]) return ["finds nothing"];
  const place = ([start]) => ` at ${[...sliceOfBytes(text, 0, start)].length}`;
  const found = (span) => (span ? [code(sliceOfBytes(text, ...span)), place(span)] : ["unset"]);
  const groups = withGroups ? spans.slice(1).flatMap((span, i) => [`; group ${i + 1} `, ...found(span)]) : [];
  return ["finds ", ...found(spans[0]), ...groups];
}
