// The syntaxes that the page offers. A legend pairs signs with what they mean.
// One with an engine has matches and groups.

const programmers = [["a|b", "or"], ["a* a+ a? a{2,3}", "repeats"], [".", "any but a line break"], ["[a-z] \\d", "classes"]];
const lookaround = ["(?=…) (?<!…)", "lookaround"];

export const syntaxes = {
  ext: { label: "ext: Go, &, ~( )", hasEngine: true, legend: [...programmers, ["a&b", "and"], ["~(a)", "not"], lookaround] },
  re2: { label: "re2: Go", hasEngine: true, legend: [...programmers, ["(?i)", "any case"]] },
  math: {
    label: "math: textbook",
    legend: [["a+b", "or"], ["a* a^+ a^3", "repeats"], ["ε", "empty word"], ["∅", "no word"], ["Σ", "any symbol"], ["¬a", "not"], ["a×b", "and"], ["? . {", "plain symbols"]],
  },
  posix: { label: "posix", hasEngine: true, legend: [["a|b", "or"], ["a* a+ a? a{2,3}", "repeats"], [".", "any symbol"], ["[a-z] [[:digit:]]", "classes"]] },
  pcre: { label: "pcre", hasEngine: true, legend: [...programmers, lookaround, ["/…/i", "flags"]] },
  js: { label: "js: JavaScript", hasEngine: true, legend: [...programmers, lookaround, ["/…/iu", "flags"]] },
  python: { label: "python", hasEngine: true, legend: [...programmers, lookaround, ["(?i)", "any case"]] },
  java: { label: "java", hasEngine: true, legend: [...programmers, ["[a-z&&[^e]]", "in both classes"], lookaround] },
  glob: { label: "glob: paths", legend: [["*", "any text but /"], ["?", "one symbol but /"], ["**", "any folders"], ["[a-z]", "a class"], ["{a,b}", "or"]] },
  fnmatch: { label: "fnmatch: wildcards", legend: [["*", "any text"], ["?", "any symbol"], ["[a-z] [!a-z]", "classes"]] },
};

export const engines = Object.keys(syntaxes).filter((name) => syntaxes[name].hasEngine);
