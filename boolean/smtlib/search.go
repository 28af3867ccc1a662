package smtlib

import (
	"math"
	"math/big"
	"slices"

	"github.com/rxalg/rxalg/boolean/internal/antichain"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
)

const (
	// shortLength is the most that a search always counts out, symbol by symbol.
	shortLength = 256
	// maxCounted is the most that it counts out when the layers are too many.
	maxCounted = 1_000_000
	// fewLayerTerms is how far the layers are tried before that.
	fewLayerTerms = 20_000
)

// A search looks for a word of a formula of its solver.
type search struct {
	*solver
	// meter is for the automata, which last only as long as the search.
	meter *meter.Meter
}

// find returns a word of a formula whose length is in a range, or nil. It cuts the
// range at each long atom, so that in each piece the atom is true or false.
func (s search) find(formula term.ID, r lengthRange) *word {
	formula, cuts := s.within(formula, r)
	cuts = slices.DeleteFunc(cuts, func(n *big.Int) bool { return atMost(n, shortLength) })
	for _, cut := range cuts {
		piece, _ := s.within(formula, r.below(cut))
		if found := s.inPiece(piece, r.below(cut)); found != nil {
			return found
		}
		r = r.from(cut)
	}
	formula, _ = s.within(formula, r)
	return s.inPiece(formula, r)
}

// inPiece is find for a formula without long atoms.
func (s search) inPiece(formula term.ID, r lengthRange) *word {
	switch {
	case formula == term.Empty || r.isEmpty():
		return nil
	case r.isShort():
		return s.counting(formula, r)
	}
	if found, decided := findByLayers(s.meter, s.table.Ref(formula), r, fewLayerTerms); decided {
		return found
	}
	countable := anyLength()
	if atMost(r.lo, maxCounted) {
		countable.lo = r.lo
	}
	found := s.counting(formula, countable)
	switch {
	case found == nil || r.has(found.length):
	case r.endsBy(found.length):
		found = s.counting(formula, r)
	default:
		found, _ = findByLayers(s.meter, s.table.Ref(formula), r, math.MaxInt)
	}
	return found
}

func (r lengthRange) isShort() bool {
	return atMost(r.lo, shortLength) && (r.end == nil || atMost(r.end, shortLength))
}

// counting is find with the range as one more regular expression.
func (s search) counting(formula term.ID, r lengthRange) *word {
	automaton, roots := antimirov.New(s.meter, s.table.Ref(s.table.Inter(formula, r.language(s.table))))
	found, ok := antichain.Any(automaton, antichain.Goal{In: roots[0]})
	if !ok {
		return nil
	}
	return newWord(found.Word)
}
