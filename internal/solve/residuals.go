package solve

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/meter"
	"github.com/rxalg/rxalg/internal/term"
)

// primes are the residuals of a language that are no union of others. They are
// enough for a nondeterministic automaton (Denis, Lemay and Terlutte, 2002),
// which can be exponentially smaller than the DFA.
type primes struct {
	states []int      // of the DFA, smallest language first
	cover  [][]uint32 // by state: a few primes that its language is the union of
	inside []bitset   // by state: every prime within its language
	nested bool       // some residual lies within another
}

func (x *search) primesOf(s *side) *primes {
	m, n := x.meter(), s.dfa.Len()
	p := &primes{cover: meter.Make[[]uint32](m, n), inside: meter.Make[bitset](m, n)}
	size := meter.Make[int](m, n)
	var bySize []int
	for state := range n {
		if size[state] = s.atoms.row(state).count(); s.live[state] {
			bySize = append(bySize, state)
		}
	}
	slices.SortStableFunc(bySize, func(a, b int) int { return cmp.Compare(size[a], size[b]) })
	union := make(bitset, s.atoms.width)
	for _, state := range bySize {
		if x.exhausted() {
			return nil
		}
		own, inside := s.atoms.row(state), bitset(meter.Make[uint64](m, wordsFor(len(p.states)+1)))
		clear(union)
		for prime, other := range slices.Backward(p.states) {
			if atoms := s.atoms.row(other); atoms.within(own) {
				inside.add(prime)
				if p.nested = true; !atoms.within(union) {
					union.addAll(atoms)
					p.cover[state] = append(p.cover[state], uint32(prime))
				}
			}
		}
		x.spendBits(4*len(p.states) + 2*s.atoms.width*inside.count())
		if !own.within(union) {
			inside.add(len(p.states))
			p.cover[state], p.states = []uint32{uint32(len(p.states))}, append(p.states, state)
		}
		p.inside[state] = inside
	}
	return p
}

func (p *primes) within(prime int, state uint32) bool {
	return prime < 64*len(p.inside[state]) && p.inside[state].has(prime)
}

// residualSystems returns systems whose unknowns are the prime residuals of s.
//
// Each term first takes every symbol that the language allows it. That makes
// others needless, and those are dropped: in the system for .*abc, the loop on
// the first unknown replaces every move by which the DFA falls back.
func (x *search) residualSystems(s *side) []graph {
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
	return []graph{x.pruned(s, wide, narrow)}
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

// shared returns g with each equation that contains all of another referring to
// that one instead. This finds the optional parts of a?b?c?, which otherwise
// each unknown before them repeats.
func (x *search) shared(g graph) graph {
	g = g.clone()
	users := make([][]int, len(g))
	var largestFirst []int
	for unknown, row := range g {
		for _, t := range row {
			users[t.Unknown] = append(users[t.Unknown], unknown)
		}
		if unknown >= FirstState {
			largestFirst = append(largestFirst, unknown)
		}
	}
	slices.SortStableFunc(largestFirst, func(a, b int) int { return cmp.Compare(len(g[b]), len(g[a])) })
	for _, part := range largestFirst {
		if len(g[part]) < 2 || x.exhausted() {
			continue
		}
		rarest := slices.MinFunc(g[part], func(a, b Term) int { return cmp.Compare(len(users[a.Unknown]), len(users[b.Unknown])) })
		for _, whole := range users[rarest.Unknown] {
			if rest, ok := x.rowMinus(g[whole], g[part]); ok && whole != part && len(rest) < len(g[whole]) {
				g[whole], users[part] = x.withReference(rest, part), append(users[part], whole)
			}
		}
	}
	return g
}

// rowMinus returns what is left of whole if it contains part.
func (x *search) rowMinus(whole, part []Term) ([]Term, bool) {
	x.b.Spend(1 + len(whole)*len(part)/8)
	t := x.b.Table()
	var rest []Term
	matched := 0
	for _, own := range whole {
		if i := find(part, own.Unknown); i >= 0 {
			other := part[i].Coefficient
			switch {
			case other == own.Coefficient:
				matched++
				continue
			case t.Op(other) != term.OpSet || t.Op(own.Coefficient) != term.OpSet || !t.Symbols(other).SubsetOf(t.Symbols(own.Coefficient)):
				return nil, false
			}
			matched++
			if less := t.Set(t.Symbols(own.Coefficient).Minus(t.Symbols(other))); x.b.Cost(less) < x.b.Cost(own.Coefficient) {
				own.Coefficient = less
			}
		}
		rest = append(rest, own)
	}
	return rest, matched == len(part)
}

// withReference adds to row the term that is unknown itself.
func (x *search) withReference(row []Term, unknown int) []Term {
	if i := find(row, unknown); i >= 0 {
		row[i].Coefficient = x.b.Union(row[i].Coefficient, term.Epsilon)
		return row
	}
	return append(row, Term{term.Epsilon, unknown})
}

// find returns the place of the term for unknown in row, or -1.
func find(row []Term, unknown int) int {
	for i := range row {
		if row[i].Unknown == unknown {
			return i
		}
	}
	return -1
}
