package dfafile_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile"
)

// jflap returns a file with one transition, from the start to a final state.
func jflap(label string) string {
	return `<structure><type>fa</type><automaton>
<state id="0" name="from"><initial/></state><state id="1" name="to"><final/></state>
<transition><from>0</from><to>1</to><read>` + label + `</read></transition></automaton></structure>`
}

func jflapExpression(text string) string {
	return "<structure><type>re</type><expression>" + text + "</expression></structure>"
}

// jflapGrammar takes the left and the right side of each rule.
func jflapGrammar(sides ...string) string {
	text := "<structure><type>grammar</type>"
	for rule := range slices.Chunk(sides, 2) {
		text += "\n<production><left>" + rule[0] + "</left><right>" + rule[1] + "</right></production>"
	}
	return text + "</structure>"
}

// dot returns a graph whose start is p, and in which q accepts.
func dot(statements string) string {
	return "digraph {\n__start0 -> p; q [shape=doublecircle]\n" + statements + "\n}"
}

var labelCases = []readCase{
	{text: jflap(""), pattern: ""},
	{text: jflap(","), pattern: ","},
	{text: jflap("[a-f]"), pattern: "[a-f]"},
	{text: jflap("\n\t\ta\n\t"), pattern: "a"},
	{text: jflap(" "), pattern: " ", note: "leave a label empty"},
	{text: jflap("a, b"), pattern: "a|b", note: `line 3: the label "a, b" is read as a list of choices; --labels literal`},
	{text: jflap("0 1"), pattern: "0|1", note: "list"},
	{text: jflap("a,b"), options: labels(dfafile.Literal), pattern: "a,b"},
	{text: jflap("a,0..2,λ,xy"), options: labels(dfafile.Lists), pattern: "|[a0-2]|xy"},
	{text: jflap("λ"), pattern: "", note: "the empty word"},
	{text: jflap("λ"), options: labels(dfafile.Literal), pattern: "λ"},
	{text: jflap("0..9"), pattern: `\d`, note: "a range"},
	{text: jflap("9-0"), pattern: `9-0`, note: "in a row"},
	{text: jflap("[a-c.]"), pattern: `[a-c.]`, note: "a class"},
	{text: jflap("open"), pattern: "open", note: "--labels tokens"},
	{text: jflap("open,off"), options: labels(dfafile.Tokens), pattern: "[ⓞⓟ]", note: `ⓞ is "off", ⓟ is "open"`},
	{text: jflap("open,x"), options: dfafile.ReadOptions{Labels: dfafile.Lists, Tokens: map[string]rune{"open": 'o'}}, pattern: "[ox]"},
	{text: jflap("open,o"), options: dfafile.ReadOptions{Tokens: map[string]rune{"open": 'o'}}, fault: "a label of its own"},
	{text: jflap("a + ab*"), pattern: "a|ab*", note: "an expression"},
	{text: jflap("(ab)c"), options: labels(dfafile.Expressions), pattern: "abc"},
	{text: jflap("(ab"), options: labels(dfafile.Expressions), fault: `line 3: the label "(ab" is no expression`},
	{text: dot(`p -> q [label=a]; q -> q [label="Σ"]; q -> r [label=b]`), pattern: "a[ab]*", note: "any symbol"},
	{text: jflap("ɛ"), pattern: "", note: "the empty word"},
	{text: jflap("a,∈"), pattern: "a?", note: "the empty word"},
	{text: jflap("𝜀"), pattern: "", note: "the empty word"},
	{text: jflap(`$\varepsilon$`), pattern: "", note: "the empty word"},
	{text: jflap("{a, b}"), pattern: "[ab]", note: "list"},
	{text: jflap(`\{a,ε\}`), pattern: "a?", note: "list"},
	{text: jflap("{a}"), pattern: "a", note: "list"},
	{text: jflap("{,}"), pattern: "[{}]", note: "list"},
	{text: jflap("0,1,...,9"), pattern: `\d`, note: "list"},
	{text: jflap(`{a, \ldots, f, x}`), pattern: `[a-fx]`, note: "list"},
	{text: jflap("0 2 … 8"), pattern: `[02468]`, note: "list"},
	{text: jflap("1,2,3,...9"), pattern: `[1-9]`, note: "list"},
	{text: jflap("a,b,…,z,0,1,..,9"), pattern: `[a-z0-9]`, note: "list"},
	{text: jflap("0,1,..."), fault: "leaves out symbols"},
	{text: jflap("0,2,...,9"), fault: "leaves out symbols"},
	{text: jflap("`a`, `b`"), pattern: "[ab]", note: "markup"},
	{text: jflap("`,`"), pattern: ",", note: "markup"},
	{text: jflap("`a`"), options: labels(dfafile.Literal), pattern: "`a`"},
	{text: jflap(`\u00e9`), pattern: "é", note: "range"},
	{text: jflap(`\u0020-~`), pattern: "[ -~]", note: "range"},
	{text: jflap(`\ud83d`), fault: "surrogate"},
	{text: jflap("(a+b)*a(a+b)"), pattern: "[ab]*a[ab]", note: "an expression"},
	{text: jflap("Σ"), options: dfafile.ReadOptions{Alphabet: symbols.Of("xy")}, pattern: "[xy]", note: "any symbol"},
	{text: jflap("Є"), pattern: "", note: "the empty word"},
	{text: jflap("я,є"), pattern: "[яє]", note: "list"},
	{text: jflap("@epsilon"), pattern: "", note: "the empty word"},
	{text: jflap("a,∅"), pattern: "a", note: "no move"},
	{text: jflap("𝑎"), pattern: "a", note: "markup"},
	{text: jflap("[a, b]"), pattern: "[ab]", note: "list"},
	{text: jflap("['a', 'b']"), pattern: "[ab]", note: "list"},
	{text: jflap("(0,1,…,9)"), pattern: `\d`, note: "list"},
	{text: jflap("0|1|...|9"), pattern: `\d`, note: "list"},
	{text: jflap("a; b or c，d,"), pattern: "[a-d]", note: "list"},
	{text: jflap("`a` `b`"), pattern: "[ab]", note: "markup"},
	{text: jflap("'0'..'9'"), pattern: `\d`, note: "a range"},
	{text: jflap("a-zA-Z"), pattern: "[a-zA-Z]", note: "a range"},
	{text: jflap("a∗b²"), pattern: "a*bb", note: "an expression"},
	{text: jflap("a?+b"), pattern: `a\?|b`, note: "? is a plain symbol"},
	{text: dot(`p -> q [label=a]; q -> q [label="$"]`), pattern: `a\$*`, note: "write ε"},
	{text: jflap("a"), options: labels("wild"), fault: "unknown reading"},
}

var jflapCases = []readCase{
	{text: strings.ToUpper(jflap("a")), pattern: "A"},
	{text: strings.NewReplacer("<automaton>", "", "</automaton>", "").Replace(jflap("a")), pattern: "a"},
	{text: strings.Replace(jflap("a"), "<final/>", "<final/><initial/>", 1), pattern: "a?"},
	{text: "<?xml version='1.0' encoding='ISO-8859-1'?>\r\n" + jflap("\xE9"), pattern: "é"},
	{text: "<?xml version='1.0' encoding='UTF-16'?>" + jflap("é"), pattern: "é"},
	{text: jflap("\xE9"), fault: "line 3 is not valid UTF-8"},
	{text: jflap("\xE9"), options: dfafile.ReadOptions{Encoding: "cp1252"}, pattern: "é"},
	{text: jflapExpression("(a+!)b*[+λ"), pattern: `a?b*\[|`},
	{text: jflapExpression("a | b"), pattern: "a|b", note: "| is union"},
	{text: jflapExpression("a|b"), options: labels(dfafile.Literal), pattern: `a\|b`},
	{text: jflapExpression("(a+"), fault: "is faulty"},
	{text: jflapExpression(""), fault: "no expression"},
	{text: jflapGrammar("S", "a|S", "S", "(A", "A", ""), pattern: `(a\|)*\(`},
	{text: jflapGrammar("S", "a", "S", "aSb"), fault: `line 3: the rule of "S" is not right-linear`},
	{text: jflapGrammar("S", "aA", "aA", "b"), fault: "line 3: the rule is not right-linear"},
	{text: jflapGrammar(), fault: "no rule"},
	{text: "<structure><type>pda</type></structure>", fault: "a pushdown automaton"},
	{text: "<structure>\n<type>turing</type></structure>", fault: "line 2: this is a Turing machine"},
	{text: "<structure><type>mealy</type></structure>", fault: "a Mealy machine"},
	{text: `<structure type="editor_panel"><structure type="moore_machine"/></structure>`, fault: "a Moore machine"},
	{text: jflap("a</read><pop>Z</pop><read>"), fault: "a stack"},
	{text: strings.Replace(jflap("a"), "<to>1", "<to>7", 1), fault: `line 3: no state has the id "7"`},
	{text: strings.Replace(jflap("a"), `id="1"`, `id="0"`, 1), fault: "an id of its own"},
	{text: strings.Replace(jflap("a"), "<initial/>", "", 1), fault: "no start state"},
	{text: jflap("a")[:90], fault: "line 2: the XML is broken"},
	{text: jflap("a") + jflap("b"), fault: "more XML"},
	{text: `<!DOCTYPE structure [<!ENTITY x SYSTEM "helpers_test.go">]>` + jflap("&x;"), fault: "invalid character entity &x;"},
	{text: "<structure>" + strings.Repeat("<a>", 2000), fault: "nesting limit"},
	{text: "<html>\n</html>", fault: "not a JFLAP file"},
}

var dotCases = []readCase{
	{text: "DIGRAPH g { NoDe [SHAPE=DoubleCircle]; x y; node [shape=circle]; i [shape=point]; i -> z; z -> {x y} [label=a] }", pattern: "a"},
	{text: "digraph { x, y [peripheries=2]; \"\" -> z; z -> x, w [label=a]; w -> y [label=b] } // end", pattern: "ab?"},
	{text: dot(`subgraph { edge [label=b]; p -> r -> q }; q -> p [label="a" + ""]; p -> q [style=invis]`), pattern: "bb(abb)*"},
	{text: dot(`p -> q [label="a\nb"]; q -> p [label=<<i>c</i>> dir=back]`), pattern: "[abc]", note: `line 3: the label "a\nb"`},
	{text: dot(`p -> q [label="&epsilon;"]; __start1 -> r; r -> q [label="\""]`), pattern: `"?`, note: "the empty word"},
	{text: "digraph { 1 [shape=doublecircle]; 0 [style=bold]; 0 -> 1 [label=a] }", pattern: "a", note: "the bold state"},
	{text: "digraph { __start0 -> p; p [shape=box] }", pattern: `[^\s\S]`, note: "no state is accepting"},
	{text: dot(`p -> q`), pattern: "", note: "has no label"},
	{text: dot(`p -> q [label="/,:"]`), pattern: "[/:]", note: "list"},
	{text: dot("charset=latin1; p -> q [label=\"\xE9\"]"), pattern: "é"},
	{text: dot(`p -> q [label="a/1"]`), fault: "line 3: this is a Mealy machine"},
	{text: dot(`p -> q [label="a/1"]`), options: labels(dfafile.Literal), pattern: "a/1"},
	{text: dot(`p -> q [label="a, Z → AZ"]`), fault: "pushdown"},
	{text: `digraph { __start0 -> p; p [shape=record label="p|1"] }`, fault: "Moore"},
	{text: "strict " + dot("p -> q [label=a]; p -> q [label=b]"), fault: "strict"},
	{text: dot("p -> [label=a]"), fault: "line 3: syntax error"},
	{text: "digraph {\np -> q", fault: "line 2: syntax error: the file ends"},
	{text: dot(`subgraph f { node [shape=doublecircle]; edge [label=b] }; subgraph f { p -> r }; p -> s [label=c]`), pattern: "b"},
	{text: dot(`subgraph f { node [shape=doublecircle] }; subgraph g { subgraph f { r } }; p -> r [label=b]; p -> q [label=a]`), pattern: "a"},
	{text: dot(`p -> q [label="a:a"]`), pattern: "a", note: "writes what it reads"},
	{text: dot(`p -> q [label="a:a, b:b"]`), pattern: "[ab]", note: "writes what it reads"},
	{text: "digraph { s [shape=point]; s -> 1 [label=IN]; 0 [shape=tripleoctagon]; 1 -> 0 [label=a] }", pattern: "a"},
	{text: "digraph { inicio -> 1; 0 [shape=doublecircle]; 1 -> 0 [label=a] }", pattern: "a", note: "only points at a state"},
	{text: `digraph { p [root=true]; q [style="state, accepting"]; p -> q [label=a] }`, pattern: "a"},
	{text: dot("out [shape=point]; p -> r [label=a]; r -> out"), pattern: "a", note: "the mark of an accepting state"},
	{text: `digraph { init [shape=plaintext]; init -> 1; 1 -> 1 [label="0 1\nX,1"] }`, fault: "MONA"},
	{text: dot(`p -> q [label="a:b"]`), fault: "transducer"},
	{text: dot(`p -> q [label=a]`), options: dfafile.ReadOptions{Start: "q"}, pattern: ""},
	{text: "digraph { 1 [shape=doublecircle]; 1 -> 0 [label=b]; 0 -> 1 [label=a] }", pattern: "a(ba)*", note: "state 0"},
	{text: "digraph { 1 [shape=doublecircle]; 1 -> 0 [label=b]; 0 -> 1 [label=a] }", options: dfafile.ReadOptions{Start: "1"}, pattern: "(ba)*"},
	{text: "digraph { p -> q [label=a] }", fault: "--start"},
	{text: `digraph Automaton { initial [shape=plaintext,label=""]; initial -> 0; 1 [shape=doublecircle]; 0 -> 1 [label=",-:"]; 1 -> 1 [label="\u005c"] }`, pattern: `[,-:]\\*`},
	{text: `digraph MONA_DFA { init [shape=plaintext]; init -> 1; 1 -> 1 [label="X"] }`, fault: "MONA"},
	{text: `digraph { label=<Inf(<font>0</font>)>; I [style=invis]; I -> 0 }`, fault: "Büchi"},
	{text: `digraph G { I [label="", style=invis, width=0]; I -> 0; 0 -> 0 [label="a & !b"] }`, fault: "Spot"},
	{text: "```dot\n" + dot("p -> q [label=a]") + "\n```\n", pattern: "a"},
	{text: "graph { p -- q }", fault: "undirected"},
	{text: dot("") + dot(""), fault: "2 graphs"},
	{text: dot(strings.Repeat("{", 2000)), fault: "nesting limit"},
	{text: dot(strings.Repeat("p->", 100_001) + "q"), fault: "nesting limit"},
}

func symbolTable(text string) dfafile.ReadOptions {
	return dfafile.ReadOptions{SymbolTable: []byte(text)}
}

var attCases = []readCase{
	{text: "5 2 a\n2 2 b\n2", pattern: "ab*"},
	{text: "0\t1\t<EPS>\t<EPS>\t0.000\n1\t2\t \t \n1\t0\n2\t0\n", pattern: " ?"},
	{text: "0\t1\ta\ta", pattern: `[^\s\S]`, note: "no state is accepting"},
	{text: "0 1 a a 1.5\n1 2\n0 Infinity", pattern: "a", note: "weights"},
	{text: "0 1 open\n1 0 a\n0", pattern: "(ⓞa)*", note: `ⓞ is "open"`},
	{text: "0 1 open\n1", options: labels(dfafile.Literal), pattern: "open"},
	{text: "0 1 ε\n1", pattern: "ε", note: "--labels lists"},
	{text: "0 1 ε\n1", options: labels(dfafile.Lists), pattern: ""},
	{text: "0 1 0\n1 2 1\n2", pattern: "01", note: "--symbols"},
	{text: "0 1 0\n1 2 1\n2", options: symbolTable("nothing 0\r\nx 1\r\n"), pattern: "x"},
	{text: "0 1 _\n1 2 λ\n2", options: symbolTable("_\t0\nλ\t1"), pattern: "λ"},
	{text: "0 1 a\n1 2 b\n2", options: symbolTable("a 1"), fault: `line 2: "b" is not in the symbol table`},
	{text: "0 1 a\n1", options: symbolTable("a"), fault: "line 1 of the symbol table"},
	{text: "0 1 @_IDENTITY_SYMBOL_@\n0 2 a\n1", pattern: "[^a]", note: "does not name"},
	{text: "0 1 @_IDENTITY_SYMBOL_@\n1", options: symbolTable("@_IDENTITY_SYMBOL_@ 2\nb 3"), pattern: "[^b]"},
	{text: "0 1 a a\n1 2 a b\n2", fault: "line 2: this is a transducer"},
	{text: "0 1 @P.x.y@\n1", fault: "flag diacritic"},
	{text: "0 1 a\n1\n--\n0 1 b", fault: "second automaton"},
	{text: "0 1 a\n1 x b\n1", fault: `line 2: expected the number of a state, not "x"`},
	{text: "0\t1\ta\t0.5\n1\t1\tb\t2\n1\t2\tc\tInfinity\n1\t3.5\n2", pattern: "ab*", note: "weights"},
	{text: "0 1 a 2\n1 1 b 3\n1", pattern: "ab*", note: `line 1: "2" is taken for a weight`},
	{text: "0 1 1 2\n1 1 2\n1", options: symbolTable("a 1\nb 2"), pattern: "ab*", note: "weights"},
	{text: "0 1 1 2\n1 1 2 2\n1", fault: "line 1: this is a transducer"},
	{text: "0 1 a 1\n1 1 b 0\n1", fault: "line 1: this is a transducer"},
	{text: "0 1 a:a\n1", pattern: "a", note: "writes what it reads"},
	{text: "0 1 a ab\n1", fault: "transducer"},
	{text: "9000000000000000000 007 a\n7 7 b\n7\n", pattern: "ab*"},
	{text: "0 1 a\n1 2 b\n2\n", options: dfafile.ReadOptions{Start: "1"}, pattern: "b"},
	{text: "0 1 a\n1 2 b\n2\n", options: dfafile.ReadOptions{Start: "q1"}, fault: "no state has that name; there are 0, 1, 2"},
	{text: "junk\n0 1 a\n1 2 b\n2", fault: "line 1: expected the number"},
}

func TestLabels(t *testing.T) { checkReads(t, labelCases) }
func TestJFLAP(t *testing.T)  { checkReads(t, jflapCases) }
func TestDOT(t *testing.T)    { checkReads(t, dotCases) }
func TestATT(t *testing.T)    { checkReads(t, attCases) }

// These files must be read for ever, and never be written again.
func TestFilesThatReleasesWrote(t *testing.T) {
	const marks, twoStarts = `[ɛ∈\x60$ε]+[ #|]?[a-f]|"\n`, `a*\d?`
	for name, pattern := range map[string]string{
		"version1.json":      `-?\d+(\.\d+)?é?`,
		"version1.txt":       `[acegikmoqsuwyACEGIKMOQSUWY]+[ #|]?`,
		"version1-marks.txt": marks, "version1.dot": marks, "version1.jff": marks, "version1.att": marks,
		"nfa1.txt": twoStarts, "nfa1.json": twoStarts, "nfa1.dot": twoStarts, "nfa1.jff": twoStarts,
		"nfa1.att": twoStarts, "nfa1.mata": twoStarts, "nfa1.grammar": twoStarts,
	} {
		file := must(dfafile.Read(t.Context(), must(os.ReadFile("../../testdata/automata/"+name)), dfafile.ReadOptions{}))
		if word, differ := difference(file.DFA, minimal(pattern)); differ {
			t.Errorf("%s differs from %s on %q", name, pattern, word)
		}
	}
}

func TestPatternsAreNotAutomata(t *testing.T) {
	for _, pattern := range []string{
		"", "0", "0 1", "1 2 3", "->a", "*a", "# x", "state a b", "graph", "graph{2}", "digraph{1,3}x", "graph|digraph", "digraph \\w+ \\{.*",
		"{", `{"id":\d+}`, `[","]`, "[0]", "key=value", "a->b", "x = \\d+", "@nfa\\w+", "[a-z]", "<a>.*</a>", "<!--.*-->", "<?xml", `<?xml .*\?>`, "<structure>.*</structure>", "<svg .*>",
		"(?x) a\n -> b", "(a + b)*\n+ a b",
	} {
		if _, err := dfafile.Read(t.Context(), []byte(pattern+"\n"), dfafile.ReadOptions{}); !errors.Is(err, dfafile.ErrNotAutomaton) {
			t.Errorf("%q: %v", pattern, err)
		}
	}
}

func TestTruncatedFilesAreStillAutomata(t *testing.T) {
	const telling = 20 // bytes
	for _, format := range readable {
		text := written(t, minimal("(ab)*c"), dfafile.WriteOptions{Format: format})
		for end := telling; end < len(text); end++ {
			if _, err := dfafile.Read(t.Context(), []byte(text[:end]), dfafile.ReadOptions{}); errors.Is(err, dfafile.ErrNotAutomaton) {
				t.Errorf("%q is not taken for %s", text[:end], format)
			}
		}
	}
}

func TestNamesSurvive(t *testing.T) {
	for text, want := range map[string]string{
		"a\n*odd even\n->even odd\nlost -": "even odd lost dead",
		"a\n->p p,q\n*q -":                 "{p} {p,q}",
		jflap("abc"):                       "from to from.1 from.2 dead",
		dot(`p [label=x]; q [label=x]; p -> q [label=a]`): "x x' dead",
		"7 3 a\n3 7 a": "7 3",
	} {
		if got := names(must(dfafile.Read(t.Context(), []byte(text), dfafile.ReadOptions{})).DFA); got != want {
			t.Errorf("%s\ngot names %s, want %s", text, got, want)
		}
	}
}

func TestReadKeepsToItsLimits(t *testing.T) {
	exponential := "a b\n->0 0,1 0\n*30 - -\n"
	for state := 1; state < 30; state++ {
		exponential += fmt.Sprintf("%d %d %[2]d\n", state, state+1)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for kind, c := range map[limit.Kind]struct {
		ctx    context.Context
		budget limit.Budget
	}{limit.OnStates: {t.Context(), limit.Budget{States: 1000}}, limit.OnMemory: {t.Context(), limit.Budget{Memory: 1 << 20}}, limit.OnTime: {ctx: ended}} {
		_, err := dfafile.Read(c.ctx, []byte(exponential), dfafile.ReadOptions{Budget: c.budget})
		if reached, ok := errors.AsType[*limit.Error](err); !ok || reached.Kind != kind {
			t.Errorf("want the limit on %s, got %v", kind, err)
		}
	}
}

// fuzzReader checks that a reader never panics, and that what it reads is a DFA
// that can be written and read again.
func fuzzReader(f *testing.F, format dfafile.Format, seeds ...[]readCase) {
	for _, cases := range seeds {
		for _, c := range cases {
			if len(c.text) < 1000 {
				f.Add([]byte(c.text), c.options.SymbolTable, byte(0))
			}
		}
	}
	f.Fuzz(func(t *testing.T, data, table []byte, choice byte) {
		readings := dfafile.LabelReadings()
		options := dfafile.ReadOptions{Format: format, Labels: readings[int(choice)%len(readings)], Budget: limit.Budget{States: 300}}
		if len(table) > 0 {
			options.SymbolTable = table
		}
		if file, err := dfafile.Read(t.Context(), data, options); err == nil {
			format := readable[int(choice)/len(readings)%len(readable)]
			checkRoundTrip(t, file.DFA, format)
			checkNFARoundTrip(t, file.NFA, format)
		}
	})
}

func FuzzTable(f *testing.F) { fuzzReader(f, dfafile.Table, tableCases) }
func FuzzJSON(f *testing.F)  { fuzzReader(f, dfafile.JSON, jsonCases) }
func FuzzDOT(f *testing.F)   { fuzzReader(f, dfafile.DOT, dotCases) }
func FuzzJFLAP(f *testing.F) { fuzzReader(f, dfafile.JFLAP, jflapCases, labelCases) }
func FuzzATT(f *testing.F)   { fuzzReader(f, dfafile.ATT, attCases) }
func FuzzMata(f *testing.F)  { fuzzReader(f, dfafile.Mata, mataCases) }
func FuzzRules(f *testing.F) { fuzzReader(f, dfafile.Grammar, equationCases, grammarCases) }
func FuzzDetect(f *testing.F) {
	fuzzReader(f, "", tableCases, jsonCases, dotCases, jflapCases, attCases, mataCases, equationCases, grammarCases)
}
