package submatch

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov/normalize"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Thread is a term without its bank: what is left to match, and a condition that
// the rest of the text must meet as well. Equal Threads have the same future.
type Thread struct {
	rest      *cell
	Condition term.ID
}

// Thread returns t without its bank.
func (t Term) Thread() Thread { return Thread{t.rest, t.condition} }

// A Move is a way for a Thread to go on.
type Move struct {
	// Symbols is the set to take the next symbol from, or Empty.
	Symbols term.ID
	// Completes says that the pattern has matched before that symbol, so that the
	// text may also end here.
	Completes bool
	Writes    []Write
	// To has a condition on the text that still includes the symbol.
	To Thread
}

// Behind is what the assertions of a Program have seen of the text so far.
type Behind = []term.ID

// First returns the Thread for a match that starts at once, and what is behind the
// start of a text.
func (s *Stepper) First() (Thread, Behind) {
	return Thread{s.push(whole(s.program.anchored), false, s.end), s.t.All()}, s.startBehind
}

// Moves derives t by every symbol at once, in engine order, and reports whether
// behind had a say. Under another policy the order means nothing. The list lasts
// until the next step.
func (s *Stepper) Moves(t Thread, behind Behind) (moves []Move, lookedBehind bool) {
	s.begin(State{behind: behind}, anySymbol, 0)
	s.moves, s.lookedBehind = s.moves[:0], false
	s.follow(t.rest, path{condition: t.Condition})
	return s.moves, s.lookedBehind
}

func (s *Stepper) addMove(move Move, rest *cell, p path) {
	move.Writes, move.To = s.lastWrites(p), Thread{rest, p.condition}
	s.moves = meter.Append(s.meter, s.moves, move)
}

// Matched reports whether t, of a search, is past its match.
func (s *Stepper) Matched(t Thread) bool { return t.rest != s.end && t.rest.node == s.program.rest }

// Table returns the table of the Stepper's conditions and sets.
func (s *Stepper) Table() *term.Table { return s.t }

// Language returns what t has left to match, less its condition, with assertions
// as they are at the start of a text. It is normalised, so that rewritings such as
// xx* for x+ tend to give one node.
func (s *Stepper) Language(t Thread) term.ID {
	type factor struct {
		cell *cell
		expr term.ID
	}
	if s.normal == nil {
		s.normal, s.languages = normalize.NewBuilder(s.t), map[*Node]term.ID{}
	}
	var factors []factor
	c := t.rest
	for c != s.end && !c.hasLanguage {
		switch c.node.Kind {
		case Concat:
			factors = append(factors, factor{c, s.untagged(c.node.Subs[c.lo])})
			c = s.push(c.after(), false, c.next)
		case Repeat:
			factors, c = append(factors, factor{c, s.t.Repeat(s.untagged(c.node.Subs[0]), c.lo, c.hi)}), c.next
		default:
			factors, c = append(factors, factor{c, s.untagged(c.node)}), c.next
		}
	}
	language := c.language
	for _, f := range slices.Backward(factors) {
		language = s.normal.Prepend(f.expr, language)
		f.cell.language, f.cell.hasLanguage = language, true
	}
	return language
}

func (s *Stepper) untagged(n *Node) term.ID {
	switch n.Kind {
	case Tag:
		return term.Epsilon
	case Plain:
		if i, looksBehind := slices.BinarySearch(s.program.behind, n.Expr); looksBehind {
			return s.startBehind[i]
		}
		return s.leaves[n.Expr]
	}
	if e, known := s.languages[n]; known {
		return e
	}
	subs := make([]term.ID, len(n.Subs))
	for i, sub := range n.Subs {
		subs[i] = s.untagged(sub)
	}
	var e term.ID
	switch n.Kind {
	case Concat:
		e = s.t.Sequence(subs...)
	case Union:
		e = s.t.Union(subs...)
	default:
		e = s.t.Repeat(subs[0], n.Min, n.Max)
	}
	s.meter.Charge(term.MapEntryBytes)
	s.languages[n] = e
	return e
}
