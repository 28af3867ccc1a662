// Keeps the question in the address. It goes after the #, which no server sees.

const blank = {
  a: "", syntax_a: "ext", automaton_a: "", file_a: "",
  b: "", syntax_b: "ext", automaton_b: "", file_b: "",
  alphabet: "", labels: "", search: false, show_dead: false, word: "",
};

// Returns a whole question from some of its fields. "syntax" stands for both syntaxes.
export function completed({ syntax = "ext", ...fields }) {
  return { ...blank, syntax_a: syntax, syntax_b: syntax, ...fields };
}

// Returns the question in the address, or null if there is none.
export function fromAddress() {
  const given = [...new URLSearchParams(location.hash.slice(1))].filter(([name]) => Object.hasOwn(blank, name) || name === "syntax");
  const typed = given.map(([name, value]) => [name, typeof blank[name] === "boolean" ? value === "true" : value]);
  return given.length > 0 ? completed(Object.fromEntries(typed)) : null;
}

export function toAddress(question) {
  // "a" is always there, so that a blank question is not taken for none.
  const fields = Object.entries(question).filter(([name, value]) => name === "a" || value !== blank[name]);
  history.replaceState(null, "", `#${new URLSearchParams(fields)}`);
}
