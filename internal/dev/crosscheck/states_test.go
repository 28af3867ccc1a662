package crosscheck

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/boolean"
	"github.com/rxalg/rxalg/derive"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/minimize"
)

// A plainNFA is an automaton with the obvious semantics.
type plainNFA struct {
	accept []bool
	starts []uint32
	sets   []symbols.Set
	moves  []term.Move
}

func randomNFA(random *rand.Rand, states int) plainNFA {
	n := plainNFA{sets: []symbols.Set{symbols.Of("a"), symbols.Of("b"), symbols.Of("ab"), symbols.Of("b "), {}, symbols.All()}}
	state := func() uint32 { return uint32(random.IntN(states)) }
	for range states {
		n.accept = append(n.accept, random.IntN(4) == 0)
	}
	for range random.IntN(3) + random.IntN(2) {
		n.starts = append(n.starts, state())
	}
	epsilons := random.IntN(8)
	for range random.IntN(4 * states) {
		move := term.Move{From: state(), To: state(), Set: int32(random.IntN(1 + random.IntN(len(n.sets))))}
		if random.IntN(10) < epsilons {
			move.Set = term.EpsilonMove
			if random.IntN(8) > 0 { // mostly forwards, or one cycle would take in every state
				move.From, move.To = min(move.From, move.To), max(move.From, move.To)
			}
		}
		n.moves = append(n.moves, move)
	}
	return n
}

func (n plainNFA) expr(store *algebra.Store) algebra.Expr {
	t := (*term.Table)(store)
	return algebra.Expr(t.Ref(t.Start(term.NewGraph(nil, n.accept, n.starts, n.sets, n.moves))))
}

func (n plainNFA) accepts(word string) bool {
	closure := func(states []uint32) []uint32 {
		for i := 0; i < len(states); i++ {
			for _, move := range n.moves {
				if move.From == states[i] && move.Set == term.EpsilonMove && !slices.Contains(states, move.To) {
					states = append(states, move.To)
				}
			}
		}
		return states
	}
	current := closure(slices.Clone(n.starts))
	for _, symbol := range word {
		var next []uint32
		for _, move := range n.moves {
			if move.Set != term.EpsilonMove && n.sets[move.Set].Contains(symbol) && slices.Contains(current, move.From) && !slices.Contains(next, move.To) {
				next = append(next, move.To)
			}
		}
		current = closure(next)
	}
	return slices.ContainsFunc(current, func(state uint32) bool { return n.accept[state] })
}

func must[T any](value T, err error) T { return meter.Must(value, err) }

func reversedWord(word string) string {
	backwards := []rune(word)
	slices.Reverse(backwards)
	return string(backwards)
}

func reversedExpr(e algebra.Expr) algebra.Expr {
	t, id := term.Ref(e).Open()
	return algebra.Expr(t.Ref(t.Reverse(id)))
}

func TestEveryEngineTakesStates(t *testing.T) {
	random := rand.New(rand.NewPCG(*seed, 0))
	for trial := range 400 * *scale {
		n := randomNFA(random, 1+random.IntN(24))
		e := n.expr(algebra.NewStore())
		minimal, papers := must(minimize.Expr(t.Context(), e, budget)), must(dfa.FromExpr(t.Context(), e, budget))
		matcher, backwards := must(derive.NewMatcher(t.Context(), e, budget)), must(minimize.Expr(t.Context(), reversedExpr(e), budget))
		// Symbols that one alphabet lacks must not come back in a larger one.
		narrow := algebra.NewStore(algebra.WithAlphabet(symbols.Of("a "))).Import(e)
		cut := must(minimize.Expr(t.Context(), algebra.NewStore().Import(narrow), budget))
		for _, word := range shortWords {
			want := n.accepts(word)
			got := []bool{minimal.Accepts(word), papers.Accepts(word), must(matcher.Match(t.Context(), word)), backwards.Accepts(reversedWord(word))}
			if slices.Contains(got, !want) || cut.Accepts(word) != (want && !strings.ContainsAny(word, "b\n")) {
				t.Fatalf("trial %d: %+v on %q: got %v and, cut down, %v; want %v", trial, n, word, got, cut.Accepts(word), want)
			}
		}
		table, id := term.Ref(e).Open()
		word, found := minimal.ShortestWord()
		if least, _ := table.Lengths(id); found != (id != term.Empty) || int(least) != len([]rune(word)) {
			t.Fatalf("trial %d: %+v has the shortest word %q, %v; its term says %d symbols", trial, n, word, found, least)
		}
	}
}

// asStates returns e as the start of the NFA of its partial derivatives.
func asStates(t *testing.T, e algebra.Expr) algebra.Expr {
	draft, _, _ := antimirov.PartialDerivatives(meter.New(t.Context(), budget), term.Ref(e))
	n := plainNFA{accept: draft.Accept, starts: draft.Starts, sets: draft.Sets}
	n.moves = draft.Moves
	return n.expr(e.Store())
}

func TestStatesStandWherePatternsDo(t *testing.T) {
	trials(t, 150, func(t *testing.T, draw func(int) string) (err error) {
		defer meter.Catch(&err)
		s, pattern := algebra.NewStore(), draw(3)
		e, other := s.MustParse(pattern, algebra.Ext), s.MustParse(draw(2), algebra.Ext)
		states := asStates(t, e)
		if verdict := must(boolean.Equivalent(t.Context(), e, states, budget)); !verdict.Holds {
			t.Fatalf("%#q and its partial derivatives: %v", pattern, verdict)
		}
		if table, id := term.Ref(e).Open(); table.Asserts(id) {
			return nil // an assertion sees past the pattern, and a state does not
		}
		for i, around := range []func(algebra.Expr) algebra.Expr{
			s.Search,
			func(x algebra.Expr) algebra.Expr { return s.Concat(other, s.Star(x), s.Star(s.Word("a"))) },
			func(x algebra.Expr) algebra.Expr { return s.Concat(must(s.Repeat(x, 2, 3)), s.Complement(x)) },
			func(x algebra.Expr) algebra.Expr { return s.Intersect(s.Concat(x, other), s.Concat(other, x)) },
			func(x algebra.Expr) algebra.Expr {
				return s.Concat(other, s.Lookbehind(x), s.NegativeLookahead(x), s.All())
			},
		} {
			if !sameDFA(must(minimize.Expr(t.Context(), around(states), budget)), must(minimize.Expr(t.Context(), around(e), budget))) {
				t.Fatalf("%#q differs from its states in context %d, beside %#q", pattern, i, other)
			}
		}
		return nil
	})
}

func TestReversalMirrorsEveryOperator(t *testing.T) {
	trials(t, 150, func(t *testing.T, draw func(int) string) error {
		pattern := draw(4)
		tree, e := treeOf(t, pattern), algebra.NewStore().MustParse(pattern, algebra.Ext)
		d, err := minimize.Expr(t.Context(), reversedExpr(e), budget)
		if err != nil {
			return err
		}
		for word := range oracle.Words("ab \n", 3) {
			if d.Accepts(reversedWord(word)) != oracle.Matches(tree, word) {
				t.Fatalf("the reversal of %#q is wrong on that of %q", pattern, word)
			}
		}
		return nil
	})
}

func TestASearchFindsTheWordsOfAState(t *testing.T) {
	s := algebra.NewStore()
	e := s.Search(s.Concat(s.MustParse(`\d\d`, algebra.Ext), asStates(t, s.MustParse(`(ab)+`, algebra.Ext)), s.MustParse(`\d{4}`, algebra.Ext)))
	if !must(must(derive.NewMatcher(t.Context(), e, budget)).Match(t.Context(), "see 12abab3456 here")) {
		t.Error("no match")
	}
}

func TestAStateIsShownButIsNoPattern(t *testing.T) {
	s := algebra.NewStore()
	state := asStates(t, s.MustParse(`(ab)+`, algebra.Ext))
	e := s.Concat(s.Word("x"), s.Star(state))
	if state.Op() != algebra.OpState || len(state.Operands()) > 0 || e.String() != "x(?state 0)*" {
		t.Errorf("operator %d, operands %v, shown as %s", state.Op(), state.Operands(), e)
	}
	if _, err := s.Parse(e.String(), algebra.Ext); err == nil {
		t.Errorf("%s parses", e)
	}
	if text, err := e.Pattern(algebra.Ext, budget); !errors.Is(err, errors.ErrUnsupported) {
		t.Errorf("written as %#q, %v", text, err)
	}
}

func TestMemoryFollowsTheAutomaton(t *testing.T) {
	const length, firstToken = 10_000, 0x4E00
	optional, tokens := plainNFA{sets: []symbols.Set{symbols.Of("a")}}, plainNFA{}
	for state := range uint32(length) {
		optional.moves = append(optional.moves, term.Move{From: state, To: state + 1}, term.Move{From: state, To: state + 1, Set: term.EpsilonMove})
		tokens.moves = append(tokens.moves, term.Move{From: state, To: state + 1, Set: int32(state)})
		tokens.sets = append(tokens.sets, symbols.Of(string(rune(firstToken+state))))
	}
	small := limit.Budget{Memory: 32 << 20}
	for name, n := range map[string]plainNFA{"optional symbols": optional, "different tokens": tokens} {
		n.starts, n.accept = []uint32{0}, append(make([]bool, length), true)
		a, b := n.expr(algebra.NewStore()), n.expr(algebra.NewStore())
		empty, errEmpty := boolean.Empty(t.Context(), a, small)
		regions, errRegions := boolean.Compare(t.Context(), a, b, small)
		if err := errors.Join(errEmpty, errRegions); err != nil || empty.Holds || regions.Relation() != boolean.IsEqual || regions.Both == nil {
			t.Errorf("%s: empty %v, %s, %v", name, empty.Holds, regions.Relation(), err)
		}
	}
}
