package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func savedAs(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestFilesAreReadAsMeant(t *testing.T) {
	unmarked := savedAs(t, "net.dot", "digraph { 1 [shape=doublecircle]; 0 -> 1 [label=a]; 1 -> 0 [label=b] }")
	marked := savedAs(t, "ref.att", "0 1 b\n1 0 a\n0\n")
	oneBit := savedAs(t, "one.mata", "@NFA-bits\n%Initial q0\n%Final q1\nq0 a2 q1\n")
	twoBits := savedAs(t, "two.mata", "@NFA-bits\n%Initial q0\n%Final q1\nq0 a2 & a1 q1\nq0 a2 & !a1 q1\n")
	const same = "equivalent\n"
	checkCommands(t, []commandCase{
		{args: args("equiv", "-f", unmarked, "a(ba)*"), stdout: same, stderr: "state 0"},
		{args: args("equiv", "--start", "1", "-f", unmarked, "(ba)*"), stdout: same},
		{args: args("equiv", "--start", "1", "-f", unmarked, "-f", marked), stdout: same, stderr: "marks its own start"},
		{args: args("equiv", "--start", "1,0", "-f", unmarked, "-f", marked), stdout: same},
		{args: args("empty", "--start", "7", "-f", unmarked), code: 2, stderr: "no state has that name"},
		{args: args("empty", "--start", "7", "a"), code: 2, stderr: "there is none"},
		{args: args("equiv", "-f", oneBit, "-f", twoBits), stdout: same, stderr: "from a1"},
		{args: args("equiv", "-f", savedAs(t, "empty-word.att", "0\n"), ""), stdout: same},
		{args: args("equiv", "-f", savedAs(t, "digit.txt", "0\n"), "0"), stdout: same},
		{args: args("equiv", "--syntax", "math", "-f", "-", "a(a+b)*"), stdin: "X = aY\nY = ΣY + ε", stdout: same, stderr: "any symbol"},
		{args: args("equiv", "-f", "-", "X = a"), stdin: "X = a", stdout: same, stderr: "--from equations"},
		{args: args("equiv", "--from", "equations", "-f", "-", "a"), stdin: "X = a", stdout: same},
		{args: args("empty", "-f", "-"), stdin: "\x7fELF\x02\x01\x00\x00\xb0", code: 2, stderr: "binary"},
		{args: args("empty", "-f", "-"), stdin: "a\x00\x01b", code: 2, stderr: "binary"},
		{args: args("empty", "-f", savedAs(t, "list.json", "[1,2,3]")), code: 2, stderr: "not an automaton"},
		{args: args("equiv", "-f", "-", "S: a | b"), stdin: "S: a | b", stdout: same, stderr: "a rule of a grammar"},
		{args: args("empty", "--syntax", "math", "--alphabet", "[z-a]", "a"), code: 2, stderr: "rxalg: alphabet"},
		{args: args("empty", "-f", "-"), stdin: `{"name": "rxalg"}`, code: 2, stderr: "not an automaton"},
	})
}

func TestEquationsAreReadBack(t *testing.T) {
	const pattern = `.\d\s\w[ ]ε[😀-😎][\]\\nrt]Σ\n\x01ɛA\+\|=#/,;"'\{\}\$\^λ·<\.\(∅q1`
	checkReadBack := func(operand []string, flags ...string) {
		t.Helper()
		system := rxalg("", append(append(args("equations"), flags...), operand...)...)
		if got := rxalg(system.stdout, append(args("equiv", "-f", "-"), operand...)...); got.code != 0 || system.code != 0 {
			t.Errorf("%q %q: %s%s%s for\n%s", operand, flags, system.stderr, got.stdout, got.stderr, system.stdout)
		}
	}
	for _, to := range strings.Fields("ext re2 math posix pcre js python java") {
		checkReadBack(args(pattern), "--to", to)
		checkReadBack(args(`[\\nrt]+\.`), "--to", to)
		checkReadBack(args("--alphabet", "ab.+", "(ab)*"), "--to", to)
	}
	for _, syntax := range strings.Fields("posix pcre js python java") {
		checkReadBack(args("--syntax", syntax, `\w.[0-9]\s`))
		checkReadBack(args("--syntax", syntax, `\w.[0-9]\s`), "--to", syntax)
	}
	for _, automaton := range []string{
		"A B a\n->A B A a\n*B A,B - -\n->a a - B",
		"0 1 0\n0 1 1\n1 0 <eps>\n1 10 1\n10 10 0\n10",
		"\\\" … U a ²\n->S \"x y\" a S S -\n*\"x y\" - - - - S\na a - a a -",
		"a ε\n->\"x y\" {p,q} eps\n*{p,q} ∅ -\n∅ eps -\neps - {p,q}",
	} {
		for _, to := range []string{"ext", "math"} {
			checkReadBack(args("-f", savedAs(t, "automaton.txt", automaton)), "--to", to)
		}
	}
}
