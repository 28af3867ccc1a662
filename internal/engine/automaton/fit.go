package automaton

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// Over returns t over another alphabet, with its states as they are. New symbols
// lead to its dead state, or to a new one.
func Over(m *meter.Meter, t *Table, alphabet symbols.Set) *Table {
	own := t.Classes().Alphabet()
	if own.Equal(alphabet) {
		return t
	}
	n := &NFA{Accept: t.Accept(), Names: t.Labels().Names, Starts: []uint32{0}, Sets: t.Classes().Sets()}
	n.Moves = meter.Make[Move](m, len(t.Next())+t.Len())[:0]
	rest, dead := n.AddSet(m, alphabet.Minus(own)), t.Sink()
	for from := range uint32(t.Len()) {
		for class, to := range t.Row(from) {
			n.AddMove(m, from, to, int32(class))
		}
		if dead != None {
			n.AddMove(m, from, dead, rest)
		}
	}
	return n.DFA(m, alphabet)
}

// Search returns a DFA for the words that contain a word of t.
func Search(m *meter.Meter, t *Table) *Table {
	// Two states follow those of t: one skips to a match, and one has seen it.
	before, after := uint32(t.Len()), uint32(t.Len()+1)
	n := &NFA{Accept: meter.Make[bool](m, t.Len()+2), Starts: []uint32{before}, Sets: t.Classes().Sets()}
	alphabet, live := t.Classes().Alphabet(), t.Live(m)
	every := n.AddSet(m, alphabet)
	n.Accept[after] = true
	n.Moves = []Move{{before, before, every}, {before, 0, Epsilon}, {after, after, every}}
	for from := range uint32(t.Len()) {
		if t.Accept()[from] {
			n.AddMove(m, from, after, Epsilon)
			continue
		}
		for class, to := range t.Row(from) {
			if live[to] {
				n.AddMove(m, from, to, int32(class))
			}
		}
	}
	return n.subsets(m, alphabet, after)
}
