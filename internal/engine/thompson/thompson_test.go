package thompson_test

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/dev/nfatest"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/engine/thompson"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
)

func parse(pattern, dialect string) *syntax.Tree {
	return meter.Must(syntax.Parse(nil, pattern, meter.Must(syntax.Named(dialect)), term.ASCIIWord))
}

var textbook = oracle.Grammar{Atoms: []string{"a", "b", "c", "()"}, Forms: []string{"%s%s", "(%s|%s)", "(%s|%s|%s)", "(%s)*", "(%s)+", "(%s)?"}}

func TestThompsonIsNumberedAsInTheDragonBook(t *testing.T) {
	const want = `NFA of 11 states
->  q0: ε q1, ε q7
    q1: ε q2, ε q4
    q2: a q3
    q3: ε q6
    q4: b q5
    q5: ε q6
    q6: ε q1, ε q7
    q7: a q8
    q8: b q9
    q9: b q10
  * q10`
	if got := (*nfa.NFA)(thompson.NFA(nil, parse("(a|b)*abb", "re2"), symbols.All())); got.String() != want {
		t.Errorf("got the %v", got)
	}
}

// Nothing enters the start or leaves the end, and any other state has one move on a
// symbol, or one or two ε-moves.
func TestThompsonHasItsShape(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		pattern := textbook.Pattern(random, 4)
		g := thompson.NFA(nil, parse(pattern, "re2"), symbols.All())
		for state := range uint32(g.Len()) {
			epsilon, reading := g.SplitArcs(state)
			weight, isEnd := len(epsilon)+2*len(reading), int(state) == g.Len()-1
			if weight > 2 || (weight == 0) != isEnd || g.Accept()[state] != isEnd || len(epsilon) > 0 && epsilon[0].To == 0 {
				t.Fatalf("%s: state %d of the %v", pattern, state, (*nfa.NFA)(g))
			}
		}
	}
}

func TestGlushkovHasAStateForEachPosition(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		pattern := textbook.Pattern(random, 4)
		positions := " " + strings.NewReplacer("(", "", ")", "", "|", "", "*", "", "+", "", "?", "").Replace(pattern)
		g := thompson.Positions(nil, parse(pattern, "re2"), symbols.All())
		if g.Len() != len(positions) || g.HasEpsilon() {
			t.Fatalf("%s: the %v", pattern, (*nfa.NFA)(g))
		}
		for _, move := range g.Moves(nil) {
			if !g.Sets()[move.Set].Equal(symbols.Of(positions[move.To:][:1])) {
				t.Fatalf("%s: %v in the %v", pattern, move, (*nfa.NFA)(g))
			}
		}
	}
}

func TestASearchedPatternStandsInAnyText(t *testing.T) {
	random, alphabet := rand.New(rand.NewPCG(3, 3)), symbols.Of(nfatest.Alphabet)
	for range 100 {
		tree := parse(textbook.Pattern(random, 3), "re2")
		tree.Searched = true
		want, positions := nfatest.Searched(oracle.LanguageOf(tree.Root, []rune(nfatest.Alphabet))), thompson.Positions(nil, tree, alphabet)
		for _, g := range []*automaton.Graph{thompson.NFA(nil, tree, alphabet), positions} {
			if positions.HasEpsilon() || !nfatest.Language(nfatest.StatesOf((*nfa.NFA)(g))).Equal(want) {
				t.Fatalf("%s: the %v", tree.Pattern, (*nfa.NFA)(g))
			}
		}
	}
}

func TestWhatHasNoRuleIsRefusedByName(t *testing.T) {
	for _, c := range []struct{ dialect, pattern, part, what string }{
		{"ext", "x(a&b)", "a&b", "an intersection"},
		{"ext", "x~(a)", "~(a)", "a complement"},
		{"ext", `x\b`, `\b`, "an anchor"},
		{"ext", "x(?!a)", "(?!a)", "a lookaround"},
		{"python", "x$", "$", "an anchor"},
		{"java", "xa*+", "a*+", "a possessive repeat"},
		{"pcre", "x(?>ab|a)", "(?>ab|a)", "an atomic group"},
		{"js", "x.", "x.", "half of a symbol"},
	} {
		err := func() (err error) {
			defer meter.Catch(&err)
			thompson.NFA(nil, parse(c.pattern, c.dialect), symbols.All())
			return nil
		}()
		fault, ok := errors.AsType[*syntax.Error](err)
		if !ok || !fault.Unsupported || c.pattern[fault.Start:fault.End] != c.part || !strings.HasSuffix(fault.Cause, c.what) {
			t.Errorf("%s: got %v, want a refusal of %s at %s", c.pattern, err, c.what, c.part)
		}
	}
}
