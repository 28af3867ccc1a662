package main

import (
	"path/filepath"
	"strings"
	"testing"
)

// twoStarts has an ε-move, and a state that no word reaches.
const twoStarts = `# 4 states
    state  a  b        ε
->  as     as  -       bs
->  bs     -  {bs,end}  -
  * end    -  -        -
    lost   lost  -     -
`

func TestToNFAOfAPattern(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("tonfa", "--syntax", "math", "a*ab"), stdout: "# 3 states\n    state  a        b\n->  q0     {q0,q1}  -   # a*ab\n    q1     -        q2  # b\n  * q2     -        -   # ε\n"},
		{args: args("tonfa", "--construction", "thompson", "--format", "att", "a*"), stdout: "0\t1\t@0@\t@0@\n0\t3\t@0@\t@0@\n1\t2\ta\ta\n2\t1\t@0@\t@0@\n2\t3\t@0@\t@0@\n3\n"},
		{args: args("tonfa", "--json", "--construction", "glushkov", "(a|b)*abb"), stdout: `{"states":6}` + "\n"},
		{args: args("tonfa", "--json", "--construction", "glushkov", "--search", "ab"), stdout: `{"states":5}` + "\n"},
		{args: args("tonfa", "--json", "--construction", "thompson", "--reduce", "(a|b)*abb"), stdout: `{"states":4}` + "\n"},
		{args: args("tonfa", "--json", "[ab]*a[ab]{300}"), stdout: `{"states":302}` + "\n"},
		{args: args("tonfa", "--json", "--reduce", "a{20000}"), stdout: `{"states":20001,"notes":["over 16384 states are too many for simulation, so only bisimilar states were merged"]}` + "\n", stderr: "bisimilar"},
		{args: args("tonfa", "--construction", "glushkov", "a&b*a"), code: 2, stderr: "no rule for an intersection"},
		{args: args("tonfa", "--construction", "brzozowski", "a"), code: 2, stderr: "derivatives, thompson, glushkov"},
		{args: args("tonfa", "--construction", "thompson", "-f", "-"), stdin: twoStarts, code: 2, stderr: "an automaton already"},
		{args: args("tonfa", "--derivatives", "--reduce", "a"), code: 2, stderr: "have derivatives to show"},
		{args: args("tonfa", "--max-states", "9", "--construction", "thompson", "a{20}"), code: 3, stderr: "--max-states"},
		{args: args("batch"), stdin: `{"op":"tonfa","a":"ab*","construction":"thompson","reduce":true,"format":"att"}`, stdout: `{"states":2,"automaton":"0\t1\ta\ta\n1\t1\tb\tb\n1\n"}` + "\n"},
	})
}

func TestEveryNFAThatIsWrittenReadsBack(t *testing.T) {
	const pattern = `(a|[b-d]x?)*a{2,3}`
	for _, construction := range []string{"derivatives", "thompson", "glushkov"} {
		for _, format := range []string{"table", "json", "dot", "att", "mata", "grammar"} {
			for _, rest := range [][]string{nil, {"--reduce"}, {"--search", "--alphabet", "abcdxy"}} {
				file := rxalg("", append(args("tonfa", "--construction", construction, "--format", format, pattern), rest...)...).stdout
				question := args("equiv", "--alphabet", "abcdxy", "-f", "-", pattern)
				if len(rest) > 1 {
					question[len(question)-1] = ".*" + pattern + ".*"
				}
				if got := rxalg(file, question...); got.stdout != equivalent {
					t.Errorf("%s as %s with %q: %+v\n%s", construction, format, rest, got, file)
				}
			}
		}
	}
}

func TestToNFAKeepsAFileAsItIs(t *testing.T) {
	want := strings.Fields(twoStarts)
	for _, extension := range []string{"txt", "json", "dot", "mata"} {
		path := filepath.Join(t.TempDir(), "nfa."+extension)
		rxalg(twoStarts, "tonfa", "-f", "-", "-o", path)
		if got := rxalg("", "tonfa", "-f", path); strings.Join(strings.Fields(got.stdout), " ") != strings.Join(want, " ") {
			t.Errorf("through %s: %+v", extension, got)
		}
	}
}

func TestStepsOfTheSubsetConstruction(t *testing.T) {
	checkHas(t, rxalg(twoStarts, "todfa", "--steps", "-f", "-"), "  the start is {as,bs}\n", "δ({as,bs}, a) = ε-closure({as}) = {as,bs}\n",
		"δ({as,bs}, b) = {bs,end}, a new state\n", "end accepts, so {bs,end} accepts\n", "δ({bs,end}, a) = ∅, a new state\n",
		rxalg(twoStarts, "todfa", "-f", "-").stdout)
	checkHas(t, rxalg(twoStarts, "todfa", "--steps", "--search", "-f", "-"), "the start is ε-closure({before}) = {as,bs,before}, q0 of the DFA\n",
		"ε-closure({bs,end,before}), which has found a match and so counts as {after}, a new state, q1 of the DFA\n")
	checkHas(t, rxalg(rxalg("", "tonfa", "a*a").stdout, "todfa", "--latex", "-f", "-"), `\{$q_{0}$,\,\allowbreak{}$q_{1}$\}`)
}

func TestMinimizeListsTheMergesOfFewSetsOnly(t *testing.T) {
	small, large := rxalg("", "tonfa", "--construction", "glushkov", "a*|a").stdout, rxalg("", "tonfa", "[ab]*a[ab]{30}|[ab]*").stdout
	checkHas(t, rxalg(small, "minimize", "--json", "-f", "-"), `"merged":[{"state":"q0","from":["{q0}","{q1,q2}","{q1}"]}]`)
	checkHas(t, rxalg(large, "minimize", "--json", "-f", "-"), `{"states":2,"notes":["the automaton is nondeterministic, and has too many sets`)
}
