package dfafile_test

import (
	"testing"

	"github.com/rxalg/rxalg/dfa/dfafile"
)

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
	{text: "Σ = {0,1}\n 0 1\n->p q p\n*q q p", pattern: "[01]*0", note: "title"},
	{text: "L = ends in 0\n| Q | 0 | 1 |\n|--|--|--|\n| →p | q | p |\n| *q | q | p |", pattern: "[01]*0", note: "title"},
	{text: "Current State,0,1,\n->p,q,p,\n*q,q,p,", pattern: "[01]*0"},
	{text: ",Now,0,1,,\n->,p,q,,,\n*,q,q,p,,", pattern: "0(1?0)*"},
	{text: "x,a,b\n->p,q,p\n*q,q,p", pattern: "[ab]*a", note: `"x" is taken for the corner`},
	{text: "A report,,\n,,\nCurrent State,0,1\n->p,q,p\n*q,q,p", pattern: "[01]*0", note: "title"},
	{text: "go stop\nq q q q\n->p q q\n*r p p", fault: `the row of "q" has 3 cells`},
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

func TestTable(t *testing.T) { checkReads(t, tableCases) }
