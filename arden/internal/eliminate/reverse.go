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
	graph graph        // its characteristic equations
	atoms []bitset.Set // by state
}

// maxMatrixWords bounds the states of one side times those of the other: 32 MiB.
const maxMatrixWords = 1 << 22

// reverse returns the other side of s, by the subset construction on its mirror
// image, which gives a minimal DFA (Brzozowski). It gives up past most states.
func (x *search) reverse(s *side, most int) *side {
	m, classes := x.meter(), s.dfa.Classes().Len()
	width := bitset.Words(s.dfa.Len())
	most = min(most, maxMatrixWords/width)
	if classes*width > maxMatrixWords {
		return nil
	}
	sources := s.graph.mirrored(m)
	var subsets intern.Lists[uint64]
	before := matrix{width, meter.Make[uint64](m, max(classes, 1)*width)} // by class
	for _, t := range sources[Answer] {
		before.row(0).Add(t.Unknown - FirstState)
	}
	subsets.Intern(m, before.row(0))
	other, nodes := &side{}, len(x.labels.lists)
	byLabel := &buckets{sets: meter.Make[bitset.Set](m, nodes), inUse: meter.Make[bool](m, nodes)}
	var next []uint32
	var accept []bool
	for state := 0; state < subsets.Len(); state++ {
		if subsets.Len() > most || x.exhausted() {
			return nil
		}
		clear(before.words)
		subset := bitset.Set(subsets.At(uint32(state)))
		x.preimages(subset, sources, byLabel, before)
		for class := range classes {
			if class > 0 && slices.Equal(before.row(class), before.row(class-1)) {
				next = meter.Append(m, next, next[len(next)-1])
				continue
			}
			to, _ := subsets.Intern(m, before.row(class))
			next = meter.Append(m, next, to)
		}
		accept, other.live = append(accept, subset.Has(0)), append(other.live, subset.Count() > 0)
		other.atoms = meter.Append(m, other.atoms, subset)
	}
	other.dfa = automaton.New(s.dfa.Classes(), next, accept, automaton.Labels{})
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
func (x *search) transposed(other *side, states int) []bitset.Set {
	width := bitset.Words(other.dfa.Len())
	room, atoms := matrix{width, meter.Make[uint64](x.meter(), states*width)}, meter.Make[bitset.Set](x.meter(), states)
	for state := range atoms {
		atoms[state] = room.row(state)
	}
	for atom, members := range other.atoms {
		x.spendBits(members.Count())
		for state := range members.Members() {
			atoms[state].Add(atom)
		}
	}
	return atoms
}
