package main

import "testing"

func TestDialects(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("equiv", "--syntax-a", "js", "--syntax-b", "re2", "/./u", "."), code: 1,
			stdout: "not equivalent: \"\\r\" matches the second but not the first\n"},
		{args: args("equiv", "--syntax-a", "pcre", "--syntax-b", "python", "/a b/xi", "(?ix) A B"), stdout: "equivalent\n"},
		// Half of a symbol is no whole text, but a search finds it.
		{args: args("empty", "--syntax", "js", `\uDE00`), stdout: "empty\n"},
		{args: args("equiv", "--search", "--syntax", "js", `\uD83D`, `/[\u{1F400}-\u{1F7FF}]/u`), stdout: "equivalent\n", stderr: "--spans"},
		{args: args("equiv", "--search", "--syntax", "js", "/a/y", "^a"), stdout: "equivalent\n"},
		{args: args("empty", "--syntax", "js", `\pL`), code: 1, stdout: "not empty: \"pL\" matches\n", stderr: "plain letter\n  \\pL\n  ^^"},
		{args: args("empty", `a\Z`), code: 2, stderr: "reads with --syntax pcre, python or java"},
		{args: args("empty", `a\cup\epsilon`), code: 2, stderr: "reads with --syntax math"},
		{args: args("match", "--syntax", "math", "--alphabet", "a^λ", "a^*λ", "a^^λ"), stdout: "match\t\"a^^λ\"\n"},
		{args: args("equiv", "--syntax", "math", "--alphabet", "{0, 1}", "Σ^2", "{0,1}{0,1}"), stdout: "equivalent\n"},
		{args: args("empty", "--syntax", "math", "a^n b^n"), code: 2, stderr: "variable"},
		{args: args("equiv", "--syntax", "posix", "--search", "--word-symbols", "[0-9A-Za-z_]", `é\<a`, "éa"), stdout: "equivalent\n"},
		{args: args("toregex", "--syntax", "glob", "a?"), stdout: "a[^/]\n", stderr: "written in re2"},
		{args: args("toregex", "--to", "fnmatch", "a"), code: 2, stderr: "only read"},
		{args: args("empty", "--syntax", "python", `(a)\1`), code: 2, stderr: "  (a)\\1\n     ^^\n"},
	})
}
