package main

import (
	"strings"
	"testing"
)

func TestRules(t *testing.T) {
	const hard = "(b{101})+&(b{103})+&(b{107})+\n"
	rules := func(flags ...string) []string { return append(args("rules", "-"), flags...) }
	checkCommands(t, []commandCase{
		{args: rules(), stdout: "0 rules\n"},
		{args: rules(), stdin: "a[0-4]\n\na[5-9]\na\\d\na\\bb\na[0-3]|a4", code: 1, stdout: `line 4: shadowed by lines 1 and 3: a\d
line 5: empty: a\bb
line 6: duplicate of line 1: a[0-3]|a4
5 rules: 2 reachable, 1 empty, 1 duplicate, 1 shadowed
`},
		{args: rules(), stdin: "a\na \n a\n \n", stdout: "4 rules: 4 reachable\n", stderr: "line 4 is read as a pattern"},
		{args: rules("--overlaps"), stdin: "ab\na.\nb\n", stdout: "lines 1 and 2 overlap: \"ab\" matches both\n3 rules: 3 reachable\n"},
		{args: rules("--overlaps"), stdin: "a\nb\n", stdout: "2 rules: 2 reachable; no two overlap\n"},
		{args: rules("--search"), stdin: "^b\nab\nb\nbc\n", code: 1, stdout: "line 4: shadowed by line 3: bc\n4 rules: 3 reachable, 1 shadowed\n"},
		{args: rules("--syntax", "math"), stdin: "a\nΣ\nb\n", code: 1, stdout: "line 3: shadowed by line 2: b\n3 rules: 2 reachable, 1 shadowed\n"},
		{args: rules("--alphabet", "ab"), stdin: "a\nb\n.\n", code: 1, stdout: "line 3: shadowed by lines 1 and 2: .\n3 rules: 2 reachable, 1 shadowed\n"},
		{args: rules(), stdin: "# x\n#[0-9]\n", stdout: "2 rules: 2 reachable\n", stderr: "line 1 is read as a pattern"},
		{args: rules("--comment", "#"), stdin: "# (\na\n", stdout: "1 rule: 1 reachable\n"},
		{args: rules(), stdin: "x\na=1&b=2\n", code: 1, stdout: "line 2: empty: a=1&b=2\n2 rules: 1 reachable, 1 empty\n", stderr: "line 2: & is intersection"},

		// Files as editors save them.
		{args: rules(), stdin: "\xff\xfea\x00\r\x00\n\x00a\x00", code: 1, stdout: "line 2: duplicate of line 1: a\n2 rules: 1 reachable, 1 duplicate\n"},
		{args: rules(), stdin: "\xe9\r\na\r\n", code: 2, stdout: "line 1: invalid: \\xE9\n2 rules: 1 reachable, 1 invalid\n", stderr: "line 1: the line is not valid UTF-8"},
		{args: rules("--encoding", "latin1"), stdin: "\\xE9\n\xe9\n", code: 1, stdout: "line 2: duplicate of line 1: é\n2 rules: 1 reachable, 1 duplicate\n"},

		// Bad input comes before a no, and a no before a limit.
		{args: rules(), stdin: "a\n(\na\n", code: 2, stderr: "stdin: line 2: this ( is never closed",
			stdout: "line 2: invalid: (\nline 3: duplicate of line 1: a\n3 rules: 1 reachable, 1 duplicate, 1 invalid\n"},
		{args: rules("--max-states", "50"), stdin: hard + "a\n", code: 3, stderr: "line 1: no answer within the limit of 50 states",
			stdout: "line 1: undecided: " + hard + "2 rules: 1 reachable, 1 undecided\n"},
		{args: rules("--max-states", "50"), stdin: hard + "a\na\n", code: 1, stderr: "line 1: no answer",
			stdout: "line 1: undecided: " + hard + "line 3: duplicate of line 2: a\n3 rules: 1 reachable, 1 duplicate, 1 undecided\n"},
		{args: rules("--overlaps", "--max-states", "500"), stdin: "(b{101})+\n(b{103})+\n", code: 3, stderr: "lines 1 and 2: no answer",
			stdout: "lines 1 and 2: overlap undecided\n2 rules: 2 reachable\n"},
		{args: args("rules"), code: 2, stderr: "rules needs one file"},
		{args: rules("--syntax", "perl6"), stdin: "a", code: 2, stderr: "perl6"},
	})
}

func TestRulesAsJSON(t *testing.T) {
	const want = `{"result":false,"rules":[{"line":1,"pattern":"a?","status":"reachable","witness":""},` +
		`{"line":2,"pattern":"a","status":"shadowed","shadowed_by":[1]}],"overlaps":[{"lines":[1,2],"witness":"a"}]}` + "\n"
	checkCommands(t, []commandCase{
		{args: args("rules", "--json", "--overlaps", "-"), stdin: "a?\na\n", code: 1, stdout: want},
		{args: args("batch"), stdin: `{"op":"rules","text":"a?\na","overlaps":true}`, stdout: want},
	})
	got := rxalg(`{"op":"rules","text":"a\n(a)\\1"}`, "batch").stdout
	if !strings.HasPrefix(got, `{"rules":`) || !strings.Contains(got, `"status":"invalid","error":{"kind":"unsupported"`) {
		t.Errorf("a bad line must leave no result: got %s", got)
	}
}
