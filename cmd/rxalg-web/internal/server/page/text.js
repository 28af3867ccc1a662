// Spells words, and the messages of the server, for a reader.

import { button, element } from "./dom.js";

const escapes = { "\n": "\\n", "\r": "\\r", "\t": "\\t", '"': '\\"', "\\": "\\\\", " ": " " };

// Quotes a word, with escapes for what cannot be seen.
export function quoted(word) {
  const spell = (symbol) => escapes[symbol] ?? `\\u{${symbol.codePointAt(0).toString(16)}}`;
  return `"${word.replace(/["\\\p{C}\p{Z}]/gu, spell)}"`;
}

// The server counts places in bytes of UTF-8.
export function sliceOfBytes(text, from, to) {
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(new TextEncoder().encode(text).subarray(from, to));
}

export function counted(n, noun) {
  return `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
}

// A message may hold two lines for a terminal: the pattern, and ^ under a part of it.
const underlining = /\n( {2}.*\n +\^+)(?:\n|$)/;

export function withoutUnderlining(message) {
  return message.replace(underlining, "\n").trim();
}

// Shows a note or an error, with the page's controls in place of the command's flags.
// With choose, each value that it suggests for --syntax or --labels is a button that
// calls choose("syntax", value) or choose("labels", value).
export function remark(className, message, choose) {
  const sentence = message.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1));
  const parts = sentence.split(underlining).flatMap((part, i) => {
    if (i % 2 === 1) return element("pre", {}, part);
    const prose = part
      .replace(/ simplify with --spans$/, " take “Same groups”")
      .replace(/ --search\b(?! --)/, " “Match anywhere in the text”")
      .replace(/ --alphabet\b/, " the alphabet");
    return choose ? withButtons(prose, choose) : prose;
  });
  return element("div", { className }, ...parts);
}

function withButtons(text, choose) {
  return text.split(/(--(?:syntax|labels) \w+(?:(?:, \w+)* or (?!--)\w+)?)/).flatMap((part, i) => {
    if (i % 2 === 0) return part;
    const [, flag, values] = /--(\w+) (.*)/.exec(part);
    const choices = values.split(/(, | or )/).map((value, j) => (j % 2 === 1 ? value : button(value, () => choose(flag, value), { className: "link" })));
    return [flag === "syntax" ? "the syntax " : "the reading ", ...choices];
  });
}

export function notesOf(reply, choose) {
  return (reply.notes ?? []).map((note) => remark("note", note, choose));
}

// A limit is not the reader's fault, and is not shown as one.
export function errorOf({ error }) {
  return remark(error.kind === "limit" ? "note limit" : "error", error.message);
}
