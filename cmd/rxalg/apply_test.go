package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestApplyGivesTheLanguageOfEachOperation(t *testing.T) {
	const endsInABB = "../../testdata/automata/ends-in-abb.txt"
	for _, c := range []struct {
		args []string
		want string
	}{
		{args("union", "ab", "c+"), "ab|c+"},
		{args("intersect", "[ab]*a[ab]{24}", "[ab]*b"), "[ab]*a[ab]{23}b"},
		{args("minus", "[a-c]+", ".*b.*"), "[ac]+"},
		{args("minus", "[ab]*", "-f", endsInABB), "[ab]*&~([ab]*abb)"},
		{args("complement", "a*"), "(?s).*[^a].*"},
		{args("complement", "--alphabet", "ab", "a*"), "[ab]*b[ab]*"},
		{args("complement", "-f", endsInABB), "[ab]*&~([ab]*abb)"},
		{args("concat", "-f", endsInABB, "c"), "[ab]*abbc"},
		{args("star", "ab|c"), "(ab|c)*"},
		{args("reverse", "[ab]{24}a[ab]*"), "[ab]*a[ab]{24}"},
		{args("-f", endsInABB, "reverse"), "bba[ab]*"},
		{args("prefixes", `\d{2}-x`), `|\d|\d\d|\d\d-|\d\d-x`},
		{args("prefixes", `ab[^\s\S]`), `[^\s\S]`},
		{args("prefixes", "--", `(?=.*c)[ab]+`), `[^\s\S]`},
		{args("suffixes", "--max-states", "50000", "(a?){3000}"), "a{0,3000}"},
		{args("suffixes", "abc"), "|c|bc|abc"},
		{args("left-quotient", "foo(bar)+", "fo+"), "o?(bar)+"},
		{args("right-quotient", "-f", endsInABB, "b+"), "[ab]*ab?"},
		// An assertion sees the word of its own operand, and not its neighbour.
		{args("concat", "^a$", `\bb`), "ab"},
		{args("concat", "a(?=b)", "b"), `[^\s\S]`},
		{args("star", `\ba\b`), "a*"},
		{args("reverse", `a(?=b)b|c$|(?<=x)y`), "ba|c"},
		{args("intersect", "--search", "--anchored", "a", "b"), "(?s).*(a.*b|b.*a).*"},
	} {
		pattern := rxalg("", append(args("apply"), c.args...)...)
		text := strings.TrimSuffix(pattern.stdout, "\n")
		if verdict := rxalg("", "equiv", "--syntax-a", "re2", "--", text, c.want); pattern.code != 0 || verdict.code != 0 {
			t.Errorf("apply %q gives %+v, which is %s", c.args, pattern, verdict.stdout+verdict.stderr)
		}
		automaton := rxalg("", append(args("apply", "--format", "json"), c.args...)...)
		if verdict := rxalg(automaton.stdout, "equiv", "-f", "-", "--", c.want); automaton.code != 0 || verdict.code != 0 {
			t.Errorf("apply --format json %q gives %+v, which is %s", c.args, automaton, verdict.stdout+verdict.stderr)
		}
	}
}

func TestApplyWritesAFileAsAnAutomaton(t *testing.T) {
	for _, name := range []string{"out.jff", "out.mata", "out"} {
		path := filepath.Join(t.TempDir(), name)
		checkCommands(t, []commandCase{
			{args: args("apply", "reverse", "-o", path, "ab*")},
			{args: args("toregex", "-f", path), stdout: "b*a\n"},
		})
	}
}

func TestApplyCommand(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("apply", "complement", "--syntax", "math", "a*b(a+b)*"), stdout: "a*\n"},
		{args: args("apply", "union", "--json", "a", "b"), stdout: `{"regex":"a|b"}` + "\n"},
		{args: args("apply", "reverse", "--syntax", "glob", "--format", "grammar", "a"), stdout: "q0 -> a q1\nq1 -> ε\n"},
		{args: args("apply", "complement", "--search", "a"), stdout: "[^a]*\n", stderr: "add --anchored"},
		{args: args("batch"), stdin: `{"op":"apply","operation":"left-quotient","a":"ab+","b":"ab"}`, stdout: `{"regex":"b*"}` + "\n"},
		{args: args("apply"), code: 2, stderr: "needs an operation"},
		{args: args("apply", "invert", "a"), code: 2, stderr: `unknown operation "invert"`},
		{args: args("apply", "concat", "a"), code: 2, stderr: "needs 2 operand"},
		{args: args("apply", "star", "a", "b"), code: 2, stderr: "too many arguments"},
		{args: args("apply", "complement", "--max-states", "1000", "[ab]*a[ab]{24}"), code: 3, stderr: "--max-states"},
	})
	for question, want := range map[string]string{
		`{"op":"apply","operation":"star","a":"a","b":"b"}`:                                 `takes one operand`,
		`{"op":"apply","operation":"union","a":"a"}`:                                        `needs the field`,
		`{"op":"apply","operation":"reverse","format":"json","a":"[ab]{24}a[ab]*"}`:         `the result is an NFA`,
		`{"op":"apply","operation":"prefixes","syntax":"python","to":"js","a":"(?P<x>ab)"}`: `"regex"`,
	} {
		if got := rxalg(question, "batch"); !strings.Contains(got.stdout, want) {
			t.Errorf("%s gives %+v, want %s in it", question, got, want)
		}
	}
}
