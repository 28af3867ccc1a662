package antimirov

import (
	"math/bits"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A large DFA often comes from a very small NFA. A set of its terms then fits one
// word, and a successor is a few ORs.
const (
	maxMaskTerms = 64
	// maxMaskClasses bounds the classes, since each one costs an OR for each term.
	maxMaskClasses = 16
)

// A maskNFA is an NFA whose sets of terms are bit masks. A set has every term
// that one of its members simulates, so sets that differ only in those are equal.
type maskNFA struct {
	width            int
	start, accepting uint64
	successors       [maxMaskTerms][maxMaskClasses]uint64
}

// asMasks returns the NFA of root if it is small enough.
func (a *Automaton) asMasks(root term.ID) (*maskNFA, bool) {
	if a.Classes.Len() > maxMaskClasses || a.derivedTerms > maxMaskTerms {
		return nil, false
	}
	x, ok := a.explore([]term.ID{root}, a.Edges, maxMaskTerms)
	if !ok {
		return nil, false
	}
	n, below := &maskNFA{width: a.Classes.Len()}, make([]uint64, len(x.terms))
	for p, e := range x.terms {
		for q, other := range x.terms {
			if p == q || a.simulates(other, e) {
				below[q] |= 1 << p
			}
		}
		if x.accept[p] {
			n.accepting |= 1 << p
		}
	}
	for _, move := range x.moves {
		for _, class := range a.ClassesOf(Label(move.Set)) {
			n.successors[move.From][class] |= below[move.To]
		}
	}
	n.start = below[0]
	return n, true
}

// determinize is the subset construction. It returns dense rows.
func (n *maskNFA) determinize(m *meter.Meter) (next []State, accepting []bool) {
	var index intern.Index
	var sets, found, hashes []uint64
	stateOf := func(set, hash uint64) State {
		s, added := index.Intern(m, hash, State(len(sets)), func(old State) bool { return sets[old] == set })
		if added {
			m.States(len(sets) + 1)
			sets, accepting = meter.Append(m, sets, set), meter.Append(m, accepting, set&n.accepting != 0)
		}
		return s
	}
	stateOf(n.start, intern.Mix(0, n.start))
	for s := 0; s < len(sets); {
		found, hashes = found[:0], hashes[:0]
		for ; s < len(sets) && len(found) < stagedTogether; s++ {
			found = n.appendSuccessors(found, sets[s])
		}
		for _, set := range found {
			hashes = append(hashes, intern.Mix(0, set))
		}
		m.Work(len(found))
		index.Warm(hashes)
		next = meter.Grow(m, next, len(found))
		for i, set := range found {
			next = append(next, stateOf(set, hashes[i]))
		}
	}
	return next, accepting
}

func (n *maskNFA) appendSuccessors(list []uint64, set uint64) []uint64 {
	var row [maxMaskClasses]uint64
	for ; set != 0; set &= set - 1 {
		for class, to := range n.successors[bits.TrailingZeros64(set)][:n.width] {
			row[class] |= to
		}
	}
	return append(list, row[:n.width]...)
}
