package antimirov

import (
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
	terms, width     int
	start, accepting uint64
	// successors has, for each byte of a mask and each value of it, where those terms
	// lead on each class.
	successors [][256][maxMaskClasses]uint64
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
	n, below := &maskNFA{terms: len(x.terms), width: a.Classes.Len()}, make([]uint64, len(x.terms))
	n.successors = meter.Make[[256][maxMaskClasses]uint64](a.meter, (n.terms+7)/8)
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
			n.successors[move.From/8][1<<(move.From%8)][class] |= below[move.To]
		}
	}
	for i := range n.successors {
		rows := &n.successors[i]
		for value := range rows {
			for class := range n.width {
				rows[value][class] = rows[value&-value][class] | rows[value&(value-1)][class]
			}
		}
	}
	n.start = below[0]
	return n, true
}

// determinize is the subset construction. It returns dense rows.
func (n *maskNFA) determinize(m *meter.Meter) (next []State, accepting []bool) {
	states := maskIndex{meter: m, terms: n.terms}
	states.appendStates(nil, []uint64{n.start})
	var found []uint64
	for s := 0; s < len(states.masks); {
		found = found[:0]
		for ; s < len(states.masks) && len(found) < stagedTogether; s++ {
			found = n.appendSuccessors(found, states.masks[s])
		}
		m.Work(len(found))
		next = states.appendStates(meter.Grow(m, next, len(found)), found)
	}
	accepting = meter.Make[bool](m, len(states.masks))
	for s, set := range states.masks {
		accepting[s] = set&n.accepting != 0
	}
	return next, accepting
}

func (n *maskNFA) appendSuccessors(list []uint64, set uint64) []uint64 {
	for class := range n.width {
		var to uint64
		for i := range n.successors {
			to |= n.successors[i][uint8(set>>(8*i))][class]
		}
		list = append(list, to)
	}
	return list
}

// A maskIndex numbers masks in the order in which they come. It hashes them until
// they are a fair share of all masks, and from then on each is its own address.
type maskIndex struct {
	meter  *meter.Meter
	terms  int
	masks  []uint64
	hashed intern.Index
	hashes []uint64
	byMask []State // each plus one, so that 0 is none
}

// addressedShare is that share, as a power of two: the table then takes at most
// 128 bytes a state.
const addressedShare = 5

func (x *maskIndex) appendStates(states []State, masks []uint64) []State {
	if x.byMask == nil && uint64(len(x.masks))>>max(x.terms-addressedShare, 0) > 0 {
		x.byMask = meter.Make[State](x.meter, 1<<x.terms)
		for s, mask := range x.masks {
			x.byMask[mask] = State(s + 1)
		}
	}
	if x.byMask == nil {
		return x.appendHashed(states, masks)
	}
	for _, mask := range masks {
		if x.byMask[mask] == 0 {
			x.add(mask)
			x.byMask[mask] = State(len(x.masks))
		}
		states = append(states, x.byMask[mask]-1)
	}
	return states
}

func (x *maskIndex) appendHashed(states []State, masks []uint64) []State {
	x.hashes = x.hashes[:0]
	for _, mask := range masks {
		x.hashes = append(x.hashes, intern.Mix(0, mask))
	}
	x.hashed.Warm(x.hashes)
	for i, mask := range masks {
		s, added := x.hashed.Intern(x.meter, x.hashes[i], State(len(x.masks)), func(old State) bool { return x.masks[old] == mask })
		if added {
			x.add(mask)
		}
		states = append(states, s)
	}
	return states
}

func (x *maskIndex) add(mask uint64) {
	x.meter.States(len(x.masks) + 1)
	x.masks = meter.Append(x.meter, x.masks, mask)
}
