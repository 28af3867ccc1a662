package solve

import (
	"slices"

	"github.com/rxalg/rxalg/internal/automaton"
	"github.com/rxalg/rxalg/internal/intern"
	"github.com/rxalg/rxalg/internal/meter"
)

// A side is the minimal DFA of a language or of its reversal.
//
// The states of the other side stand for atoms: classes of words that the same
// states accept. A state's language is a union of atoms, so that inclusion and
// union of languages are operations on bitsets.
type side struct {
	dfa   *automaton.Table
	live  []bool
	graph graph  // its characteristic equations
	atoms matrix // by state
}

// maxMatrixWords bounds the states of one side times those of the other: 32 MiB.
const maxMatrixWords = 1 << 22

// reverse returns the other side of s, by the subset construction on its mirror
// image, which gives a minimal DFA (Brzozowski). It gives up past most states.
func (x *search) reverse(s *side, most int) *side {
	m, classes := x.meter(), s.dfa.Classes().Len()
	width := wordsFor(s.dfa.Len())
	if most = min(most, maxMatrixWords/width); classes*width > maxMatrixWords {
		return nil
	}
	sources := s.graph.mirrored(m)
	subsets := matrix{width: width}
	var index intern.Index
	stateOf := func(subset bitset) uint32 {
		var hash uint64
		for _, word := range subset {
			hash = intern.Mix(hash, word)
		}
		id, added := index.Intern(m, hash, uint32(len(subsets.words)/width), func(id uint32) bool {
			return slices.Equal(subsets.row(int(id)), subset)
		})
		if added {
			subsets.words = append(meter.Grow(m, subsets.words, width), subset...)
		}
		return id
	}
	before := matrix{width, meter.Make[uint64](m, max(classes, 1)*width)} // by class
	for _, t := range sources[Answer] {
		before.row(0).add(t.Unknown - FirstState)
	}
	stateOf(before.row(0))
	other := &side{}
	var next []uint32
	var accept []bool
	for state := 0; state*width < len(subsets.words); state++ {
		if state > most || x.exhausted() {
			return nil
		}
		clear(before.words)
		subset := subsets.row(state)
		x.preimages(subset, sources, before)
		for class := range classes {
			next = meter.Append(m, next, stateOf(before.row(class)))
		}
		accept, other.live = append(accept, subset.has(0)), append(other.live, subset.count() > 0)
	}
	other.dfa, other.atoms = automaton.New(s.dfa.Classes(), next, accept, automaton.Labels{}), subsets
	other.graph = x.labels.characteristic(other.dfa, 0, other.live)
	return other
}

// preimages adds to each row of before the states that its class takes into subset.
func (x *search) preimages(subset bitset, sources graph, before matrix) {
	work := len(before.words)
	for state := range subset.members() {
		for _, t := range sources[FirstState+state] {
			list := x.labels.list(t.Coefficient)
			for _, class := range list {
				before.row(int(class)).add(t.Unknown - FirstState)
			}
			work += 2 + len(list)
		}
	}
	x.spendBits(work)
}

// transposed returns the atoms of a side with that many states, from those of the other.
func (x *search) transposed(other *side, states int) matrix {
	width := wordsFor(other.dfa.Len())
	atoms := matrix{width, meter.Make[uint64](x.meter(), states*width)}
	for atom := range other.dfa.Len() {
		x.spendBits(other.atoms.row(atom).count())
		for state := range other.atoms.row(atom).members() {
			atoms.row(state).add(atom)
		}
	}
	return atoms
}
