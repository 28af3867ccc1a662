package main

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"
	"unicode"
)

func TestWords(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("words", "b*|a", "--limit", "4"), stdout: "\"\"\na\nb\nbb\n"},
		{args: args("words", "gr[ea]y"), stdout: "gray\ngrey\n"},
		{args: args("words", "a*", "--limit", "0")},
		{args: args("words", `a\bb`)},
		{args: args("words", "a*b*", "--length", "2", "--all"), stdout: "aa\nab\nbb\n"},
		{args: args("words", `\x1b| a|a b|"|\\`), stdout: "\"\\x1b\"\n\"\\\"\"\n\\\n\" a\"\na b\n"},
		{args: args("words", "--raw", `\t?`), stdout: "\n\t\n"},
		{args: args("words", "--printable", "-n", "2", `.\b.`), stdout: "\" 0\"\n\" 1\"\n"},
		{args: args("words", "--only", "ab", "c|~(.*a.*)&.."), stdout: "bb\n"},
		{args: args("words", "--search", "--alphabet", "ab", "-n", "3", "ab"), stdout: "ab\naab\naba\n"},
		{args: args("words", "--json", "-n", "2", "a*"), stdout: `{"words":["","a"],"more":true}` + "\n"},
		{args: args("words", "--json", "-n", "2", "a?"), stdout: `{"words":["","a"],"more":false}` + "\n"},
		{args: args("words", "--json", "-n", "1", "--max-states", "9", "b|a{50}"), stdout: `{"words":["b"]}` + "\n"},
		{args: args("words", "-n", "2", "--max-states", "9", "b|a{50}"), code: 3, stdout: "b\n", stderr: "--max-states"},
		{args: args("words", "--all", "--json", "--max-memory", "1MiB", ".*"), code: 3, stderr: "--max-memory",
			stdout: `{"error":{"kind":"limit","message":"no answer within the memory limit of 1MiB; raise it with --max-memory"}}` + "\n"},
		{args: args("words", "--all", "-n", "2", "a"), code: 2, stderr: "either"},
		{args: args("words", "--limit", "-1", "a"), code: 2, stderr: "0 or more"},
	})
	if got := rxalg("", "words", "a*"); strings.Count(got.stdout, "\n") != 100 || !strings.Contains(got.stderr, "--all") {
		t.Errorf("without a limit: %+v", got)
	}
}

type closedPipe struct{}

func (closedPipe) Write([]byte) (int, error) { return 0, errors.New("closed") }

func TestEndlessWordsStopWithTheirReader(t *testing.T) {
	var stderr strings.Builder
	if code := run(args("words", "--all", "a*"), strings.NewReader(""), closedPipe{}, &stderr); code != exitInput {
		t.Errorf("exit %d, %s", code, &stderr)
	}
}

func TestCountWords(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("count", `\d{1,3}`), stdout: "1110\n"},
		{args: args("count", "--printable", ".."), stdout: "9025\n"},
		{args: args("count", "--length", "0", "a*"), stdout: "1\n"},
		{args: args("count", "--json", "--length", "64", "[ab]*"), stdout: `{"finite":true,"count":"18446744073709551616"}` + "\n"},
		{args: args("count", "--json", `a\bb`), stdout: `{"finite":true,"count":"0"}` + "\n"},
		{args: args("count", "(a|bb)*"), stdout: "infinitely many; growth rate 1.618033989 (exponential in the length)\n"},
		{args: args("count", "(aa)*"), stdout: "infinitely many; growth rate 1 (a bounded number of each length)\n"},
		{args: args("count", "--json", "a*b*"), stdout: `{"finite":false,"growth_rate":1,"growth_degree":1}` + "\n"},
		{args: args("count", "--length", "1000000000", ".*", "--max-length", "100"), code: 3, stderr: "100 digits; raise it with --max-length\n"},
	})
}

func TestSample(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("sample", "--length", "3", "-n", "2", "a*"), stdout: "aaa\naaa\n"},
		{args: args("sample", "--json", "é"), stdout: `{"words":["é"]}` + "\n"},
		{args: args("sample", "--length", "3", "(aa)*"), code: 1, stderr: "no word of length 3"},
		{args: args("sample", "--printable", "é"), code: 1, stderr: "no word in printable ASCII"},
		{args: args("sample", "a*"), code: 2, stderr: "--length"},
	})
	draw := func(more ...string) string {
		return rxalg("", append(args("sample", `x[\s\S]*`, "--length", "9", "--count", "50"), more...)...).stdout
	}
	if first := draw("--seed", "1"); first != draw("--seed", "1") || first == draw("--seed", "2") {
		t.Error("the seed does not decide the words")
	}
	if text := draw("--printable"); !regexp.MustCompile(`^(("x.*"|x[ -~]{8})\n){50}$`).MatchString(text) {
		t.Errorf("--printable drew %q", text)
	}
	if text := draw("--only", `[\x00-\x1f\x7f-\x9fx]`); text == "" || strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }) {
		t.Errorf("control characters were written as %q", text)
	}
}

func TestPump(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("pump", "--json", "--syntax", "math", "1*01*01*"), stdout: `{"pumping_length":4,"minimum":3,"witness":"00"}` + "\n"},
		{args: args("pump", "0*1*"), stdout: "pumping length: 3 (the states of the minimal DFA)\nminimum pumping length: 1\n"},
		{args: args("pump", "--json", "xé*", "xéé"),
			stdout: `{"result":true,"pumping_length":3,"x":"x","y":"é","z":"é","pumped":["xé","xéé","xééé","xéééé"]}` + "\n"},
		{args: args("pump", "a*b", "ba"), code: 1, stdout: "the lemma does not apply: \"ba\" is not in the language\n"},
		{args: args("pump", "--json", "a*", ""), code: 1, stdout: `{"result":false,"pumping_length":2,"reason":"too_short"}` + "\n"},
		{args: args("pump", "--max-states", "600", "[ab]*a[ab]{8}"), code: 3, stderr: "the pumping length 513, and the minimum is at least 10"},
		{args: args("pump", "a", "\xff"), code: 2, stderr: "UTF-8"},
		{args: args("pump", "a", "a", "a"), code: 2, stderr: "one word"},
	})
}

func TestWordOpsInBatch(t *testing.T) {
	checkCommands(t, []commandCase{{args: args("batch"), stdin: `{"op":"words","a":"[ab]+","limit":3}
{"op":"count","a":"[ab]+","length":3}
{"op":"sample","a":".","only":"z","count":2,"seed":-4}
{"op":"pump","a":"a+","word":"b"}
{"op":"derive","a":"ab","word":"a"}
{"op":"derive","a":"ab"}
{"op":"count","a":"a","length":-1}
`, stdout: `{"words":["a","b","aa"],"more":true}
{"finite":true,"count":"8"}
{"words":["z","z"]}
{"result":false,"pumping_length":3,"reason":"not_in_language"}
{"result":false,"regex":"b","derivatives":[{"symbol":"a","regex":"b","nullable":false}]}
{"error":{"kind":"input","message":"the op derive needs the field \"text\""}}
{"error":{"kind":"input","message":"the length cannot be negative"}}
`}})
}

// The DFA of this file has 2^13 states, and that of its reversal 15.
func TestWordsOfAnNFAWhoseDFAIsTooLarge(t *testing.T) {
	file := "0 0 a a\n0 0 b b\n0 1 a a\n13\n"
	for state := 1; state <= 12; state++ {
		file += fmt.Sprintf("%[1]d %[2]d a a\n%[1]d %[2]d b b\n", state, state+1)
	}
	small := func(list ...string) []string { return append(list, "--max-states", "100", "--from", "att", "-f", "-") }
	checkCommands(t, []commandCase{
		{args: small("words", "-n", "2"), stdin: file, stdout: "aaaaaaaaaaaaa\naaaaaaaaaaaab\n"},
		{args: small("count", "--length", "20"), stdin: file, stdout: "524288\n"},
		{args: small("count"), stdin: file, stdout: "infinitely many; growth rate 2 (exponential in the length)\n"},
		{args: args("count", "--max-states", "100", "[ab]{9}a[ab]*a[ab]{9}"), code: 3, stderr: "limit of 100 states"},
	})
	got := rxalg(file, small("sample", "--length", "20", "--count", "30")...)
	if !regexp.MustCompile(`^([ab]{7}a[ab]{12}\n){30}$`).MatchString(got.stdout) {
		t.Errorf("the words drawn: %+v", got)
	}
}
