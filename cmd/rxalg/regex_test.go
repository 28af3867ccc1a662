package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
)

// namedExample14 is the DFA of the paper's Example 14, with states named for what they do.
const namedExample14 = `digraph {
	__start0 -> r; r [shape=doublecircle];
	r -> r [label=a]; r -> wait [label=b]; r -> trap [label=c];
	wait -> r [label=a]; wait -> wait [label=b]; wait -> trap [label=c];
	trap -> trap [label=a]; trap -> trap [label=b]; trap -> trap [label=c];
}`

// namedNFA has two starts, an ε-move and a choice on a.
const namedNFA = `digraph {
	__start0 -> loop; __start1 -> skip; end [shape=doublecircle];
	loop -> loop [label="a,b"]; loop -> end [label=a]; skip -> end [label="ε"];
}`

func TestToRegex(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("toregex", "b|aa*b"), stdout: "a*b\n"},
		{args: args("toregex", "--json", `[a-c]+&~(.*b.*)`), stdout: `{"regex":"[ac]+"}` + "\n"},
		{args: args("toregex", "--syntax", "math", "(b*a*)*abb"), stdout: "(a+b)*abb\n"},
		{args: args("toregex", "--syntax", "re2", "--to", "ext", `a&b~(c|de)`), stdout: `a\&b\~(c|de)` + "\n"},
		{args: args("toregex", "--to", "posix", `\d+(?s:.)`), stdout: "[0-9]+.\n"},
		{args: args("toregex", "--search", `^ab`), stdout: "(?s)ab.*\n"},
		{args: args("toregex", "--alphabet", "ab", `~(a*)`), stdout: "a*b[ab]*\n"},
		{args: args("toregex", "--to", "math", "[^a]*"), stdout: "[^a]*\n", stderr: "--alphabet"},
		{args: args("toregex", "^(.+)@(.+)$"), stdout: ".+@.+\n"},
		{args: args("toregex", "--syntax", "python", `[a-z.]+\.[a-z]{2,4}(/\S*)?`), stdout: `[a-z.]+\.[a-z]{2,4}(/\S*)?` + "\n"},
		{args: args("toregex", "--syntax", "pcre", `\S+\h`), stdout: `[\S]+\h` + "\n"},
		{args: args("toregex", "--syntax", "pcre", "(?:[a-f]+ ){0,3000}x"), code: 2, stderr: "64 KiB"},
		{args: args("toregex", "--to", "posix", `a\nb`), code: 2, stderr: "grep -E"},
		{args: args("toregex", "--to", "posix", `\pL`), code: 2, stderr: "grep -E"},
		{args: args("toregex", "--to", "posix", `[α-γ]\w`), stdout: "[αβγ][0-9A-Za-z_]\n"},
		{args: args("toregex", "a{2500}"), stdout: "a{1000}a{1000}a{500}\n"},
		{args: args("toregex", "-f", "-"), stdin: namedExample14, stdout: "(b*a)*\n"},
		{args: args("toregex", "--anchored", "--syntax", "python", "(?i)mute|tune"), stdout: `(?i)^(mute|tune)\Z` + "\n"},
		{args: args("toregex", "--syntax", "pcre", "word (?:[a-zA-Z0-9]+ ){0,300}otherword"), stdout: `word ([^\W_]+ ){0,300}otherword` + "\n"},
		{args: args("toregex", "--max-states", "100", "[ab]*a[ab]{24}"), code: 3, stderr: "try simplify"},
		{args: args("batch"), stdin: `{"op":"toregex","a":"a|bc","to":"pcre","anchored":true}`, stdout: `{"regex":"^(a|bc)\\z"}` + "\n"},
		{args: args("toregex", "--max-length", "3", "abcd"), code: 3, stderr: "--max-length"},
		{args: args("toregex", "--to", "sed", "a"), code: 2, stderr: "unknown syntax"},
	})
}

func TestAPatternAndItsAutomataPrintTheSame(t *testing.T) {
	for _, pattern := range []string{`(a|ab|ba)*`, `[a-z.]+\.[a-z]{2,4}(/\S*)?`, `.*foo.*(bar|é)`, `(\d+,)*\d{1,3}`} {
		want := rxalg("", "toregex", pattern).stdout
		for _, command := range [][]string{
			{"tonfa", "--format", "json"}, {"tonfa", "--construction", "thompson", "--format", "dot"}, {"todfa", "--format", "json"}, {"equations"},
		} {
			file := rxalg("", append(command, pattern)...).stdout
			if got := rxalg(file, "toregex", "-f", "-"); got.stdout != want || want == "" {
				t.Errorf("%s gives %s, and by way of %s: %+v", pattern, want, command, got)
			}
		}
	}
}

func TestSimplify(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("simplify", `[0-9][0-9]*(?:\.[0-9]{1,}){0,1}`), stdout: `\d+(\.\d+)?` + "\n"},
		{args: args("simplify", "(a|b)(a|b)*"), stdout: "[ab]+\n", stderr: "capture groups are lost"},
		{args: args("simplify", "^ab$"), stdout: "ab\n", stderr: "add --search"},
		{args: args("simplify", "--search", `^(?:https://|http://).*`), stdout: "^https?://\n", stderr: "--spans"},
		{args: args("simplify", "--search", `\d+x+$`), stdout: `\dx+$` + "\n", stderr: "--spans"},
		// Bare, these would also match between the halves of an astral symbol.
		{args: args("simplify", "--search", "--syntax", "js", `/\B/u`), stdout: `/\B/u` + "\n"},
		{args: args("simplify", "--search", "--to", "js", `\B`), stdout: `/\B/u` + "\n"},
		// What cannot be bettered comes back as it was, groups and all.
		{args: args("simplify", "say (yes|no)"), stdout: "say (yes|no)\n"},
		{args: args("simplify", ""), stdout: "\n"},
		{args: args("simplify", "(?:a|ab|ba)*"), stdout: "(ab?|ba)*\n", stderr: "exponential time on (ab?|ba)*"},
		{args: args("simplify", `(\.?\w\w?){1,40}`), stdout: `(\.?\w\w?){1,40}` + "\n", stderr: "exponential in the count"},
		{args: args("simplify", "--syntax", "pcre", `\S+\h`), stdout: `\S+\h` + "\n", stderr: `[\S]+\h`},
		{args: args("simplify", "--anchored", "^abc$"), stdout: "^abc$\n"},
		{args: args("simplify", "--anchored", "--syntax", "pcre", "^abc$"), stdout: `^abc\z` + "\n"},
		{args: args("simplify", "--anchored", "--search", "^ab+"), stdout: "(?s)^ab.*$\n"},
		{args: args("simplify", "--syntax", "glob", "*.go"), stdout: `[^/]*\.go` + "\n", stderr: "written in re2"},
		{args: args("simplify", "--to", "math", "-f", "-"), stdin: namedNFA, stdout: "(b*a)*\n", stderr: "--labels"},
		{args: args("simplify", "--syntax", "pcre", "(?:[a-f]+ ){0,3000}x"), stdout: "(?:[a-f]+ ){0,3000}x\n", stderr: "PCRE2 compiles"},
		{args: args("simplify", "--max-states", "50", ".+a.+b.+c.+d.+e.+f.+g.+h.+i.+j.+k.+l.+m.+n.+o.+p.+q.+r.+s.+t.+u.+v.+w"), stdout: ".+a.+b.+c.+d.+e.+f.+g.+h.+i.+j.+k.+l.+m.+n.+o.+p.+q.+r.+s.+t.+u.+v.+w\n", stderr: "many parts in a row"},
		// Brackets are shorter, but textbooks write sums.
		{args: args("simplify", "--to", "math", "[ab]*b"), stdout: "(a+b)*b\n"},
		{args: args("simplify", "--syntax", "math", "-f", "../../testdata/automata/answer.jff"), stdout: "(a+b)*b\n", stderr: "--labels"},
		{args: args("simplify", "--syntax", "math", "[abc]*[cba]*b"), stdout: "(a+b+c)*b\n"},
		// No DFA is needed.
		{args: args("simplify", "--max-states", "3000", "[ba]*a[a-b]{1}[ab]{59}"), stdout: "[ab]*a[ab]{60}\n"},
		{args: args("simplify", "--syntax", "math", "(a*b*)*+a"), stdout: "(a+b)*\n"},
		// Without b the alphabet would shrink, and the complement with it.
		{args: args("simplify", "--syntax", "math", "¬(aaa)+b∅"), stdout: "¬(aaa)+b∅\n"},
		{args: args("simplify", "--to", "re2", `\w&\D&[^a-z]`), stdout: "[A-Z_]\n"},
		{args: args("simplify", "-f", "-"), stdin: namedExample14, stdout: "(b*a)*\n"},
		{args: args("simplify", "--to", "re2", "--max-states", "5", `.*a.{9}&~(a*)`), code: 3, stderr: "--max-states"},
	})
}

func TestEquations(t *testing.T) {
	checkCommands(t, []commandCase{
		{args: args("equations", "a+"), stdout: "q0 = a q1 | [^a] q2\nq1 = ε | a q1 | [^a] q2\nq2 = [\\s\\S] q2\n"},
		{
			args: args("equations", "--to", "math", "-f", "-"), stdin: namedExample14,
			stdout: "r = ε + a r + b wait + c trap\nwait = a r + b wait + c trap\ntrap = (a+b+c) trap\n",
		},
		{args: args("equations", "-f", "-"), stdin: namedNFA, stdout: "start = ε loop | ε skip\nloop = [ab] loop | a end\nskip = ε end\nend = ε\n", stderr: "--labels"},
		{
			args:   args("equations", "--json", "--syntax", "math", "a*"),
			stdout: `{"states":1,"equations":[{"name":"q0","nullable":true,"terms":[{"symbols":"a","state":"q0"}],"text":"q0 = ε + a q0"}]}` + "\n",
		},
	})
}

func TestEquationsReadBack(t *testing.T) {
	const oddNames = `{"alphabet":"ABεa =|+#","start":"A","accepting":["two words"],"transitions":[
		["A","B","B"],["B","A","∅"],["∅","ε","0"],["0"," ","two words"],["two words","=","A"],["A","|","a|b"],["a|b","#","ε"],["ε","+","A"],["ε","a","two words"]]}`
	dir := t.TempDir()
	for _, source := range [][]string{
		{`a b\|[x-z=]\d*#ε∅`}, {"q0|q1+"}, {"--syntax", "math", `(0+1)*1\+\ε`}, {"--syntax", "math", "--alphabet", "abq", "aq*"},
		{"--to", "python", `\d+\s.`}, {"--to", "js", `.\s😀`}, {"--to", "pcre", `\s\v.`}, {"--to", "java", `.\w`},
		{"--to", "posix", `[a-c]+\t\n`}, {"--to", "re2", `a\&\~`}, {"--to", "math", `[^a]b`},
		{"-f", writeTemp(t, dir, "nfa.dot", namedNFA)}, {"--to", "math", "-f", filepath.Join(dir, "nfa.dot")},
		{"-f", writeTemp(t, dir, "names.json", oddNames)}, {"--to", "math", "-f", filepath.Join(dir, "names.json")},
		{"-f", writeTemp(t, dir, "digits.att", "0 1 1\n1 0 0\n1 2 <eps>\n0 0 1\n2\n")},
		{"-f", writeTemp(t, dir, "grammar.txt", "S -> abS | A | c\nA -> bA | bS | ε\n")},
		{"-f", writeTemp(t, dir, "system.txt", "X = (a+b)*c Y + ab\nY = a* X + b Y\n")},
	} {
		printed := rxalg("", append([]string{"equations"}, source...)...)
		operand := source
		if source[0] == "--to" {
			operand = source[2:]
		}
		if got := rxalg(printed.stdout, append([]string{"equiv", "-f", "-"}, operand...)...); printed.code != 0 || got.code != 0 {
			t.Errorf("%q printed\n%s%s\nwhich reads back as\n%s%s", source, printed.stdout, printed.stderr, got.stdout, got.stderr)
		}
	}
}

func writeTemp(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestStepsOfToRegex(t *testing.T) {
	checkHas(t, rxalg(namedExample14, "toregex", "--steps", "--to", "math", "-f", "-"),
		"r' = r\n", "gives trap = (a+b+c)* ∅", "wait = b*a r", "r = ε + (a+bb*a) r", "r' = (b*a)*\n\n(b*a)*\n")
	checkHas(t, rxalg(namedNFA, "toregex", "--steps", "--to", "math", "-f", "-"), "start = loop + skip\n", "loop = (a+b)*a", "\n\n(b*a)*\n")
	checkHas(t, rxalg("S -> abS | A\nA -> cA | ε\n", "toregex", "--steps", "--to", "math", "-f", "-"), "S = ab S + A\n", "gives A = c* ε", "\n\n(ab)*c*\n")
	checkHas(t, rxalg(`{"op":"toregex","steps":true,"automaton_a":"Left = aLeft + bRight\nRight = cRight + ε"}`, "batch"),
		`"regex":"a*bc*"`, "Eliminating Right", "gives Left = a* bc*")
	// Where another system is shorter, its working follows and ends in the answer.
	checkHas(t, rxalg("", "toregex", "--steps", "--syntax", "math", "(a+b)*a(a+b)(a+b)"), "the reversed language", "r = (a+b)*a(a+b)(a+b)\n")
	checkHas(t, rxalg("", "toregex", "--steps", "--syntax", "math", "(a+b)*a"+strings.Repeat("(a+b)", 6)), "too long to follow")
	checkHas(t, rxalg("", "toregex", "--steps", "--json", "ab*"), `{"regex":"ab*","steps":[`, `"kind":"arden"`, `"kind":"substitute"`)
}

func TestStepsOfToRegexCompile(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		corpus.Missing(t, "pdflatex")
	}
	dir := t.TempDir()
	if got := rxalg("", "toregex", "--steps", "-o", filepath.Join(dir, "steps.tex"), `.*[%_]\$`); got.code != 0 {
		t.Fatalf("got %+v", got)
	}
	latex := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "steps.tex")
	latex.Dir = dir
	if log, err := latex.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, log)
	}
}
