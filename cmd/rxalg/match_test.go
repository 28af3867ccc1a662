package main

import (
	"bufio"
	"encoding/json"
	"io"
	"runtime"
	"strconv"
	"strings"
	"testing"
)

func TestMatchTextsAndLines(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("match", "ab*", "a", "abb"), stdout: "match\t\"a\"\nmatch\t\"abb\"\n"},
		{args: args("match", "ab*", "b", "a"), code: exitNo, stdout: "no match\t\"b\"\nmatch\t\"a\"\n"},
		{args: args("match", "a*"), stdin: "a\r\n\naa", stdout: "match\t\"a\"\nmatch\t\"\"\nmatch\t\"aa\"\n"},
		{args: args("match", "a*"), stdin: "a\r\r\n", code: exitNo, stdout: "no match\t\"a\\r\"\n"},
		{args: args("match", "a*")},
		{args: args("match", "--groups", `(.)(\x{FFFD}+)`), stdin: "é\xe2\x82\n", stdout: "match\t\"é\\xe2\\x82\"\t(0,4)(0,2)(2,4)\t1=\"é\" 2=\"\\xe2\\x82\"\n"},
		{args: args("match", "--groups", "--search", `(?P<n>\d)(x)?`, "a1"), stdout: "match\t\"a1\"\t(1,2)(1,2)(?,?)\t0=\"1\" n=\"1\"\n"},
		{args: args("match", "--policy", "preorder", "--search", "(a*?)a", "aaa"), stdout: "match\t\"aaa\"\t(0,1)(0,0)\t0=\"a\" 1=\"\"\n"},
		{args: args("match", "--policy", "preorder", "a*?", "a"), stdout: "match\t\"a\"\t(0,1)\n", stderr: "only in a group of its own"},
		{args: args("match", "--groups", "(?=(a))(.)", "a"), stdout: "match\t\"a\"\t(0,1)(?,?)(0,1)\t1=unreported 2=\"a\"\n", stderr: "are not reported"},
		{args: args("match", "--syntax", "math", "¬a"), stdin: "z\n", stdout: "match\t\"z\"\n"},
		{args: args("match", "--syntax", "math", "--alphabet", "ab", "¬a", "z"), code: exitNo, stdout: "no match\t\"z\"\n"},
		{args: args("match", "--syntax", "js", "--search", "-f", "-", "😀"), stdin: `\uDE00`, stdout: "match\t\"😀\"\n"},
		{args: args("match", "--policy", "perl", "a", "a"), code: exitInput, stderr: "choose one of posix, preorder, postorder"},
		{args: args("match", "-f", "-"), stdin: "a", code: exitInput, stderr: "both the pattern and the texts"},
		{args: args("match", "(a", "a"), code: exitInput, stderr: "(a"},
		{args: args("match", "--max-memory", "1MiB", "a*"), stdin: "a\n" + strings.Repeat("a", 1<<20), code: exitLimit, stdout: "match\t\"a\"\n", stderr: "line 2 is too long"},
	})
}

func TestMatchAnswersInJSONAsBatchDoes(t *testing.T) {
	for _, c := range []struct{ pattern, text, want string }{
		{"(a*)(a*)a", "aa", `{"result":true,"groups":[[0,2],[0,1],[1,1]]}`},
		{"(a*?)(a*?)a", "aa", `{"result":true,"groups":[[0,2],[0,0],[0,1]]}`},
		{"é|(b)", "é", `{"result":true,"groups":[[0,2],null]}`},
		{"a*", "", `{"result":true,"groups":[[0,0]]}`},
		{"(?P<x>a)(b)", "ab", `{"result":true,"groups":[[0,2],[0,1],[1,2]],"names":["","x",""]}`},
		{"(?P<x>a)", "b", `{"result":false}`},
	} {
		question, _ := json.Marshal(map[string]string{"op": "match", "a": c.pattern, "text": c.text})
		for _, got := range []outcome{rxalg(string(question), "batch"), rxalg("", "match", "--json", c.pattern, c.text), rxalg(c.text+"\n", "match", "--json", c.pattern)} {
			if got.stdout != c.want+"\n" {
				t.Errorf("%s on %q: got %+v, want %s", c.pattern, c.text, got, c.want)
			}
		}
	}
}

func TestMatchWithAnAutomaton(t *testing.T) {
	automaton := rxalg("", "minimize", "--format", "json", "--alphabet", "abc", "abc*|b").stdout
	checkCommands(t, []commandCase{
		{args: args("match", "-f", "-", "abcc", "abz"), stdin: automaton, code: exitNo, stdout: "match\t\"abcc\"\nno match\t\"abz\"\n"},
		{args: args("match", "--json", "--search", "-f", "-", "zaabccb", "acb", "ac"), stdin: automaton, code: exitNo,
			stdout: `{"result":true,"groups":[[2,6]]}` + "\n" + `{"result":true,"groups":[[2,3]]}` + "\n" + `{"result":false}` + "\n"},
		{args: args("todfa", "--groups", "-f", "-"), stdin: automaton, code: exitInput, stderr: "an automaton has no groups"},
	})
}

func TestMatchTakesAVeryLongLine(t *testing.T) {
	const length = 3<<20 - 2 // so that the CR and the LF fall in different reads
	got := rxalg(strings.Repeat("a", length)+"b\r\nb\n", "match", "--json", "a*(b)")
	n, next := strconv.Itoa(length), strconv.Itoa(length+1)
	if want := `{"result":true,"groups":[[0,` + next + `],[` + n + `,` + next + `]]}` + "\n" + `{"result":true,"groups":[[0,1],[0,1]]}` + "\n"; got.stdout != want {
		t.Errorf("got %+v, want %s", got, want)
	}
}

func TestMatchAnswersEachLineBeforeTheNextComes(t *testing.T) {
	stdin, questions := io.Pipe()
	answers, stdout := io.Pipe()
	code := make(chan int)
	go func() { code <- run(args("match", "a"), stdin, stdout, io.Discard) }()
	reader := bufio.NewReader(answers)
	for range 2 {
		_, _ = io.WriteString(questions, "a\n") // a failure shows in the answer
		if line, err := reader.ReadString('\n'); line != "match\t\"a\"\n" {
			t.Fatalf("got %q, %v", line, err)
		}
	}
	if questions.Close(); <-code != exitYes {
		t.Error("not every line matched")
	}
}

func TestMatchAllocatesNothingForALine(t *testing.T) {
	const lines = 100_000
	input := strings.Repeat("user=é1 x\nnone\n", lines/2)
	for _, flag := range []string{"--search", "--groups", "--json"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		code := run(args("match", "--search", flag, `user=(\S+)`), strings.NewReader(input), io.Discard, io.Discard)
		if runtime.ReadMemStats(&after); code != exitNo || after.Mallocs-before.Mallocs > lines/4 {
			t.Errorf("%s: exit %d after %d allocations", flag, code, after.Mallocs-before.Mallocs)
		}
	}
}

func TestDeriveWithGroupsShowsTheBanksOfExample29(t *testing.T) {
	got := rxalg("", "derive", "--groups", "--steps", "--syntax", "math", "(a*)(a*)a", "aa")
	const want = `  r2 = ∂_a(r1) = μ₁a*⌋¹⌊²a*⌋³a + μ₂a*⌋³a + μ₃
    μ₁μ⁰[0]a*⌋¹⌊²a*⌋³a gives μ₁ = [0 -1 -1 -1]
    μ₁μ⁰[0]μ¹[1]μ²[1]a*⌋³a gives μ₂ = [0 1 1 -1]
    μ₁μ⁰[0]μ¹[1]μ²[1]μ³[1] gives μ₃ = [0 1 1 1]
    μ₂μ⁰[0]μ¹[0]μ²[0]a*⌋³a is pruned: a better term covers it
    μ₂μ⁰[0]μ¹[0]μ²[0]μ³[1] is pruned: a better term covers it
`
	if !strings.Contains(got.stdout, want) {
		t.Errorf("got %+v", got)
	}
}

func TestTaggedConstructions(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("derive", "--groups", "--json", "(a)", "a"),
			stdout: `{"result":true,"regex":"μ₁⌋¹","derivatives":[{"symbol":"a","regex":"μ₁⌋¹","nullable":true}],"groups":[[0,1],[0,1]],"banks":[[[0,-1]],[[0,-1]]]}` + "\n"},
		{args: args("derive", "--groups", "--alphabet", "a", "(a)", "b"), stdout: "r0 = μ₁a⌋¹\nr1 = ∂_b(r0) = ∅\nν(r1) = ∅, so \"b\" does not match\n"},
		{args: args("todfa", "--groups", "--json", "--alphabet", "a", "(a*)"),
			stdout: `{"states":1,"pairs":[1],"initial":["μ₁μ⁰[p]"],"table":[{"regex":"μ₁a*⌋¹","edges":[{"symbols":"a","to":0}],"accept":1,"final":["μ₁μ¹[p]"]}]}` + "\n"},
		{args: args("todfa", "--groups", "--format", "dot", `(")`), stdout: `digraph {
  rankdir=LR;
  start [shape=point];
  start -> q0 [label="μ₁μ⁰[p]"];
  q0 [label="q0", peripheries=1];
  q0 -> q2 [label="\""];
  q2 [label="q2\nμ₁μ¹[p]\naccept μ₁", peripheries=2];
}
`},
		{args: args("todfa", "--groups", "--format", "jflap", "(a)"), code: exitInput, stderr: "table, json or dot"},
		{args: args("todfa", "--groups", "--max-states", "10", "(a{20})"), code: exitLimit, stderr: "--max-states"},
	})
}
