package runs

import (
	"encoding/binary"

	"github.com/rxalg/rxalg/internal/engine/submatch"
)

// A posixTerm is a winner under the policy POSIX. There a thread's rank depends on
// the text to come, so the winner is a term of the whole derivative, which drops it
// if it loses. Its rivals are known only once it has matched.
type posixTerm struct {
	state submatch.State
	index int
}

// firstWinner returns the thread for a match that starts after a context.
func (g *graph) firstWinner(s *side, context contextID) threadID {
	if s.program.Policy == submatch.Engine {
		return s.first
	}
	return g.posixThread(s, s.AnchoredAfter(g.contexts[context].behind[s.index]), 0)
}

func (g *graph) posixThread(s *side, state submatch.State, index int) threadID {
	key := state.AppendKey(binary.AppendUvarint(nil, uint64(index)))
	g.meter.Work(len(key))
	id, known := s.rankedOf[string(key)]
	if !known {
		g.meter.Charge(len(key) + state.Bytes())
		id = g.add(thread{side: s, posix: &posixTerm{state, index}})
		s.rankedOf[string(key)] = id
	}
	return id
}

func (g *graph) posixMoves(s *side, from *posixTerm) (moves []move) {
	if chosen, ok := s.Accept(from.state, 0); ok && chosen.From == from.index {
		moves = g.addOn(moves, 0, endClass, move{completes: s.program.Search, writes: g.groups.writes(s.program, chosen.Writes)})
	}
	for class, symbol := range s.read {
		if symbol < 0 {
			continue
		}
		next := s.Step(from.state, symbol, 0)
		for i, t := range next.Terms {
			if t.From != from.index {
				continue
			}
			m := move{completes: s.Matched(t.Thread()), writes: g.groups.writes(s.program, t.Writes)}
			if m.completes {
				m.to = g.thread(s, t.Thread())
				for _, better := range next.Terms[:i] {
					m.rivals = append(m.rivals, g.thread(s, better.Thread()))
				}
			} else {
				m.to = g.posixThread(s, next, i)
			}
			moves = g.addOn(moves, 0, class, m)
		}
	}
	return moves
}
