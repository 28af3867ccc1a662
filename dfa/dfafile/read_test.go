package dfafile_test

import (
	"context"
	"errors"
	"fmt"
	"os"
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

// dot returns a graph whose start is p, and in which q accepts.
func dot(statements string) string {
	return "digraph {\n__start0 -> p; q [shape=doublecircle]\n" + statements + "\n}"
}

func jsonFile(fields string) string {
	return `{"format": "rxalg-automaton", "version": 1, "classes": [{"ranges": [[97, 97]]}],` + "\n" + fields + "}"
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
	{text: dot(`p -> q [label="a:b"]`), fault: "transducer"},
	{text: dot(`p -> q [label=a]`), options: dfafile.ReadOptions{Start: "q"}, pattern: ""},
	{text: "digraph { 1 [shape=doublecircle]; 1 -> 0 [label=b]; 0 -> 1 [label=a] }", pattern: "a(ba)*", note: "state 0"},
	{text: "digraph { 1 [shape=doublecircle]; 1 -> 0 [label=b]; 0 -> 1 [label=a] }", options: dfafile.ReadOptions{Start: "1"}, pattern: "(ba)*"},
	{text: "digraph { p -> q [label=a] }", fault: "--start"},
	{text: `digraph Automaton { initial [shape=plaintext,label=""]; initial -> 0; 1 [shape=doublecircle]; 0 -> 1 [label=",-:"]; 1 -> 1 [label="\u005c"] }`, pattern: `[,-:]\\*`},
	{text: `digraph MONA_DFA { init [shape=plaintext]; init -> 1; 1 -> 1 [label="X"] }`, fault: "MONA"},
	{text: `digraph { label=<Inf(<font>0</font>)>; I [style=invis]; I -> 0 }`, fault: "Büchi"},
	{text: `digraph G { I [label="", style=invis, width=0]; I -> 0; 0 -> 0 [label="a & !b"] }`, fault: "Spot"},
	{text: "graph { p -- q }", fault: "undirected"},
	{text: dot("") + dot(""), fault: "2 graphs"},
	{text: dot(strings.Repeat("{", 2000)), fault: "nesting limit"},
	{text: dot(strings.Repeat("p->", 100_001) + "q"), fault: "nesting limit"},
}

var tableCases = []readCase{
	{text: "  0 1\n->*e o e\no e o", pattern: "(1|01*0)*"},
	{text: "δ a b ε\n  q* - - -\n→ p {p, q} ∅ r # a comment\n r - p,q {}", pattern: "[ab]+"},
	{text: "| STATE | a | \\| |\n|---|---|---|\n| -> p | q | |\n| * q | | q |", pattern: `a\|*`},
	{text: "Q | a #\n--+----\n->p | q -\n*q | - q", pattern: "a#*"},
	{text: ",a,b\n->p,\"p,q\",\n*q,,q\n,,", pattern: "a+b*"},
	{text: "\ta\tb\n->p\tq\t\n*q\t\tq", pattern: "ab*"},
	{text: "a [ ]\n->{p, q} {p,q} ∅ ∅\n*∅ - - -", pattern: `a*[\[\]]`},
	{text: "digit = [0-9]\ndigit .\n->p p q\n->r - -\n*q - -", pattern: `\d*\.`},
	{text: "ab\n->p q\n*q -", pattern: "ab", note: "in a row"},
	{text: "a b\np p q\n*q q q", fault: "no start state"},
	{text: "a b c\n->p p p", fault: `line 2: the row of "p" has 2 cells, and line 1 has 3 symbols`},
	{text: "a\n\n->p q", fault: `line 3: "q" has no row`},
	{text: "a\n->p p\np p", fault: "line 3: the state \"p\" has a row already"},
	{text: "a\n->p p/1", fault: "Mealy"},
	{text: "->p q\n*q q", fault: "must list the symbols"},
	{text: "Current State,0,1\n->p,q,p\n*q,q,p", pattern: "[01]*0"},
	{text: "Present state  0  1\n->p q p\n*q q p", pattern: "[01]*0"},
	{text: "State / Input  0  1\n->p q p\n*q q p", pattern: "[01]*0"},
	{text: "| 状 | 0 | 1 |\n|:-:|:-:|:-:|\n| →p | q | p |\n| *q | q | p |", pattern: "[01]*0"},
	{text: "| s | Input 0 | δ(q, 1) |\n|-|-|-|\n| →p | q | p |\n| *q | q | p |", pattern: "[01]*0"},
	{text: "T 0 1\n->p q p\n*q q p", pattern: "[01]*0"},
	{text: "Table 1\n a\n->*p p", pattern: "a*", note: "line 1 is passed over as a title"},
	{text: "My first DFA\nstate a b\n*q q p\n->p q p", pattern: "[ab]*a", note: "title"},
	{text: "Exercise 2;;\nEnds in 0;;\n;;\nQ;0;1\n->0;1;0\n*1;1;0", pattern: "[01]*0", note: "line 2 is passed over as a title"},
	{text: "Ends in 0\nS 0 1\n->0 1 0\n*1 1 0", pattern: "[01]*0", note: "title"},
	{text: "State,Input,\n,a,b\n->p,q,p\n*q,q,p", pattern: "[ab]*a", note: "title"},
	{text: "state a\np zz\n->q q", fault: `"zz" has no row`},
	{text: "sep=;\nstate;,;b\n->p;q;p\n*q;q;p", pattern: "[,b]*,"},
	{text: "\"sep=:\"\n:a\n->*p:p", pattern: "a*"},
	{text: "| **State** | **a** | *b* | `*` | \\_ |\n|---|---|---|---|---|\n| -\\> **q\\_0** | `q1` | q_0 | - | - |\n| **\\*q1** | _q1_ | \\{q\\_0\\} | *q1* | q1 |", pattern: "b*a([a*_]|b+a)*"},
	{text: "| $\\delta$ | $a$ | $\\varepsilon$ |\n|--|--|--|\n| $\\to q_0$ | $\\{q_1\\}$ | $\\emptyset$ |\n| $*q_1$ | $\\emptyset$ | $q_0$ |", pattern: "a+", note: "the empty word"},
	{text: "| | a |\n|--|--|\n| &rarr; p | q |\n| `*q` | q |", pattern: "a+"},
	{text: "| | a |\n|--|--|\n| **→ p** | q |\n| * **q** | q |", pattern: "a+"},
	{text: "| | a |\n|--|--|\n| → *p* | p |", pattern: `[^\s\S]`, note: "no state is accepting"},
	{text: "a b\n->p *q ->p\n*q q* →p", pattern: "[ab]*a"},
	{text: "a b\n->p {*q,p} p\nq - -", pattern: "[ab]*a", note: "a star in a cell"},
	{text: "a ∈\n->p - q\n*q q -", pattern: "a*", note: "the empty word"},
	{text: "# 1 state\n    state  ∈\n->* q0     q0", pattern: "∈*", note: "as rxalg wrote"},
	{text: "a b\np q p\n*q q p", options: dfafile.ReadOptions{Start: "p"}, pattern: "[ab]*a"},
	{text: "# 4 states", fault: "a row for each state"},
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
	{text: "0 1 a ab\n1", fault: "transducer"},
	{text: "9000000000000000000 007 a\n7 7 b\n7\n", pattern: "ab*"},
	{text: "0 1 a\n1 2 b\n2\n", options: dfafile.ReadOptions{Start: "1"}, pattern: "b"},
	{text: "0 1 a\n1 2 b\n2\n", options: dfafile.ReadOptions{Start: "q1"}, fault: "no state has that name; there are 0, 1, 2"},
	{text: "junk\n0 1 a\n1 2 b\n2", fault: "line 1: expected the number"},
}

var jsonCases = []readCase{
	{text: jsonFile(`"start": [0], "new": {}, "states": [{"accepting": false, "next": [[0, 1]], "epsilon": [1]}, {"accepting": true, "next": [null]}]`), pattern: "a*"},
	{text: jsonFile(`"start": 1, "states": [{"accepting": true, "next": [[]]}, {"accepting": false, "next": [0]}]`), pattern: "a"},
	{text: jsonFile(`"states": [{"accepting": true, "next": [0]}]`), fault: "no start state"},
	{text: jsonFile(`"start": 0, "states": [{"accepting": true, "next": [1]}]`), fault: "line 2: there is no state 1"},
	{text: jsonFile(`"start": 0, "states": [{"accepting": true, "next": [-1]}]`), fault: "not -1"},
	{text: jsonFile(`"start": 0, "states": [{"accepting": true, "next": []}]`), fault: "one entry for each class"},
	{text: jsonFile(`"start": 0, "states": [{"final": true, "next": [0]}]`), fault: `needs "accepting"`},
	{text: jsonFile(`"start": 0, "start": 0`), fault: "twice"},
	{text: jsonFile("\n\"start\": 0,,"), fault: "line 3: invalid character"},
	{text: strings.Replace(jsonFile(`"start": 0`), "97,", "null,", 1), fault: "not null"},
	{text: `{"format": "rxalg-automaton", "version": 2}`, fault: "version 2"},
	{text: `{"format": "rxalg-automaton", "vers`, fault: "the file ends"},
	{text: `{"states":["p","q"],"input_symbols":["a"],"transitions":{"p":{"a":["p","q"],"":"q"}},"initial_state":"p","final_states":["q"]}`, pattern: "a*"},
	{text: `{"initial":0,"accepting":1,"transitions":[{"from":0,"to":1,"label":"a"},{"source":1,"target":[1],"symbol":["b","c"]}]}`, pattern: "a[bc]*"},
	{text: `{"states":[{"id":0,"isStart":true},{"id":1,"isFinal":true}],"edges":[[0,1,"a"]]}`, pattern: "a", note: "a state, a state and a symbol"},
	{text: `{"Q":["p"],"Sigma":["go"],"delta":{"p,go":"p"},"q0":"p","F":["p"]}`, pattern: "ⓖ*", note: `ⓖ is "go"`},
	{text: `{"type":"NFA","nfa":{"transitions":{"s":{"a":"s","a":"t"}},"startState":"s","acceptStates":["t"]}}`, pattern: "a+"},
	{text: `{"transitions":[],"start":"p","final":["p"],"colour":"red"}`, pattern: "", note: `"colour" is passed over`},
	{text: `{"transitions":[],"start":"p"}`, fault: "which states accept"},
	{text: `{"states":["p"],` + "\n" + `"transitions":[["p","a","r"]],"start":"p","final":[]}`, fault: `line 2: "r" is not among the states`},
	{text: `{"transitions":[["p","a","Z","p"]],"start":"p","final":[]}`, fault: "a transition is a state, a symbol and a state"},
	{text: `{"transitions":[],"stack_symbols":["Z"],"start":"p","final":[]}`, fault: "a stack"},
	{text: `{"transitions":[{"from":0,"to":0,"input":"a","output":"b"}],"start":0,"final":[0]}`, fault: "an output"},
	{text: `{"type":"PDA","pda":{"transitions":{}}}`, fault: `its type is "PDA"`},
	{text: `{"transitions":[],"epsilon_transitions":[[0,1]],"start":0,"final":[1]}`, fault: "epsilon_transitions"},
	{text: `{"version":1}`, fault: "--from pattern"},
	{text: `[{"from":0}]`, fault: "no transitions"},
	{text: `["a+", "b"]`, fault: "no transitions"},
	{text: `{'states': ['p']}`, fault: "invalid character"},
	{text: `{"states": ["q0"]}`, fault: "it has no transitions"},
}

func TestLabels(t *testing.T) { checkReads(t, labelCases) }
func TestJFLAP(t *testing.T)  { checkReads(t, jflapCases) }
func TestDOT(t *testing.T)    { checkReads(t, dotCases) }
func TestTable(t *testing.T)  { checkReads(t, tableCases) }
func TestATT(t *testing.T)    { checkReads(t, attCases) }
func TestJSON(t *testing.T)   { checkReads(t, jsonCases) }

// These two files must be read for ever, and never be written again.
func TestFilesOfVersion1(t *testing.T) {
	for name, pattern := range map[string]string{
		"version1.json": `-?\d+(\.\d+)?é?`,
		"version1.txt":  `[acegikmoqsuwyACEGIKMOQSUWY]+[ #|]?`,
	} {
		checkRead(t, name, readCase{text: string(must(os.ReadFile("../../testdata/automata/" + name))), pattern: pattern})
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
