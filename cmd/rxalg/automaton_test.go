package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"
)

const (
	automata   = "../../testdata/automata/"
	endsInABB  = automata + "ends-in-abb.txt"
	onlyAB     = "a b\n->p q -\nq - r\n*r - -\n"
	equivalent = "equivalent\n"
)

func inUTF16(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\uFEFF" + text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestFilesAsOperands(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("equiv", "-f", endsInABB, "[ab]*abb"), stdout: equivalent},
		{args: args("equiv", "--syntax", "math", "(a+b)*abb", "-f", endsInABB), stdout: equivalent},
		{args: args("subset", ".*abb", "-f", endsInABB), code: 1, stdout: `not a subset: "cabb" matches the first but not the second` + "\n"},
		{args: args("equiv", "--search", "-f", "-", "ab"), stdin: onlyAB, stdout: equivalent},
		{args: args("equiv", "--search", "-f", "-", "()"), stdin: "a\n->*p -", stdout: equivalent},
		{args: args("minimize", "--json", "-f", endsInABB), stdout: `{"states":4,"merged":[{"state":"q0","from":["A","C"]}],"notes":["merged A, C into the new q0"]}` + "\n", stderr: "merged"},
		{args: args("todfa", "--json", "--alphabet", "abc", "-f", endsInABB), stdout: `{"states":6}` + "\n"},
		{args: args("todfa", "--json", "--alphabet", "abc", "-f", "-"), stdin: onlyAB, stdout: `{"states":4}` + "\n"},
		{args: args("equiv", "--alphabet", "ab", "-f", "-", "[ab]*"), stdin: "[a-z]\n->*p p", stdout: equivalent},
		{args: args("empty", "--alphabet", "a", "-f", "-"), stdin: onlyAB, code: 2, stderr: "the state q has a move on 'b', which is not in the alphabet"},
		{args: args("equiv", "--token", "open=(", "--token", "close=)", "-f", automata+"door.dot", `(\(\))*`), stdout: equivalent},
		{args: args("equiv", "--labels", "tokens", "-f", automata+"door.dot", "-f", "-"), stdin: "open off\n->*p q -\nq - p", code: 1,
			stdout: `not equivalent: "ⓞⓒ" matches the first but not the second` + "\n", stderr: `ⓕ is "off"`},
		{args: args("equiv", "--labels", "literal", "-f", automata+"answer.jff", "(a,b)*b"), stdout: equivalent},
		{args: args("empty", "--token", "open", "-f", "-"), code: 2, stderr: "as in open=o"},
	})
}

func TestWhatAFileIsReadAs(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("equiv", "-f", "-", "é+"), stdin: inUTF16("\r\néé*\r\n \r\n"), stdout: equivalent},
		{args: args("equiv", "-f", "-", "ab"), stdin: inUTF16(strings.ReplaceAll(onlyAB, "\n", "\r\n")), stdout: equivalent},
		{args: args("equiv", "-f", "-", "é"), stdin: "\xE9", code: 2, stderr: "--encoding windows-1252"},
		{args: args("equiv", "--encoding", "latin1", "-f", "-", "é"), stdin: "\xE9", stdout: equivalent},
		{args: args("equiv", "-f", "-", "a "), stdin: "a \n", stdout: equivalent, stderr: "ends with a space"},
		{args: args("equiv", "--syntax", "math", "-f", "-", "a+b"), stdin: "a\n+ b\n", stdout: equivalent},
		{args: args("empty", "-f", "-"), stdin: "a\nb\n", code: 2, stderr: "--from pattern"},
		{args: args("empty", "-f", "-"), code: 2, stderr: "the file is empty"},
		{args: args("empty", "-f", "-"), stdin: "PK\x03\x04\x00\x00\x08", code: 2, stderr: "not text"},
		{args: args("equiv", "--from", "pattern", "-f", "-", `0\t1\ta`), stdin: "0\t1\ta\n", stdout: equivalent},
		{args: args("equiv", "--from", "att,table", "-f", "-", "-f", endsInABB), stdin: "0\n", code: 1, stdout: `not equivalent: "" matches the first but not the second` + "\n"},
		{args: args("empty", "--from", "jflap", "-f", endsInABB), code: 2, stderr: "(read as jflap)"},
		{args: args("empty", "--from", "svg", "-f", endsInABB), code: 2, stderr: "choose one of auto, pattern, table"},
		{args: args("empty", "-f", "-"), stdin: "flowchart LR\n a --> b", code: 2, stderr: "mermaid is written but not read"},
	})
}

func TestMinimizePrintsAFileAsItsLanguage(t *testing.T) {
	want := "# 4 states\n    state  a   b\n->  q0     q1  q0\n    q1     q1  q2\n    q2     q1  q3\n  * q3     q1  q0\n"
	checkCommands(t, []commandCase{
		{args: args("minimize", "--syntax", "math", "(a+b)*abb"), stdout: want},
		{args: args("minimize", "-f", endsInABB), stdout: want, stderr: "note: merged A, C into the new q0\n"},
		{args: args("minimize", "-f", "-"), stdin: "a\n->*p p\nlost p", stdout: "# 1 state\n    state  a\n->* q0     q0\n", stderr: "dropped lost"},
	})
}

func TestOutputFormats(t *testing.T) {
	const pattern, hopeless = `("|\\|<|\&|%|\$|é)+x`, "[ab]*a[ab]{40}"
	dir := t.TempDir()
	for extension, opening := range map[string]string{"txt": "# 4", "json": "{", "DOT": "digraph", "jff": "<?xml", "att": "0\t"} {
		path := filepath.Join(dir, "dfa."+extension)
		checkCommands(t, []commandCase{{args: args("minimize", "-o", path, pattern)}, {args: args("equiv", "-f", path, pattern), stdout: equivalent}})
		if data, err := os.ReadFile(path); err != nil || !strings.HasPrefix(string(data), opening) {
			t.Errorf("%s: %q, %v", path, data, err)
		}
	}
	t.Setenv("PATH", dir)
	refused := t.TempDir()
	checkCommands(t, []commandCase{
		{args: args("minimize", "--format", "png", hopeless), code: 2, stderr: "unknown format"},
		{args: args("todfa", "-o", refused+"/dfa.png", hopeless), code: 2, stderr: `".png" names no format`},
		{args: args("minimize", "-o", refused+"/dfa.svg", "a"), code: 2, stderr: "install Graphviz"},
		{args: args("minimize", "-o", refused+"/dfa.tex", "--max-drawn", "2", "aa"), code: 3, stderr: "--max-drawn"},
		{args: args("minimize", "--steps", "-o", refused+"/dfa.dot", "a"), code: 2, stderr: "the steps are text"},
		{args: args("todfa", "--derivatives", "-f", endsInABB), code: 2, stderr: "from a pattern"},
	})
	if left, _ := os.ReadDir(refused); len(left) > 0 {
		t.Errorf("a refusal left %v", left)
	}
}

func TestAutomataInBatch(t *testing.T) {
	var answer struct{ Automaton string }
	if got := rxalg(`{"op":"minimize","a":"é+","format":"jflap"}`, "batch"); json.Unmarshal([]byte(got.stdout), &answer) != nil {
		t.Fatal(got)
	}
	inline, _ := json.Marshal(answer.Automaton)
	yes := `{"result":true}` + "\n"
	checkCommands(t, []commandCase{
		{args: args("batch"), stdin: `{"op":"equiv","a":"éé*","automaton_b":` + string(inline) + "}", stdout: yes},
		{args: args("batch"), stdin: `{"op":"equiv","automaton_a":"0 1 1\n1","symbols":"up 1","tokens":{"up":"u"},"b":"u"}`, stdout: yes},
		{args: args("batch"), stdin: inUTF16(`{"op":"equiv","a":"é","b":"\u00e9"}` + "\r\n\r\n"), stdout: yes},
		{args: args("batch"), stdin: `{"op":"equiv","a":"","b":""}` + "\r" + `{"op":"equiv","a":"","b":""}` + "\r", stdout: yes + yes},
	})
	for line, want := range map[string]string{
		`{"op":"empty","automaton_a":"a*"}`:              "not an automaton",
		`{"op":"empty","a":"a","automaton_a":"0\t1\ta"}`: "given too",
		`{"op":"todfa","a":"a","format":"png"}`:          "unknown format",
		"{\"id\":7,\"op\":\"empty\",\"a\":\"\xE9\"}":     `{"id":7,"error":{"kind":"input","message":"the line is not valid UTF-8`,
	} {
		if got := rxalg(line+"\n"+`{"op":"equiv","a":"","b":""}`, "batch").stdout; !strings.Contains(got, want) || !strings.HasSuffix(got, yes) {
			t.Errorf("%s\ngot %s, want %q and then an answer", line, got, want)
		}
	}
}
