package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDecisions(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("equiv", "(a|b)*", "(a*b*)*"), stdout: "equivalent\n"},
		{args: args("equiv", "a*", "a+"), code: 1, stdout: "not equivalent: \"\" matches the first but not the second\n"},
		{args: args("equiv", "a", "a|\n"), code: 1, stdout: "not equivalent: \"\\n\" matches the second but not the first\n"},
		{args: args("equiv", "--json", "a*", "a+"), code: 1, stdout: `{"result":false,"witness":"","witness_in":"a"}` + "\n"},
		{args: args("equiv", "--search", `\d+`, `\d`), stdout: "equivalent\n", stderr: "compare with --spans"},
		{args: args("equiv", "--alphabet", "[a-c]", "[^a]", "b|c"), stdout: "equivalent\n"},
		{args: args("equiv", "--syntax", "math", "¬a", "ε+b+(a+b)(a+b)(a+b)*"), stdout: "equivalent\n"},
		{args: args("equiv", "--word-symbols", "a", "--alphabet", "a1", `a\b.`, "a1"), stdout: "equivalent\n"},
		{args: args("equiv", "--", "-?1", "1|-1"), stdout: "equivalent\n"},
		{args: args("subset", "ab", "a."), stdout: "subset\n"},
		{args: args("subset", "a.", "aa"), code: 1, stdout: "not a subset: \"ab\" matches the first but not the second\n"},
		{args: args("overlap", "a.", ".b"), stdout: "overlap: \"ab\" matches both\n"},
		{args: args("overlap", "a", "b"), code: 1, stdout: "no overlap\n"},
		{args: args("empty", `a\bb`), stdout: "empty\n"},
		{args: args("empty", "--json", `a\x00|bc`), code: 1, stdout: `{"result":false,"witness":"bc"}` + "\n"},
		{args: args("compare", "a+", "a*"), stdout: "subset\n  only the second: \"\"\n  both:            \"a\"\n"},
		{args: args("compare", "--json", "a|b", "b|c"), stdout: `{"relation":"overlapping","only_a":"a","only_b":"c","both":"b"}` + "\n"},
	})
}

func TestBadInputIsExplained(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("equiv", "a", "x(ab"), code: 2, stderr: "second operand: this ( is never closed at column 2\n  x(ab\n   ^\nAdd a )"},
		{args: args("empty", `(a)\1`), code: 2, stderr: "backreferences are not supported"},
		{args: args("empty", "a\xff"), code: 2, stderr: "invalid UTF-8 at column 2"},
		{args: args("empty", "--alphabet", "ab", "abc"), code: 2, stderr: "'c' is not in the alphabet at column 3"},
		{args: args("empty", "--alphabet", "[b-a]", "a"), code: 2, stderr: "alphabet: this range runs backwards"},
		{args: args("empty", "--syntax", "perl6", "a"), code: 2, stderr: "unknown syntax"},
		{args: args("empty", "-f", "no-such-file"), code: 2, stderr: "no-such-file: "},
		{args: args("empty", "-?1"), code: 2, stderr: "Put -- before"},
		{args: args("equiv", "a"), code: 2, stderr: "Usage: rxalg equiv A B"},
		{args: args("empty", "a", "b"), code: 2, stderr: "too many arguments"},
		{args: args("equiv", "-f", "-", "-f", "-"), code: 2, stderr: "only one operand"},
		{args: args("empty", "--max-memory", "lots", "a"), code: 2, stderr: "512MiB"},
		{args: args("equivv"), code: 2, stderr: "Did you mean"},
	})
}

func TestTrapsEarnNotes(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("empty", `\?a=1&b=2`), stdout: "empty\n", stderr: `write \& or use --syntax re2`},
		{args: args("equiv", `x|(a=1&b=2)`, "x"), stdout: "equivalent\n", stderr: `write \&`},
		{args: args("empty", "a&"), code: 2, stderr: "empty side"},
		{args: args("equiv", "a.&.b", "ab"), stdout: "equivalent\n"},
		{args: args("subset", "(a+b)*", ".*"), stdout: "subset\n", stderr: "--syntax math"},
		{args: args("subset", "a+b+", `\w+\.x|.*`), stdout: "subset\n"},
		{args: args("subset", "--syntax", "re2", "(a+b)*", ".*"), stdout: "subset\n"},
	})
}

func TestFileStandsInItsPlace(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pattern.txt")
	if err := os.WriteFile(path, []byte("a*\r\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	const no = "not a subset: \"\" matches the first but not the second\n"
	checkCommands(t, []commandCase{
		{args: args("subset", "-f", path, "a+"), code: 1, stdout: no},
		{args: args("subset", "a+", "-f", path), stdout: "subset\n"},
		{args: args("subset", "-f", path, "-f", "-"), stdin: "a+\n", code: 1, stdout: no},
	})
}

func TestOutputFileIsWholeOrUntouched(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out.txt")
	checkCommands(t, []commandCase{
		{args: args("equiv", "a", "a", "-o", path)},
		{args: args("todfa", "abcdefgh", "--max-length", "3", "-o", path), code: 3, stderr: "--max-length"},
		{args: args("equiv", "a", "a", "-o", filepath.Join(dir, "no", "such")), code: 2, stderr: "writing "},
	})
	content, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(dir); string(content) != "equivalent\n" || len(files) != 1 {
		t.Errorf("the file holds %q, among %v", content, files)
	}
}

func TestLimitsExitWithThree(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("minimize", "--max-states", "1000", "[ab]*a[ab]{40}"), code: 3, stderr: "1000 states; raise it with --max-states"},
		{args: args("todfa", "--max-states", "1000", "[ab]*a[ab]{40}"), code: 3, stderr: "--max-states"},
		{args: args("empty", "--max-states", "10", "a{20}"), code: 3, stderr: "--max-states"},
		{args: args("minimize", "--timeout", "20ms", "[ab]*a[ab]{40}"), code: 3, stderr: "time limit; allow more with --timeout"},
		{args: args("minimize", "--max-memory", "64MiB", "[ab]*a[ab]{21}"), code: 3, stderr: "64MiB; raise it with --max-memory"},
		{args: args("minimize", "((a{1000}){1000}){1000}"), code: 3, stderr: "--max-states"},
		{args: args("minimize", strings.Repeat("(", 1_000_000)), code: 3, stderr: "nesting limit of 1000"},
		{args: args("minimize", "a{99999999999999999999}"), code: 3, stderr: "limit of 100000"},
		{args: args("minimize", "a{100001}"), code: 3, stderr: "limit of 100000"},
		{args: args("minimize", "--json", "a{100000}"), stdout: `{"states":100002}` + "\n"},
		{args: args("minimize", "--json", strings.Repeat("(", 1000)+"a"+strings.Repeat(")", 1000)), stdout: `{"states":3}` + "\n"},
	})
}
