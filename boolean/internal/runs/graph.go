package runs

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A graph holds the threads of both sides and their moves, as far as they are needed.
type graph struct {
	*classes
	groups  groupRange
	sides   [2]*side
	threads []thread
	// withLanguage holds the first thread that has each language.
	withLanguage map[language]threadID
	// movesAfter holds the moves that depend on the text behind.
	movesAfter map[threadInContext][]move

	contexts   []textBehind
	contextIDs intern.Lists[term.ID]
}

// A side is one of the two programs.
type side struct {
	*submatch.Stepper
	program *submatch.Program
	index   int
	read    []rune // by class
	// classesOf is by set. Those of idle are under term.Empty.
	classesOf map[term.ID]bitset.Set
	threadOf  map[submatch.Thread]threadID
	rankedOf  map[string]threadID
	first     threadID
}

type threadID uint32

// sure is the thread that succeeds on every text, and writes nothing. It also
// stands for the winner of a side that has no match.
const sure threadID = 0

type thread struct {
	side *side
	submatch.Thread
	// posix is set for a winner under the policy POSIX, and then Thread is not.
	posix *posixTerm
	// asRival is the thread that stands for all with this one's language.
	asRival threadID
	moves   []move
	built   bool // moves holds in every context
}

// A move is a way for a thread to go on. Of two that share a class, the earlier is
// a rival of the later, unless they are of a posixTerm.
type move struct {
	classes bitset.Set
	to      threadID
	// completes says that the match of a search ends just before the symbol.
	completes bool
	writes
	rivals []threadID // of a posixTerm
}

type language struct {
	table           *term.Table
	rest, condition term.ID
}

type threadInContext struct {
	thread  threadID
	context contextID
}

// What a thread costs a meter, with its map entries.
const threadBytes = 3 * term.MapEntryBytes

func newGraph(m *meter.Meter, q Question, groups groupRange) *graph {
	a, b := q.Programs[0], q.Programs[1]
	// Without Units, a side can tell halves apart only by its empty matches.
	halves := a.Units || b.Units || q.All && (a.ByUnit && a.MayMatchEmpty() || b.ByUnit && b.MayMatchEmpty())
	byUnit := [2]bool{halves && a.ByUnit, halves && b.ByUnit}
	g := &graph{
		classes: newClasses(m, q, byUnit), groups: groups,
		withLanguage: map[language]threadID{}, movesAfter: map[threadInContext][]move{},
	}
	g.threads = append(g.threads, thread{built: true, moves: []move{{classes: g.where(func(int) bool { return true })}}})
	var t *term.Table
	var behind [2]submatch.Behind
	for i, p := range q.Programs {
		// In one table, threads of the two sides are seen to have one language.
		if i == 0 || byUnit[0] != byUnit[1] || !t.Alphabet().Equal(p.Table.Alphabet()) {
			t = term.NewTable(p.Table.Alphabet(), m)
		}
		s := &side{
			Stepper: submatch.NewStepperIn(t, p, false), program: p, index: i, read: g.readBy(byUnit[i]),
			classesOf: map[term.ID]bitset.Set{}, threadOf: map[submatch.Thread]threadID{}, rankedOf: map[string]threadID{},
		}
		s.classesOf[term.Empty] = g.where(func(class int) bool { return s.read[class] == idle })
		var first submatch.Thread
		first, behind[i] = s.First()
		g.sides[i], s.first = s, g.thread(s, first)
	}
	g.context(textBehind{behind: behind})
	return g
}

func (g *graph) add(t thread) threadID {
	g.meter.Charge(threadBytes)
	t.asRival = threadID(len(g.threads))
	g.threads = meter.Append(g.meter, g.threads, t)
	return t.asRival
}

// thread returns the number of t.
func (g *graph) thread(s *side, t submatch.Thread) threadID {
	if s.Matched(t) && t.Condition == s.Table().All() {
		return sure
	}
	if id, known := s.threadOf[t]; known {
		return id
	}
	id, key := g.add(thread{side: s, Thread: t}), language{s.Table(), s.Language(t), t.Condition}
	s.threadOf[t] = id
	if earlier, known := g.withLanguage[key]; known {
		g.threads[id].asRival = earlier
	} else {
		g.withLanguage[key] = id
	}
	return id
}

// opposite returns the thread that succeeds where id fails. id is past its match,
// and is not sure.
func (g *graph) opposite(id threadID) threadID {
	t := g.threads[id]
	t.Condition = t.side.Table().Not(t.Condition)
	return g.thread(t.side, t.Thread)
}

// moves returns the moves of a thread after the text that a context stands for.
func (g *graph) moves(id threadID, context contextID) []move {
	if t := &g.threads[id]; t.built {
		return t.moves
	}
	key := threadInContext{id, context}
	if moves, known := g.movesAfter[key]; known {
		return moves
	}
	t := g.threads[id]
	var moves []move
	var lookedBehind bool
	if t.posix != nil {
		moves = g.posixMoves(t.side, t.posix)
	} else {
		moves, lookedBehind = g.engineMoves(t.side, t.Thread, g.contexts[context].behind[t.side.index])
	}
	if idling := t.side.classesOf[term.Empty]; idling.Count() > 0 {
		moves = meter.Append(g.meter, moves, move{classes: idling, to: id})
	}
	if lookedBehind {
		g.meter.Charge(2 * term.MapEntryBytes)
		g.movesAfter[key] = moves
	} else {
		g.threads[id].moves, g.threads[id].built = moves, true
	}
	return moves
}

func (g *graph) engineMoves(s *side, from submatch.Thread, behind submatch.Behind) (moves []move, lookedBehind bool) {
	ways, lookedBehind := s.Moves(from, behind)
	moves = meter.Make[move](g.meter, len(ways))[:0]
	for _, way := range ways {
		m := move{classes: g.classesOf(s, way.Symbols), writes: g.groups.writes(s.program, way.Writes)}
		m.completes = way.Completes && s.program.Search && !s.Matched(from)
		if way.Completes && s.Remaining(way.To.Condition, submatch.EndOfText) != term.Empty {
			moves = g.addOn(moves, len(moves), endClass, m)
		}
		switch {
		case way.Symbols == term.Empty:
		case way.To.Condition == s.Table().All():
			m.to = g.thread(s, way.To)
			moves = meter.Append(g.meter, moves, m)
		default:
			moves = g.addConditional(moves, s, m, way.To)
		}
	}
	return moves, lookedBehind
}

// addConditional splits m by what each of its classes leaves of the condition of to.
func (g *graph) addConditional(moves []move, s *side, m move, to submatch.Thread) []move {
	first, condition := len(moves), to.Condition
	for class := range m.classes.Members() {
		to.Condition = s.Remaining(condition, s.read[class])
		if to.Condition != term.Empty {
			m.to = g.thread(s, to)
			moves = g.addOn(moves, first, class, m)
		}
	}
	return moves
}

// addOn adds m for one class, to a move from first on if one does the same.
func (g *graph) addOn(moves []move, first, class int, m move) []move {
	g.meter.Work(1 + len(moves) - first)
	for _, other := range moves[first:] {
		if other.to == m.to && other.writes == m.writes && other.completes == m.completes && slices.Equal(other.rivals, m.rivals) {
			other.classes.Add(class)
			return moves
		}
	}
	m.classes = g.newSet()
	m.classes.Add(class)
	return meter.Append(g.meter, moves, m)
}

func (g *graph) classesOf(s *side, set term.ID) bitset.Set {
	classes, known := s.classesOf[set]
	if !known {
		members := s.Table().Symbols(set)
		classes = g.where(func(class int) bool { return s.read[class] >= 0 && members.Contains(s.read[class]) })
		s.classesOf[set] = classes
	}
	return classes
}
