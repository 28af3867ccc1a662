package main

import (
	"strings"
	"testing"
)

func TestEquivComparesWhatEnginesReport(t *testing.T) {
	no := func(phrase string, list ...string) commandCase {
		return commandCase{args: append(args("equiv"), list...), code: 1, stdout: "not equivalent: " + phrase + "\n"}
	}
	checkCommands(t, []commandCase{
		no(`on "<>>" the first matches "<>" with 1="", the second "<>>" with 1=">"`, "--search", "--groups", "--syntax", "python", "<(.*?)>", "<(.*)>"),
		no(`on "int" the first matches "in", the second "int"`, "--spans", "in|int", "int|in"),
		no(`on "a" the first matches "a", the second nothing`, "--spans", "a", "b"),
		no(`on "ab" the first matches "ab" with 1 unset, the second "ab" with 1="a"`, "--groups", "--syntax-a", "js", "--syntax-b", "pcre", "(?:(a)|b)*", "(?:(a)|b)*"),
		no(`on "aa" the first matches "aa" with 1="a" at 0, the second "aa" with 1="a" at 1`, "--groups", "(a)a", "a(a)"),
		no(`on "a", after 1 match that is the same, the first matches "" at 1, the second nothing`, "--all", "--syntax-a", "js", "--syntax-b", "re2", "a*", "a*"),
		{args: args("equiv", "--groups", "in|int", "int|in"), stdout: "equivalent\n"},
		{args: args("equiv", "--spans", "(a)+", "(a+)"), stdout: "equivalent\n"},
		{args: args("equiv", "--groups", "--json", "(a)(b)?", "ab?"), code: 1, stdout: `{"result":false,"witness":"a","groups_a":[[0,1],[0,1],null],"groups_b":[[0,1]]}` + "\n"},
		{args: args("equiv", "--groups", "(?P<x>a)", "(a)"), stdout: "equivalent\n", stderr: `group 1 is named "x" in the first, and has no name in the second`},
		{args: args("equiv", "--spans", "(?P<x>a)", "(a)"), stdout: "equivalent\n"},
		{args: args("equiv", "--spans", "--max-states", "5", "a{20}", "a{19}[a]?"), code: 3, stderr: "--max-states"},
	})
}

func TestWhatHasNoEngineIsUnsupported(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("equiv", "--groups", "--syntax", "math", "a", "a"), code: 2, stderr: "math has no engine"},
		{args: args("equiv", "--spans", "a", "x(a&a)"), code: 2, stderr: "second operand: no engine reports matches and groups for an intersection or a complement at column 3"},
		{args: args("equiv", "--all", "~(a)", "a"), code: 2, stderr: "first operand: no engine"},
		{args: args("equiv", "--groups", "a", "(?=(a))a"), code: 2, stderr: "second operand: groups within a lookaround cannot be compared"},
		{args: args("equiv", "--spans", "-f", "-", "a"), stdin: "0 1 a\n1\n", code: 2, stderr: "an automaton has no engine"},
		{args: args("match", "--policy", "engine", "a&a", "a"), code: 2, stderr: "no engine"},
	})
	for _, flag := range []string{"--spans", "--groups", "--all"} {
		if got := rxalg("", "equiv", "--json", flag, "--syntax", "math", "a", "a"); !strings.Contains(got.stdout, `"kind":"unsupported"`) {
			t.Errorf("%s: got %+v", flag, got)
		}
	}
}

func TestEquivalentLanguagesEarnANoteWhereProgramsDiffer(t *testing.T) {
	noted := func(note string, list ...string) commandCase {
		return commandCase{args: append(args("equiv"), list...), stdout: "equivalent\n", stderr: note}
	}
	const order = `a search finds different matches: on "int" the first matches "in", the second "int"; compare with --spans`
	checkCommands(t, []commandCase{
		noted(order, "--search", "in|int", "int|in"),
		noted(order, "--syntax", "js", "in|int", "int|in"),
		noted(order, "--syntax-b", "posix", "in|int", "in|int"),
		noted(`the groups differ: on "aa" the first matches "aa" with 1="a", the second "aa" with 1="aa"; compare with --groups`, "--syntax", "re2", "(a)+", "(a+)"),
		noted("compare with --search --groups", "--search", "(a)+", "(a+)"),
		noted("ran out of its budget; decide it with --spans", "--syntax", "re2", "a{60000}", "a{59999}a"),
		noted("groups within a lookaround cannot be compared", "--syntax", "pcre", "(?=(a))a", "(a)"),
		noted("", "in|int", "int|in"),
		noted("", "--syntax", "re2", "(a)+", "a+"),
		noted("", "--syntax", "re2", `(\d\d)-(\d)`, `([0-9]{2})-(\d)`),
		noted("", "--syntax", "math", "--search", "a+ab", "ab+a"),
		noted("", "--syntax", "glob", "{a,ab}", "{ab,a}"),
		{args: args("equiv", `\d+(\.\d+)?`, `\d+\.?\d*`), code: 1, stdout: "not equivalent: \"0.\" matches the second but not the first\n"},
	})
}

func TestLookaroundThatNeedsContextEarnsANote(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("empty", `(?<=#)\d+`), stdout: "empty\n", stderr: `with --search it has a match in "#0"`},
		{args: args("match", `\w+(?=\()`, "f("), code: 1, stdout: "no match\t\"f(\"\n", stderr: "--search"},
		{args: args("match", "--search", `\w+(?=\()`, "f("), stdout: "match\t\"f(\"\n"},
		{args: args("empty", `(?=a)b`), stdout: "empty\n"},
		{args: args("match", `(?=a)\w+`, "ab"), stdout: "match\t\"ab\"\n"},
	})
}

func TestMatchAsTheEngineDoes(t *testing.T) {
	for _, c := range []struct{ syntax, pattern, text, want string }{
		{"ext", "in|int", "int", "(0,2)"},
		{"re2", "<(.*?)>", "<a><b>", "(0,3)(1,2)"},
		{"posix", "in|int", "int", "(0,3)"},
		{"re2", "(a*)*", "a", "(0,1)(0,1)"},
		{"pcre", "(a*)*", "a", "(0,1)(1,1)"},
		{"js", "(a*)*", "b", "(0,0)(?,?)"},
		{"js", "(?:(a)|b)*", "ab", "(0,2)(?,?)"},
		{"pcre", "(|a){0,2}b", "ab", "(0,2)(0,1)"},
		{"python", "(|a){0,2}b", "ab", "(0,2)(1,1)"},
		{"python", "(|a){2}b", "ab", "(0,2)(0,1)"},
		{"java", "(|a){2}b", "ab", "(0,2)(1,1)"},
		{"pcre", `(?=.*(\d))(\w+)`, "ab1", "(0,3)(2,3)(0,3)"},
		{"js", `(?<=(\d+)(\d+))$`, "1053", "(4,4)(0,1)(1,4)"},
		{"pcre", `(a*)*+b`, "aab", "(0,3)(2,2)"},
		{"pcre", `(a|ab){1,3}+b`, "aab", "(0,3)(1,2)"},
	} {
		got := rxalg("", "match", "--search", "--policy", "engine", "--syntax", c.syntax, c.pattern, c.text)
		if fields := strings.Fields(got.stdout); len(fields) < 3 || fields[2] != c.want || got.stderr != "" {
			t.Errorf("%+v: got %+v", c, got)
		}
	}
}

func TestGroupsThatMayMisleadEarnANote(t *testing.T) {
	const posix = "match\t\"ab\"\t(0,2)(0,2)(2,2)\t1=\"ab\" 2=\"\"\n"
	checkCommands(t, []commandCase{
		{args: args("match", "--groups", "(a|ab)(b?)", "ab"), stdout: posix, stderr: `Go "ab" with 1="a" 2="b"; use --policy engine`},
		{args: args("match", "--policy", "posix", "(a|ab)(b?)", "ab"), stdout: posix},
		{args: args("match", "--groups", "--syntax", "posix", "(a|ab)(b?)", "ab"), stdout: posix},
		{args: args("match", "--groups", "--syntax", "math", "(a+ab)(b+ε)", "ab"), stdout: posix},
		{args: args("match", "--groups", "(ab|a)(b?)", "ab"), stdout: posix},
		{args: args("match", "--policy", "engine", "--syntax", "python", "(?:(a)|b)*+", "a"), stdout: "match\t\"a\"\t(0,1)(0,1)\t1=\"a\"\n", stderr: "Python can leave in these groups"},
		{args: args("equiv", "--groups", "--syntax", "java", "(?>(a))b|ac", "(a)b|ac"), stdout: "equivalent\n", stderr: "Java can leave in these groups"},
	})
	if got := rxalg("", "match", "--json", "--policy", "engine", "--syntax", "java", "(?>(b*?)*)", ""); !strings.Contains(got.stdout, "[[0,0],[0,0]]") {
		t.Errorf("got %+v", got)
	}
	// A difference that only a text past the budget shows.
	lines := strings.Repeat("a\n", 200_000) + "ab\n"
	if got := rxalg(lines, "match", "--groups", "(a|ab)(b?)"); strings.Count(got.stderr, "\n") != 1 || !strings.Contains(got.stderr, "ran out of its budget") {
		t.Errorf("got the notes %q", got.stderr)
	}
	if got := rxalg(lines, "match", "--groups", "(a)(b?)"); got.stderr != "" {
		t.Errorf("got the notes %q", got.stderr)
	}
}
