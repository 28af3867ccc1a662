package eliminate

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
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
	width := bitset.Words(s.dfa.Len())
	if most = min(most, maxMatrixWords/width); classes*width > maxMatrixWords {
		return nil
	}
	sources := s.graph.mirrored(m)
	subsets := matrix{width: width}
	var index intern.Index
	stateOf := func(subset bitset.Set) uint32 {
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
		before.row(0).Add(t.Unknown - FirstState)
	}
	stateOf(before.row(0))
	other, nodes := &side{}, len(x.labels.lists)
	byLabel := &buckets{sets: meter.Make[bitset.Set](m, nodes), inUse: meter.Make[bool](m, nodes)}
	var next []uint32
	var accept []bool
	for state := 0; state*width < len(subsets.words); state++ {
		if len(subsets.words) > most*width || x.exhausted() {
			return nil
		}
		clear(before.words)
		subset := subsets.row(state)
		x.preimages(subset, sources, byLabel, before)
		for class := range classes {
			next = meter.Append(m, next, stateOf(before.row(class)))
		}
		accept, other.live = append(accept, subset.Has(0)), append(other.live, subset.Count() > 0)
	}
	other.dfa, other.atoms = automaton.New(s.dfa.Classes(), next, accept, automaton.Labels{}), subsets
	other.graph = x.labels.characteristic(other.dfa, 0, other.live)
	return other
}

// buckets are sets of states by coefficient, of which only those in use are not empty.
type buckets struct {
	sets  []bitset.Set
	inUse []bool
	used  []term.ID
}

// preimages adds to each row of before the states that its class takes into
// subset. It gathers them by coefficient first, since one may hold many classes.
func (x *search) preimages(subset bitset.Set, sources graph, b *buckets, before matrix) {
	work := 2 * len(before.words)
	for state := range subset.Members() {
		work += 4 * len(sources[FirstState+state])
		for _, t := range sources[FirstState+state] {
			if t.Unknown < FirstState {
				continue
			}
			if !b.inUse[t.Coefficient] {
				b.inUse[t.Coefficient], b.used = true, append(b.used, t.Coefficient)
				if b.sets[t.Coefficient] == nil {
					b.sets[t.Coefficient] = meter.Make[uint64](x.meter(), before.width)
				}
			}
			b.sets[t.Coefficient].Add(t.Unknown - FirstState)
		}
	}
	for _, coefficient := range b.used {
		for _, class := range x.labels.list(coefficient) {
			before.row(int(class)).AddAll(b.sets[coefficient])
			work += before.width
		}
		clear(b.sets[coefficient])
		b.inUse[coefficient] = false
	}
	b.used = b.used[:0]
	x.spendBits(work)
}

// transposed returns the atoms of a side with that many states, from those of the other.
func (x *search) transposed(other *side, states int) matrix {
	width := bitset.Words(other.dfa.Len())
	atoms := matrix{width, meter.Make[uint64](x.meter(), states*width)}
	for atom := range other.dfa.Len() {
		x.spendBits(other.atoms.row(atom).Count())
		for state := range other.atoms.row(atom).Members() {
			atoms.row(state).Add(atom)
		}
	}
	return atoms
}
