// Package dfa provides deterministic finite automata: building them from
// expressions or by hand, and walking them.
//
// A DFA is complete: every state has a move on every symbol of its alphabet, so
// a dead state, where there is one, counts like any other. Moves are stored by
// class of symbols, which keeps a DFA over all of Unicode small.
package dfa

import (
	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A DFA is a complete deterministic automaton. Its states are numbered from 0,
// which is the start. It never changes, so goroutines may share it.
//
// A number that is no state's is treated as a dead end.
type DFA automaton.Table

// NoState is where a symbol outside the alphabet leads.
const NoState = -1

// An Edge is all the moves from one state to another.
type Edge struct {
	Symbols symbols.Set
	To      int
}

func (d *DFA) table() *automaton.Table { return (*automaton.Table)(d) }

func (d *DFA) has(state int) bool { return 0 <= state && state < d.States() }

// States returns the number of states.
func (d *DFA) States() int { return d.table().Len() }

// Alphabet returns the symbols that the DFA reads.
func (d *DFA) Alphabet() symbols.Set { return d.table().Classes().Alphabet() }

// Classes returns a partition of the alphabet, ordered by least symbol, such that
// no state tells the symbols of one class apart.
func (d *DFA) Classes() []symbols.Set { return d.table().Classes().Sets() }

// Accepting reports whether state is an accepting one.
func (d *DFA) Accepting(state int) bool { return d.has(state) && d.table().Accept()[state] }

// Step returns the state after reading c: δ(state, c).
func (d *DFA) Step(state int, c rune) int {
	class := d.table().Classes().Of(c)
	if class == minterm.Outside || !d.has(state) {
		return NoState
	}
	return int(d.table().To(uint32(state), class))
}

// Walk returns the state after reading word: δ*(state, word). An invalid byte of
// UTF-8 stands for U+FFFD.
func (d *DFA) Walk(state int, word string) int {
	for _, c := range word {
		state = d.Step(state, c)
	}
	return state
}

// Accepts reports whether word is in the DFA's language (Algorithm 2).
func (d *DFA) Accepts(word string) bool { return d.Accepting(d.Walk(0, word)) }

// Edges returns the moves out of state, one Edge for each state that they lead
// to, ordered by least symbol.
func (d *DFA) Edges(state int) []Edge {
	if !d.has(state) {
		return nil
	}
	var edges []Edge
	for to, set := range d.table().Classes().Grouped(d.table().Row(uint32(state))) {
		edges = append(edges, Edge{set, int(to)})
	}
	return edges
}

// Name returns the name that state was given, or else "q" and its number.
func (d *DFA) Name(state int) string {
	if d.has(state) {
		return d.table().Labels().Name(uint32(state))
	}
	return automaton.DefaultName(state)
}

// Expr returns the derivative that state stands for, if FromExpr built the DFA
// from a pattern. Its Store is one that the DFA owns.
func (d *DFA) Expr(state int) (e algebra.Expr, ok bool) {
	labels := d.table().Labels()
	if labels.Exprs == nil || !d.has(state) {
		return algebra.Expr{}, false
	}
	return algebra.Expr(labels.Table.Ref(labels.Exprs[state])), true
}

// ShortestWord returns a shortest word that the DFA accepts, of readable symbols
// where there is a choice. It reports false if the language is empty.
func (d *DFA) ShortestWord() (word string, ok bool) {
	return d.table().ShortestPaths(nil).Nearest(d.table().Accept())
}
