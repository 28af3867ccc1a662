package dfafile_test

import (
	"fmt"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/dfafile"
)

var equationCases = []readCase{
	{text: "X = aX + b", pattern: "a*b"},
	{text: "X=aX+bY\nY=ε+cY", pattern: "a*bc*"},
	{text: "q1 = 0q1 + 1q10 + λ\nq10 = 0q10 + 1q1", pattern: "(0|10*1)*"},
	{text: "X = (a+b)*cY + ab\nY = a^+ + (b+ε)Y", pattern: "[ab]*cb*a+|ab"},
	{text: "X = a(X + bY)\nY = c", pattern: "a+bc"},
	{text: "X = X + Y\nY = a*Y + b", pattern: "a*b"},
	{text: "X = aX + 1", pattern: "a*1", note: "write ε"},
	{text: "X = 0X + 1", pattern: "0*1"},
	{text: "X = aX + ∅", pattern: `[^\s\S]`, note: "no state is accepting"},
	{text: "L(p) = {a,b}·L(q) ∪ {ε}\nL(q) = c L(p)", pattern: "([ab]c)*"},
	{text: "\\begin{align}\nX_1 &= aX_1 \\cup bX_{12} \\\\\nX_{12} &= \\varepsilon\n\\end{align}", pattern: "a*b"},
	{text: "$X₁ = aX₂$\n$X₂ = bX₂ + ɛ$", pattern: "ab*"},
	{text: "1. A = aB   (1)\n2. B = bB + c ... (2)", pattern: "ab*c"},
	{text: "A = aB, B = bB\n  + c # the last", pattern: "ab*c"},
	{text: "A = aB;\nB = bB + c;", pattern: "ab*c", note: "punctuation"},
	{text: "X = a.X + b.Y\nY = eps", pattern: "a*b", note: "concatenation"},
	{text: "Σ = {a, b}\nX = aY\nY = ΣY + ε", pattern: "a[ab]*", note: "any symbol"},
	{text: "X = a+ X | b?c", pattern: "a*b?c"},
	{text: "X = (a+b)X | c", pattern: "[ab]*c"},
	{text: "q0 = [a-z ] q1 | \\. q0 | \\| q0 | = q1 | # q1 | / q1\nq1 = ε | \\d q1 | λ q1", pattern: `[.|]*[a-z =#/][\dλ]*`},
	{text: "q0 = . q1 | \\n q0\nq1 = ε", pattern: `\n*.`},
	{text: "# syntax: posix\nq0 = . q1\nq1 = ε | []\\] q1", pattern: `[\s\S][\]\\]*`},
	{text: "# syntax: js\nq0 = [😀-😎] q1 | / q0\nq1 = ε", pattern: `/*[😀-😎]`},
	{text: "q0 = \\  q1 + \\{A} q1 + [\\+\\ε] q0\nq1 = ε", pattern: `[+ε]*[ \n]`},
	{text: "0 = 1 0 | 0 1\n1 = ε | ε 0", pattern: "(1*0)+"},
	{text: "{p} = a {p,q} | b ∅\n{p,q} = ε | a \"x y\"\n∅ = a ∅\n\"x y\" = {p,q}", pattern: "a+"},
	{text: "{p} = [ Λ] {p,q} | = {p}\n{p,q} = ε", pattern: "=*[ Λ]"},
	{text: "p = a q | b p\nq = · q | ε | [ ] p", pattern: "(b*a·* )*b*a·*"},
	{text: "a = a b | b a\nb = ε", pattern: "b*a", note: "read as a symbol"},
	{text: "Y = bY + ε\nX = aY", pattern: "b*", note: "--start"},
	{text: "Y = bY + ε\nX = aY", options: dfafile.ReadOptions{Start: "X"}, pattern: "ab*"},
	{text: "q1 = ε + q1 0\nq2 = q1 1 + q2 1", fault: "line 1: the equation is not right-linear: \"q1\" opens its term, as in a left-linear system"},
	{text: "q1 = q10 + ε\nq2 = q11 + q21", fault: "left-linear"},
	{text: "X = aY\nY = bYY + c", fault: "line 2: the equation of \"Y\" is not right-linear"},
	{text: "X = (aX)* + b", fault: "not right-linear"},
	{text: "X = ~(aX) + b", fault: "not right-linear"},
	{text: "X = aX + bY", fault: `"Y" is not defined`},
	{text: "q1 = aq1 + bq12\nq2 = ε", fault: `"q12" is not defined`},
	{text: "q0 = a q0 + b q7 + ε", fault: `"q7" is not defined`},
	{text: "even = a odd + ε\nodd = a evn", fault: `line 2: "evn" is not defined`},
	{text: "X = aX\nX = b", fault: "has an equation already"},
	{text: "X = aX +\nY = b", fault: "a term is missing"},
	{text: "X = (aY\nY = b", fault: "line 1: the right side of \"X\" is faulty"},
	{text: "X = aY\nY -> b", fault: "only one kind"},
	{text: "X = aX + b\nY = a\nso X is a*b", fault: "line 3: expected an equation"},
	{text: "\\left\\{\\begin{array}{lcl}\nX & = & a\\,X + Y \\tag{1} \\\\[2pt] Y & = & \\mathtt{b}\n\\end{array}\\right.", pattern: "a*b"},
	{text: "Solve the system\n(i) X ≡ aX + Y ...(3.1)\n(ii) Y = b ...(3.2)", pattern: "a*b", note: "title"},
	{text: "[p] = a[p] + b[q]\n[q] = ε", pattern: "a*b"},
	{text: "X = aX U b", fault: `"U b" follows "X", which must end its term; write + between terms`},
	{text: "X = ⊣aX + b", fault: "anchor"},
}

var grammarCases = []readCase{
	{text: "S -> aS | b", pattern: "a*b"},
	{text: "S→abA|ε\nA→S\nA→c", pattern: "(ab)*(abc)?"},
	{text: "Grammar:\nS --> aA\n   | bA\n   -> c\nA => d |\n  e f", pattern: "[ab](d|ef)|c"},
	{text: "S -> aA, A -> bA | λ", pattern: "ab*"},
	{text: "S \\to aS' \\mid \\epsilon\nS' \\to bS", pattern: "(ab)*"},
	{text: "<a word> ::= \"if\" <rest> | 'A' | X\n<rest> ::= \"|\" <rest> | \" \" | \"\"", pattern: `if\|* ?|A|X`},
	{text: "<n> ::= (\"+\" | \"-\")? [0-9]+ <f> ;\n<f> ::= \".\" | <empty> ;", pattern: `[+-]?\d+\.?`, note: "punctuation"},
	{text: "S -> +A | -A | .A | (A | *A\nA -> 0A | )", pattern: `[-+.(*]0*\)`},
	{text: "S -> (a+b)*cS | d", pattern: "([ab]*c)*d", note: "as in an expression"},
	{text: "S -> a*S | d", options: labels(dfafile.Literal), pattern: `(a\*)*d`},
	{text: "S -> a+S | d", pattern: `(a\+)*d`, note: "is read as a terminal"},
	{text: "S -> a | b", pattern: "a|b", note: "--from pattern"},
	{text: "S -> aS |", pattern: "a*", note: "an empty alternative"},
	{text: "S -> aS | e", pattern: "a*e", note: "write ε"},
	{text: "A -> aS | b\nS -> cA", pattern: "(ac)*b", note: "--start"},
	{text: "A -> aS | b\nS -> cA\nS -> d", options: dfafile.ReadOptions{Start: "S"}, pattern: "(ca)*(cb|d)"},
	{text: "𝑆 ⟹ 𝑎𝑆 ∣ 𝑏", pattern: "a*b"},
	{text: "S -&gt; aS | &epsilon;", pattern: "a*"},
	{text: "S –> aS | Є", pattern: "a*"},
	{text: "S -> aєS | b", pattern: "a*b", note: "if it is a letter"},
	{text: "$S$ $\\Rightarrow$ \\texttt{a}$S$ \\;|\\; b", pattern: "a*b"},
	{text: "S &\\to aA\\\\\nA &\\to aA \\mid b\\\\", pattern: "a+b"},
	{text: "S -> aA | b,\nA -> c", pattern: "ac|b", note: "punctuation"},
	{text: "G = (V, T, P, X)\nV = {A, X}\nA -> b\nX -> aA", pattern: "ab", note: "above line 3"},
	{text: "%start X\nA -> b | cX\nX -> aA", pattern: "(ac)*ab"},
	{text: "A -> b | cX\nX -> aA\nStart symbol: X", pattern: "(ac)*ab"},
	{text: "S -> aS | null", pattern: "a*null", note: "write ε"},
	{text: "S -> {a,b}S | c", pattern: `(\{a,b\})*c`, note: "is read as a terminal"},
	{text: "S -> [a,b]S | c", pattern: "[a,b]*c", note: "terminals too"},
	{text: "S -> aA\nA -> b \\| c", pattern: `ab\|c`, note: "Markdown"},
	{text: "S -> aSb | ε", fault: `line 1: the rule of "S" is not right-linear`},
	{text: "S -> aA\nA -> b\n  | bAA", fault: "line 3: the rule of \"A\" is not right-linear"},
	{text: "E -> E+T | T\nT -> aT | a", fault: "not right-linear"},
	{text: "S -> (S) | ε", fault: "not right-linear"},
	{text: "S -> [S] | ε", fault: "not right-linear"},
	{text: "S -> Sa | b", fault: "left-linear grammar"},
	{text: "S -> aS | Bb", fault: `"B" is not defined`},
	{text: "<s> ::= a <t>", fault: `"<t>" is not defined`},
	{text: "S -> 0 | 1 | ... | 9", fault: "leaves out symbols"},
	{text: "<s> ::= { \"a\" } <s>", fault: "extended BNF"},
	{text: "S -> aA\naA -> b\nA -> c", fault: "not right-linear"},
}

func TestEquations(t *testing.T) { checkReads(t, equationCases) }
func TestGrammars(t *testing.T)  { checkReads(t, grammarCases) }

func TestEquationsAreAsWritten(t *testing.T) {
	file := must(dfafile.ReadNFA(t.Context(), []byte("X = a*bY + X + c\nY = ∅"), dfafile.ReadOptions{}))
	if got, want := fmt.Sprint(file.Equations), "[{X [{a*b 1} {() 0} {c -1}]} {Y []}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCoefficientsAreNotDeterminised(t *testing.T) {
	options := dfafile.ReadOptions{Budget: limit.Budget{States: 100}}
	if n := must(dfafile.ReadNFA(t.Context(), []byte("X = (a+b)*a(a+b)^{40}X + ε"), options)).NFA; n.States() > 50 {
		t.Errorf("%d states", n.States())
	}
}
