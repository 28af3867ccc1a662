package main

import (
	"os"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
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

func TestRulesOfALexer(t *testing.T) {
	prefix := func(flags ...string) []string { return append(args("rules", "--prefix", "-"), flags...) }
	checkCommands(t, []commandCase{
		{args: prefix(), stdin: "if\niffy\n", code: 1, stdout: "line 2: shadowed by line 1: iffy\n2 rules: 1 reachable, 1 shadowed\n"},
		{args: args("rules", "-"), stdin: "if\\b\nif\n", code: 1, stderr: "use --prefix",
			stdout: "line 2: duplicate of line 1 (for want of context; see --prefix): if\n2 rules: 1 reachable, 1 duplicate\n"},
		{args: prefix("--overlaps"), stdin: "(?<=#)\\d\n1\n",
			stdout: "lines 1 and 2 overlap: both match at the start of \"1\" when it comes after \"#\"\n2 rules: 2 reachable\n"},
		{args: args("batch"), stdin: `{"op":"rules","prefix":true,"text":"(?<=#)\\d"}`,
			stdout: `{"result":true,"rules":[{"line":1,"pattern":"(?<=#)\\d","status":"reachable","witness":"0","witness_before":"#"}]}` + "\n"},
		{args: prefix("--search"), stdin: "a", code: 2, stderr: "choose one"},

		// A sticky pattern matches where the lexer is, and . takes half of a surrogate pair.
		{args: prefix("--syntax", "js"), stdin: "/a/y\n/a/\n/./\n/😀/\n", code: 1,
			stdout: "line 2: duplicate of line 1: /a/\nline 4: shadowed by line 3: /😀/\n4 rules: 2 reachable, 1 duplicate, 1 shadowed\n"},
		{args: prefix("--syntax", "pcre"), stdin: "(?i)\\b\\Ga\n\\ba\na?\\Gb\n", code: 2, stderr: `line 3: in a lexer's rule, \G is supported only at the start`,
			stdout: "line 2: shadowed by line 1: \\ba\nline 3: invalid: a?\\Gb\n3 rules: 1 reachable, 1 shadowed, 1 invalid\n"},
	})
}

func TestRulesAsWildcards(t *testing.T) {
	const list = "*.go\ncmd/*.go\n**/*.go\n"
	checkCommands(t, []commandCase{
		{args: args("rules", "--syntax", "glob", "-"), stdin: list + "a/b/{c,d}.go\n", code: 1,
			stdout: "line 4: shadowed by line 3: a/b/{c,d}.go\n4 rules: 3 reachable, 1 shadowed\n"},
		{args: args("rules", "--syntax", "fnmatch", "-"), stdin: list, code: 1,
			stdout: "line 2: shadowed by line 1: cmd/*.go\nline 3: shadowed by line 1: **/*.go\n3 rules: 1 reachable, 2 shadowed\n"},
	})
}

func TestRulesThatShareALine(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("rules", "-"), stdin: `["a", "b",` + "\n" + `"[ab]"]`, code: 1,
			stdout: "line 2: shadowed by lines 1 (column 2) and 1 (column 7): [ab]\n3 rules: 2 reachable, 1 shadowed\n"},
		{args: args("rules", "--from", "lines", "-"), stdin: "- a\n- .", stdout: "2 rules: 2 reachable\n"},
	})
	const want = `"column":17,"pattern":"a","status":"duplicate","duplicate_of":1,"by_index":[1]}],"overlaps":[{"lines":[1,1],"indices":[1,2],"witness":"a"}]`
	if got := rxalg(`{"op":"rules","key":"re","overlaps":true,"text":"re = ['(', 'a', 'a']"}`, "batch").stdout; !strings.Contains(got, want) {
		t.Errorf("got %s", got)
	}
}

func TestSharedRuleFiles(t *testing.T) {
	for _, c := range []struct {
		file  string
		flags []string
		commandCase
	}{
		{"list.yaml", nil, commandCase{code: 1, stdout: "line 2: shadowed by line 1: \\d+\n2 rules: 1 reachable, 1 shadowed\n"}},
		{"list.toml", args("--key", "regex"), commandCase{code: 1, stdout: "line 4: shadowed by line 2: \\d+\n2 rules: 1 reachable, 1 shadowed\n"}},
		{"list.toml", nil, commandCase{code: 2, stderr: `--key (the keys here: "regex")`}},
		{"list.grok", nil, commandCase{code: 2, stderr: "this is a grok file"}},
		{"lexer-lookahead.txt", args("--prefix"), commandCase{stdout: "3 rules: 3 reachable\n"}},
		{"lexer-lookahead.txt", nil, commandCase{code: 1, stderr: "--prefix",
			stdout: "line 1: empty (for want of context; see --prefix): [a-z]+(?=\\()\n3 rules: 2 reachable, 1 empty\n"}},
	} {
		path := corpus.Path(t, "cases/files/"+c.file)
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		named, piped := c.commandCase, c.commandCase
		named.args = append(args("rules", path), c.flags...)
		piped.args, piped.stdin = append(args("rules", "-"), c.flags...), string(data)
		checkCommands(t, []commandCase{named, piped})
	}
}
