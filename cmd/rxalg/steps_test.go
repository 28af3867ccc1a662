package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDerive(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("derive", "--syntax", "math", "ab*", "abb"), stdout: "∂_a(ab*) = b*\n∂_b(b*) = b*\n∂_b(b*) = b*\nν(b*) = ε, so abb matches\n"},
		{args: args("derive", "--syntax", "math", "a", ""), stdout: "ν(a) = ∅, so ε does not match\n"},
		{args: args("derive", "--to", "math", "a?b", "b"), stdout: "∂_b((ε+a)b) = ε\nν(ε) = ε, so b matches\n"},
		{args: args("derive", "--syntax", "math", "--alphabet", "a", "¬a", "b"),
			stdout: "∂_b(¬a) = ∅, since the symbol is outside the alphabet\nν(∅) = ∅, so b does not match\n"},
		{args: args("derive", ".x", "\t"), stdout: "∂_\\t(.x) = x\nν(x) = ∅, so \"\\t\" does not match\n"},
		{args: args("derive", "a"), code: 2, stderr: "needs a word"},
		{args: args("derive", "--to", "re2", "~(a)", "a"), code: 2, stderr: "cannot write complement"},
		{args: args("derive", "--max-length", "3", "abcd", "a"), code: 3, stderr: "--max-length"},
		{args: args("todfa", "--steps", "--max-states", "9", "a{20}"), code: 3, stderr: "--max-states"},
		{args: args("todfa", "--steps", "--max-memory", "1MiB", "[ab]*a[ab]{8}"), code: 3, stderr: "--max-memory"},
	})
}

func checkHas(t *testing.T, got outcome, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if got.code != 0 || !strings.Contains(got.stdout, part) {
			t.Errorf("no %q in %+v", part, got)
		}
	}
}

func TestStepsFollowThePaper(t *testing.T) {
	steps := func(command string, rest ...string) outcome {
		return rxalg("", append(args(command, "--steps", "--syntax", "math", "--alphabet", "abc"), rest...)...)
	}
	// Example 15.
	checkHas(t, steps("todfa", "ab*"), "∂_a(q0) = b* = q1, a new state\n", "∂_[bc](q0) = ∅ = q2, a new state\n", "∂_b(b*) = ∂_b(b)b* = εb* = b*")
	// Example 16.
	checkHas(t, steps("todfa", "(a+ab+b)*"), "∂_a((a+ab+b)*) = ∂_a(a+ab+b)(a+ab+b)* = (ε+b)(a+ab+b)*\n")
	checkHas(t, steps("minimize", "(a+ab+b)*"), "{q0, q1} becomes the new q0")
	checkHas(t, steps("minimize", "(a+b)*abb"), "bb is accepted from {q1} and rejected from {q0, q2}\n    on b, {q1} moves into {q3}")
	checkHas(t, steps("derive", "(a*)*+∅*+ε*+¬¬b", "a"), "(r*)* ≃ r*", "∅* ≃ ε", "ε* ≃ ε", "¬¬r ≃ r", "r+r ≃ r")
}

func TestStepsAddToTheAnswer(t *testing.T) {
	for _, command := range [][]string{{"derive", "a*b|<c", "ab"}, {"todfa", `\ba*b|<c`}, {"minimize", "a*a*|<c"}} {
		plain := strings.TrimSuffix(rxalg("", append(command, "--json")...).stdout, "}\n")
		worked := rxalg("", append(command, "--json", "--latex")...).stdout
		var answer struct {
			Steps []struct{ Kind, Text string }
			LaTeX string
		}
		if err := json.Unmarshal([]byte(worked), &answer); err != nil || !strings.HasPrefix(worked, plain+`,"steps":[{`) {
			t.Fatalf("%q: %v; %s does not extend %s", command, err, worked, plain)
		}
		text := rxalg("", append(command, "--steps")...).stdout
		for _, step := range answer.Steps {
			if !strings.Contains(strings.Join(strings.Fields(text), " "), strings.Join(strings.Fields(step.Text), " ")) {
				t.Errorf("%q: the text lacks %+v", command, step)
			}
		}
		if lines := strings.SplitAfter(rxalg("", command...).stdout, "\n"); !strings.HasSuffix(text, lines[len(lines)-2]) {
			t.Errorf("%q: the steps do not end with the answer:\n%s", command, text)
		}
		path := filepath.Join(t.TempDir(), "steps.tex")
		rxalg("", append(command, "--steps", "-o", path)...)
		if tex, err := os.ReadFile(path); err != nil || string(tex) != answer.LaTeX || !strings.HasPrefix(answer.LaTeX, `\documentclass`) {
			t.Errorf("%q: %v; wrote %s", command, err, tex)
		}
	}
}

func TestAutomataAsOperands(t *testing.T) {
	// Even numbers of a, where "again" repeats "even" and nothing leads to "lost".
	const table = "state a b\n->* even odd again\nodd even odd\n* again odd even\nlost even even\n"
	ask := func(command string, rest ...string) outcome {
		return rxalg(table, append(args(command, "-f", "-"), rest...)...)
	}
	checkHas(t, ask("derive", "ab"), "δ(even, a) = odd\nδ(odd, b) = odd\nodd rejects, so \"ab\" does not match\n")
	checkHas(t, ask("derive", "--json", "b"), `{"result":true,"state":"again","derivatives":[{"symbol":"b","state":"again","nullable":true}]`)
	checkHas(t, ask("derive", "--steps", "--alphabet", "ab", "ac"), "  δ(even, a) = odd\n\nc is outside the alphabet")
	checkHas(t, ask("todfa", "--steps"), "no derivatives to take")
	checkHas(t, ask("minimize", "--steps"), "{even, again} becomes the new q0", "{lost} is dropped")
	checkHas(t, ask("words", "--length", "2"), "aa\nbb\n")
	checkHas(t, ask("words", "--only", "a", "-n", "3"), "\"\"\naa\naaaa\n")
	checkHas(t, ask("count", "--length", "10"), "512\n")
	checkHas(t, ask("sample", "--length", "1"), "b\n")
	checkHas(t, ask("pump"), "minimum pumping length: 2\n")
	checkHas(t, ask("pump", "aba"), `y = "b"`)
}
