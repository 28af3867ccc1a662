package term

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A Move leads from one state of an automaton to another on any symbol of a set,
// given by its index in a list of sets.
type Move struct {
	From, To uint32
	Set      int32
}

// EpsilonMove stands in place of the set on a move that reads nothing.
const EpsilonMove = -1

// A Graph is an automaton whose states can stand in expressions. It never
// changes, so tables and goroutines may share it. It has one start, and no move
// into a state from which no word is accepted.
type Graph struct {
	start uint32
	sets  []symbols.Set
	out   Adjacency
	// distance is, by state, the length of its shortest word, or Unbounded.
	distance []uint32
}

// NewGraph returns a Graph for the language of an automaton, in memory
// proportional to it. States keep their numbers, and unless there is exactly one
// start a new one follows them. Of the slices it keeps only sets.
func NewGraph(m *meter.Meter, accept []bool, starts []uint32, sets []symbols.Set, moves []Move) *Graph {
	start := uint32(len(accept))
	if len(starts) == 1 {
		start = starts[0]
	} else {
		accept = append(slices.Clip(accept), false)
		moves = append(meter.Make[Move](m, len(moves)+len(starts))[:0], moves...)
		for _, to := range starts {
			moves = append(moves, Move{start, to, EpsilonMove})
		}
	}
	if slices.ContainsFunc(moves, Move.isEpsilon) {
		var standIn []uint32
		standIn, accept, moves = FewerEpsilons(m, accept, moves, fewCopied)
		start = standIn[start]
	}
	return trimmed(m, accept, start, sets, moves)
}

func (move Move) isEpsilon() bool { return move.Set == EpsilonMove }

// trimmed returns the Graph of the moves that can be part of an accepting run.
func trimmed(m *meter.Meter, accept []bool, start uint32, sets []symbols.Set, moves []Move) *Graph {
	moves = without(m, moves, func(move Move) bool { return !move.isEpsilon() && sets[move.Set].IsEmpty() })
	distance := distances(m, accept, ByTarget(m, len(accept), moves))
	moves = without(m, moves, func(move Move) bool { return distance[move.To] == Unbounded })
	return &Graph{start, sets, BySource(m, len(accept), moves), distance}
}

// without copies moves only if some must go.
func without(m *meter.Meter, moves []Move, unwanted func(Move) bool) []Move {
	if !slices.ContainsFunc(moves, unwanted) {
		return moves
	}
	return slices.DeleteFunc(append(meter.Make[Move](m, len(moves))[:0], moves...), unwanted)
}

// distances searches backwards from the accepting states, a length at a time.
func distances(m *meter.Meter, accept []bool, into Adjacency) []uint32 {
	distance := meter.Make[uint32](m, len(accept))
	var level, next []uint32
	for state, accepting := range accept {
		distance[state] = Unbounded
		if accepting {
			distance[state], level = 0, meter.Append(m, level, uint32(state))
		}
	}
	for length := uint32(0); len(level) > 0; length++ {
		for i := 0; i < len(level); i++ {
			moves := into.Of(level[i])
			m.Work(1 + len(moves))
			for _, move := range moves {
				switch known := distance[move.From]; {
				case known <= length:
				case move.isEpsilon():
					distance[move.From], level = length, meter.Append(m, level, move.From)
				case known > length+1:
					distance[move.From], next = length+1, meter.Append(m, next, move.From)
				}
			}
		}
		level, next = next, level[:0]
	}
	return distance
}

func (g *Graph) accepting(m *meter.Meter) []bool {
	accept := meter.Make[bool](m, len(g.distance))
	for state, distance := range g.distance {
		accept[state] = distance == 0
	}
	return accept
}

// restricted returns g without the symbols outside alphabet, with the same states.
func (g *Graph) restricted(m *meter.Meter, alphabet symbols.Set) *Graph {
	if !slices.ContainsFunc(g.sets, func(set symbols.Set) bool { return !set.SubsetOf(alphabet) }) {
		return g
	}
	sets := meter.Make[symbols.Set](m, len(g.sets))
	for i, set := range g.sets {
		sets[i] = set.Intersect(alphabet)
	}
	return trimmed(m, g.accepting(m), g.start, sets, g.out.moves)
}

// reversed returns a Graph for the words of a state, read backwards.
func (g *Graph) reversed(m *meter.Meter, state uint32) *Graph {
	var starts []uint32
	for end, distance := range g.distance {
		if distance == 0 {
			starts = meter.Append(m, starts, uint32(end))
		}
	}
	accept, moves := meter.Make[bool](m, len(g.distance)), meter.Make[Move](m, len(g.out.moves))
	accept[state] = true
	for i, move := range g.out.moves {
		moves[i] = Move{move.To, move.From, move.Set}
	}
	return NewGraph(m, accept, starts, g.sets, moves)
}

// symbolMoves returns the moves on symbols that leave a state or any other that
// its ε-moves reach. The caller must not change them.
func (g *Graph) symbolMoves(m *meter.Meter, state uint32) []Move {
	if own := g.out.Of(state); !slices.ContainsFunc(own, Move.isEpsilon) {
		return own
	}
	var moves []Move
	seen := map[uint32]bool{state: true}
	for closure := []uint32{state}; len(closure) > 0; closure = closure[1:] {
		own := g.out.Of(closure[0])
		m.Work(len(own))
		for _, move := range own {
			if !move.isEpsilon() {
				moves = append(moves, move)
			} else if !seen[move.To] {
				seen[move.To], closure = true, append(closure, move.To)
			}
		}
	}
	return moves
}
