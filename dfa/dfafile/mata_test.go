package dfafile_test

import (
	"fmt"
	"testing"

	"github.com/rxalg/rxalg/dfa/dfafile"
)

func mata(section, rest string) string {
	return "@NFA-" + section + "\n%Initial q0\n%Final q1\n" + rest + "\n"
}

var mataCases = []readCase{
	{text: "# by hand\n@NFA-explicit\n%Alphabet-auto\n%Initial q0 q1\n%Final q1\n%Final q2\nq0 a q1 # one\nq1 b \\\n q2", pattern: "a?b?"},
	{text: mata("explicit", "%States-enum q0 \"(r, s)\"\nq0 \"&\" & \"(r, s)\"\n\"(r, s)\" \"\\\"\" q1"), pattern: `\&"`},
	{text: mata("explicit", "%Epsilon e\nq0 e q1\nq1 a q1"), pattern: "a*"},
	{text: mata("explicit", "q0 0 q1\nq0 97 q1"), pattern: "[0Ⓐ]", note: "%Alphabet-numbers"},
	{text: mata("explicit", "%Alphabet-numbers\nq0 97 q1\nq1 32 q1"), pattern: "a *"},
	{text: "@NFA-explicit\n%Initial p | q\n%Final !p & !q\np a r\nq b s", pattern: "a|b"},
	{text: "@NFA-explicit\n%Initial p\n%Final \\true\np a r", pattern: "a?"},
	{text: "@NFA-explicit\n%Initial p\n%Final \\false\np a r", pattern: `[^\s\S]`, note: "no state is accepting"}, //nolint:misspell // Mata spells it so
	{text: "@NFA-explicit\n%Alphabet-auto\n", pattern: `[^\s\S]`, note: "%Initial names no state"},
	{text: "@NFA-explicit\n%Initial p\n%Final p | !r\np a r", fault: "line 3: only a list"},
	{text: "@NFA-explicit\n%Initial p\n%Final !(p | r)\np a r", fault: "line 3: only a list"},
	{text: mata("explicit", "q0 q1"), fault: "line 4: a transition is"},
	{text: mata("explicit", "q0 a | b q1"), fault: "one symbol"},
	{text: mata("explicit", `q0 "a q1`), fault: "never closed"},
	{text: mata("explicit", "@NFA-explicit"), fault: "second section"},
	{text: mata("bits", "q0 (a1&!a2) | !a1 & a2 q1\nq1 \\true q1"), pattern: `[\x01\x02][\x00-\x03]*`, note: "from a1, the lowest bit, to a2"},
	{text: mata("bits", "q0 !(a10 | a9) q1\nq1 a10 & !a9 q1\nq0 \\false q0"), pattern: `\x00\x02*`, note: "a9"}, //nolint:misspell // Mata spells it so
	{text: mata("bits", "q0 a0 & !a1 & !a2 & !a3 & !a4 & a5 & a6 q1"), pattern: "a", note: "bits"},
	{text: mata("bits", "q0 a2 q1"), options: dfafile.ReadOptions{Beside: []byte(mata("bits", "q0 a1 q1"))}, pattern: `[\x02\x03]`, note: "a1"},
	{text: mata("bits", "q0 a1 & q1"), pattern: `\x01`, note: "bits"},
	{text: mata("bits", "q0 (a1 | q1"), fault: "line 4: the formula is not finished"},
	{text: mata("bits", "q0 a1 a2 q1"), fault: "cannot have"},
	{text: mata("bits", "q0 a&b&c&d&e&f&g&h&i&j&k&l&m&n&o&p&q&r&s&t&u q1"), fault: "up to 20 variables"},
	{text: "@AFA-bits\nq1 q2 & a1", fault: `the section "@AFA-bits" is not read`},
	{text: "@NFA-intervals\n%Alphabet-utf", fault: "@NFA-intervals"},
	{text: "@NFT-explicit", fault: "@NFT-explicit"},
}

func TestMata(t *testing.T) { checkReads(t, mataCases) }

func TestEveryVectorOfBitsHasASymbol(t *testing.T) {
	formula := "a0"
	for bit := 1; bit < 16; bit++ {
		formula += fmt.Sprintf(" | a%d", bit)
	}
	n := must(dfafile.ReadNFA(t.Context(), []byte(mata("bits", "q0 "+formula+" q1")), dfafile.ReadOptions{})).NFA
	if all, some := n.Alphabet().Len(), n.State(0).Edges[0].Symbols.Len(); all != 1<<16 || some != all-1 {
		t.Errorf("%d symbols of %d", some, all)
	}
}
