package term

import (
	"cmp"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/base/scc"
)

// fewCopied is the most moves that take the place of one ε-move in a Graph. Removing
// every ε-move can square the size of an automaton.
const fewCopied = 8

// FewerEpsilons rewrites an automaton so that an ε-move stays only where more than
// maxCopied moves would take its place. It returns, by state, the one that takes its
// place and whether that accepts, and the moves between those.
func FewerEpsilons(m *meter.Meter, accept []bool, moves []Move, maxCopied int) (standIn []uint32, accepts []bool, fewer []Move) {
	r := newEpsilonRemoval(m, accept, moves)
	r.maxCopied = maxCopied
	for c := range r.components.Len() {
		r.chooseStandIn(c, accept)
	}
	for c := range r.components.Len() {
		r.addMoves(c)
		r.bounds[c+1] = uint32(len(r.moves))
	}
	return r.standIn, r.accept, r.moves
}

// An epsilonRemoval rewrites an automaton to have few ε-moves, and none in a cycle.
// It works on the strongly connected components of the ε-moves, whose states all
// have one language, and takes each after those that it leads to.
type epsilonRemoval struct {
	standIn []uint32 // by state: the state that takes its place
	accept  []bool   // by stand-in: whether it accepts, now or after ε-moves
	moves   []Move   // between stand-ins

	meter      *meter.Meter
	maxCopied  int
	original   Adjacency
	components *scc.Components
	// By component: its ε-moves reach every component from reachesFrom up to
	// itself, and its new moves are those from bounds[c] up to bounds[c+1].
	reachesFrom, bounds []uint32
}

func newEpsilonRemoval(m *meter.Meter, accept []bool, moves []Move) *epsilonRemoval {
	states := len(accept)
	silent := BySource(m, states, without(m, moves, func(move Move) bool { return !move.isEpsilon() }))
	targets := meter.Make[uint32](m, len(silent.moves))
	for i, move := range silent.moves {
		targets[i] = move.To
	}
	successors := func(state uint32) []uint32 { return targets[silent.bounds[state]:silent.bounds[state+1]] }
	r := &epsilonRemoval{
		standIn: meter.Make[uint32](m, states), accept: meter.Make[bool](m, states),
		meter: m, original: BySource(m, states, moves), components: scc.All(m, states, successors),
	}
	r.reachesFrom, r.bounds = meter.Make[uint32](m, r.components.Len()), meter.Make[uint32](m, r.components.Len()+1)
	return r
}

// chooseStandIn picks the least state of a component. One that only passes
// control to a single other takes the stand-in of that one.
func (r *epsilonRemoval) chooseStandIn(c int, accept []bool) {
	members := r.components.Members(c)
	var accepts, reads bool
	var below []uint32
	for _, state := range members {
		accepts = accepts || accept[state]
		for _, move := range r.original.Of(state) {
			if !move.isEpsilon() {
				reads = true
			} else if other := r.components.Of[move.To]; other != uint32(c) {
				below = append(below, other)
			}
		}
	}
	slices.Sort(below)
	below = slices.Compact(below)
	standIn, from := slices.Min(members), uint32(c)
	for _, other := range slices.Backward(below) {
		next := r.standIn[r.components.Members(int(other))[0]]
		if len(below) == 1 && !reads && (!accepts || r.accept[next]) {
			standIn = next
		}
		accepts = accepts || r.accept[next]
		if other+1 >= from {
			from = min(from, r.reachesFrom[other])
		}
	}
	r.meter.Work(len(members) + len(below))
	r.accept[standIn], r.reachesFrom[c] = accepts, from
	for _, state := range members {
		r.standIn[state] = standIn
	}
}

func (r *epsilonRemoval) addMoves(c int) {
	members, first := r.components.Members(c), len(r.moves)
	from := r.standIn[members[0]]
	if r.components.Of[from] != uint32(c) {
		return
	}
	for _, state := range members {
		for _, move := range r.original.Of(state) {
			r.addMove(Move{from, r.standIn[move.To], move.Set})
		}
	}
	r.moves = r.moves[:first+len(r.withoutCovered(r.moves[first:]))]
}

func (r *epsilonRemoval) addMove(move Move) {
	replacements := []Move{move}
	if move.isEpsilon() {
		if move.To == move.From {
			return
		}
		c := r.components.Of[move.To]
		if later := r.moves[r.bounds[c]:r.bounds[c+1]]; len(later) <= r.maxCopied {
			replacements = later
		}
	}
	r.meter.Work(1 + len(replacements))
	for _, next := range replacements {
		r.moves = meter.Append(r.meter, r.moves, Move{move.From, next.To, next.Set})
	}
}

// withoutCovered drops the moves of one state whose target is known to be
// reached by ε-moves from the target of another on the same set. That leaves a
// chain of optional symbols one move for each state.
func (r *epsilonRemoval) withoutCovered(moves []Move) []Move {
	component := r.components.Of
	slices.SortFunc(moves, func(x, y Move) int {
		return cmp.Or(cmp.Compare(x.Set, y.Set), cmp.Compare(component[y.To], component[x.To]))
	})
	kept := moves[:0]
	for _, move := range moves {
		last := len(kept) - 1
		if last < 0 || kept[last].Set != move.Set || component[move.To] < r.reachesFrom[component[kept[last].To]] {
			kept = append(kept, move)
		}
	}
	return kept
}
