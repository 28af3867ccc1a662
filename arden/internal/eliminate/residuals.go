package eliminate

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// primes are the residuals of a language that are no union of others. They are
// enough for a nondeterministic automaton (Denis, Lemay and Terlutte, 2002),
// which can be exponentially smaller than the DFA.
type primes struct {
	states []int        // of the DFA, smallest language first
	cover  [][]uint32   // by state: a few primes that its language is the union of
	inside []bitset.Set // by state: every prime within its language
	nested bool         // some residual lies within another
}

func (x *search) primesOf(s *side) *primes {
	m, n := x.meter(), s.dfa.Len()
	p := &primes{cover: meter.Make[[]uint32](m, n), inside: meter.Make[bitset.Set](m, n)}
	size := meter.Make[int](m, n)
	var bySize []int
	for state := range n {
		size[state] = s.atoms[state].Count()
		if s.live[state] {
			bySize = append(bySize, state)
		}
	}
	slices.SortStableFunc(bySize, func(a, b int) int { return cmp.Compare(size[a], size[b]) })
	union := make(bitset.Set, len(s.atoms[0]))
	var firstWord []int // by prime: where its atoms start
	for _, state := range bySize {
		if x.exhausted() {
			return nil
		}
		own, inside := s.atoms[state], bitset.Set(meter.Make[uint64](m, bitset.Words(len(p.states)+1)))
		clear(union)
		work := 0
		for prime, other := range slices.Backward(p.states) {
			atoms := s.atoms[other]
			agreed := atoms[firstWord[prime]:].WordsWithin(own[firstWord[prime]:])
			work += 8 + agreed
			if firstWord[prime]+agreed == len(own) {
				inside.Add(prime)
				p.nested = true
				if !atoms.Within(union) {
					union.AddAll(atoms)
					p.cover[state] = append(p.cover[state], uint32(prime))
				}
			}
		}
		x.spendBits(work + 2*len(s.atoms[0])*inside.Count())
		if !own.Within(union) {
			inside.Add(len(p.states))
			firstWord = append(firstWord, slices.IndexFunc(own, func(word uint64) bool { return word != 0 }))
			p.cover[state], p.states = []uint32{uint32(len(p.states))}, append(p.states, state)
		}
		p.inside[state] = inside
	}
	return p
}

func (p *primes) within(prime int, state uint32) bool {
	return prime < 64*len(p.inside[state]) && p.inside[state].Has(prime)
}

// residualSystem returns a system whose unknowns are the prime residuals of s,
// or nil if that would be its DFA again.
//
// Each term first takes every symbol that the language allows it. That makes
// others needless, and those are dropped: in the system for .*abc, the loop on
// the first unknown replaces every move by which the DFA falls back.
func (x *search) residualSystem(s *side) graph {
	p := x.primesOf(s)
	if p == nil || !p.nested {
		return nil
	}
	narrow := x.primeSystem(s, p)
	wide := narrow.clone()
	for prime, state := range p.states {
		row := s.dfa.Row(uint32(state))
		widest := func(to int) term.ID {
			var list []int32
			for class, next := range row {
				if p.within(to, next) {
					list = append(list, int32(class))
				}
			}
			x.spendBits(len(row))
			return x.labels.node(list)
		}
		from := FirstState + prime
		for i, t := range wide[from] {
			if t.Unknown != Constant {
				wide[from][i].Coefficient = widest(t.Unknown - FirstState)
			}
		}
		if loop := widest(prime); loop != term.Empty && find(wide[from], from) < 0 {
			wide.add(x.meter(), from, loop, from)
		}
	}
	return x.pruned(s, wide, narrow)
}

// primeSystem sends each prime, on each class, to the cover of its successor.
func (x *search) primeSystem(s *side, p *primes) graph {
	m := x.meter()
	g := newGraph(m, len(p.states))
	for _, prime := range p.cover[0] {
		g.add(m, Answer, term.Epsilon, FirstState+int(prime))
	}
	var moves []move
	for prime, state := range p.states {
		if s.dfa.Accept()[state] {
			g.add(m, FirstState+prime, term.Epsilon, Constant)
		}
		moves = moves[:0]
		for class, next := range s.dfa.Row(uint32(state)) {
			for _, to := range p.cover[next] {
				moves = append(moves, move{to, int32(class)})
			}
		}
		x.b.Spend(len(moves) / 4)
		x.labels.addMoves(g, FirstState+prime, moves)
	}
	return g
}
