package main

import "testing"

func TestSimplifyKeepsWhatAnEngineReports(t *testing.T) {
	checkCommands(t, []commandCase{
		{
			args:   args("simplify", "--search", "--groups", "--syntax", "python", `(?P<y>[0-9][0-9][0-9][0-9])-(?:(?:a|b|c))(x{1,})`),
			stdout: `(?P<y>[0-9]{4})-[abc](x+)` + "\n",
		},
		{args: args("simplify", "--spans", "--syntax", "pcre", `\[.{0,}?\]`), stdout: `\[.*?]` + "\n"},
		{args: args("simplify", "--all", "(?:ab|abc|ab)"), stdout: "ab\n"},
		{args: args("simplify", "--spans", "--syntax", "js", `/(https:|http:)[0-9]{1,}/gi`), stdout: `/https?:\d+/gi` + "\n", stderr: "add --groups"},
		{args: args("simplify", "--spans", "--syntax", "js", `[0-9][0-9]*`), stdout: `\d+` + "\n"},
		{args: args("batch"), stdin: `{"op":"simplify","groups":true,"search":true,"a":"(a{1,})(?:b)"}`, stdout: `{"regex":"(a+)b"}` + "\n"},

		{args: args("simplify", "--spans", "--syntax", "math", "a+a"), code: 2, stderr: "has no engine"},
		{args: args("simplify", "--groups", "--to", "js", "a"), code: 2, stderr: "convert writes it"},
		{args: args("simplify", "--groups", "--anchored", "a"), code: 2, stderr: "--anchored changes"},
		{args: args("simplify", "--spans", "--syntax", "posix", "--word-symbols", "ab", `a\b`), code: 2, stderr: "word symbols of its own"},
		{args: args("simplify", "--groups", "-f", "../../testdata/automata/ends-in-abb.txt"), code: 2, stderr: "an automaton has no engine"},
	})
}

func TestSimplifySaysWhenASearchFindsSomethingElse(t *testing.T) {
	checkCommands(t, []commandCase{
		{
			args: args("simplify", "--syntax", "pcre", `\[.*?\]`), stdout: `\[.*]` + "\n",
			stderr: `on "[]]" the input matches "[]", the result "[]]"; to keep that, simplify with --spans`,
		},
		{args: args("simplify", "--search", `x[0-9]+`), stdout: `x\d` + "\n", stderr: "simplify with --spans"},
		{args: args("simplify", "--syntax", "pcre", "--to", "js", `a+?`), stdout: "a+\n", stderr: "use convert"},
		{args: args("simplify", "--groups", `\[(.*?)\]`), stdout: `\[(.*)]` + "\n", stderr: "simplify with --search --groups"},

		{args: args("simplify", `\[.*?\]`), stdout: `\[.*]` + "\n"},
		{args: args("simplify", "--syntax", "pcre", `[0-9][0-9]*`), stdout: `\d+` + "\n"},
		{args: args("batch"), stdin: `{"op":"simplify","syntax":"pcre","a":"a+?"}`, stdout: `{"regex":"a+"}` + "\n"},
	})
}
