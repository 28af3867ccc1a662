// The page opens on the first.
export const examples = {
  "Ends in abb, or in bb": { syntax: "math", a: "(a+b)*abb", b: "(a*b*)*bb", word: "babb" },
  "Two ways to write a number": { a: "\\d+(\\.\\d+)?", b: "\\d*\\.?\\d+|\\d+\\.", word: "3.14" },
  "The sliding rule": { syntax: "math", a: "(ab)*a", b: "a(ba)*", word: "aba" },
  "Never aa, with and without ¬": { syntax: "math", a: "¬(Σ*aaΣ*)", b: "(b+ab)*(a+ε)", word: "abaa" },
  "A name, but not a keyword": { a: "[a-z]+&~(if|in)", b: "i[a-z]*", word: "int" },
  "One pattern in Python and in Go": { syntax_a: "python", a: "\\d+$", syntax_b: "re2", b: "\\d+$", word: "42" },
  "The same texts, but other matches": { syntax: "python", a: "in|int", b: "int|in", word: "int" },
};
