package rewrite

import (
	"slices"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
	"github.com/rxalg/rxalg/minimize"
)

// Whole returns a pattern with only the ends of the text for assertions, that a
// search finds in just the texts of a language.
func (r *Rewriter) Whole(texts algebra.Expr) *node {
	return concat(textStart(), r.rebuilt(r.t.Import(term.Ref(texts)), true))
}

// Spelled returns a tree for e as it is, without groups.
func (r *Rewriter) Spelled(e algebra.Expr) *node {
	t, id := term.Ref(e).Open()
	text := meter.Must(printer.Pattern(t, id, syntax.Ext, r.budget.Length))
	return withPlace(WithoutGroups(meter.Must(syntax.Parse(r.t.Meter(), text, syntax.Ext, t.WordSymbols())).Root), &node{})
}

// A DFA is solved over letters that stand for its classes, so that no time goes on
// spelling large sets, and so that one more letter can stand for the end of the text.
const (
	endLetter   = '\U00020000'
	firstLetter = endLetter + 2 // not in one range with the end
)

// rebuilt returns a tree for the whole texts that e matches. If open is set, it is
// what matches at the start of just those texts: it stops once any rest will do, and
// otherwise asks for the end of the text.
func (r *Rewriter) rebuilt(e term.ID, open bool) *node {
	r.Rebuilt = true
	d := meter.Must(minimize.Expr(r.ctx, algebra.Expr(r.t.Ref(e)), r.budget))
	t, root := term.Ref(meter.Must(arden.Expr(r.ctx, r.overLetters(d, open), r.budget))).Open()
	return (&solution{t, d.Classes(), map[term.ID]*node{}}).tree(root)
}

func (r *Rewriter) overLetters(d *dfa.DFA, open bool) *dfa.DFA {
	table, classes := (*automaton.Table)(d), d.Classes()
	letter := func(r rune) symbols.Set { return symbols.Between(r, r) }
	ended := table.Len()
	states := append(make([]dfa.State, ended), dfa.State{Accepting: true})
	for i := range ended {
		state, accepts := &states[i], d.Accepting(i)
		r.t.Meter().Work(len(classes))
		for class := range classes {
			state.Edges = append(state.Edges, dfa.Edge{Symbols: letter(firstLetter + rune(class)), To: int(table.To(uint32(i), class))})
		}
		switch {
		case !accepts || !open:
			state.Accepting = accepts
		case slices.ContainsFunc(state.Edges, func(e dfa.Edge) bool { return e.To != i }):
			state.Edges = append(state.Edges, dfa.Edge{Symbols: letter(endLetter), To: ended})
		default: // any rest will do
			*state = dfa.State{Accepting: true}
		}
	}
	letters := symbols.Between(firstLetter, firstLetter+rune(len(classes))).Union(letter(endLetter))
	return meter.Must(dfa.New(r.ctx, letters, states, r.budget))
}

// A solution is an expression over the letters of some classes.
type solution struct {
	t       *term.Table
	classes []symbols.Set
	trees   map[term.ID]*node
}

func (s *solution) tree(e term.ID) *node {
	if s.trees[e] == nil {
		s.trees[e] = s.build(e)
	}
	return s.trees[e]
}

func (s *solution) build(e term.ID) *node {
	var subs []*node
	switch t := s.t; t.Op(e) {
	case term.OpEmpty:
		return never()
	case term.OpSet:
		return s.choice(t.Symbols(e))
	case term.OpRepeat:
		body, lo, hi := t.Counted(e)
		return repeat(s.tree(body), lo, hi, false)
	case term.OpUnion:
		for _, operand := range printer.Ordered(t, e) {
			subs = append(subs, s.tree(operand))
		}
		if isEpsilon(subs[0]) {
			subs = append(subs[1:], subs[0])
		}
		return alternate(subs...)
	}
	for _, factor := range s.t.AppendFactors(nil, e) {
		subs = append(subs, s.tree(factor))
	}
	return concat(subs...)
}

func (s *solution) choice(letters symbols.Set) *node {
	var set symbols.Set
	end := never()
	for letter := range letters.Symbols() {
		if letter == endLetter {
			end = textEnd()
		} else {
			set = set.Union(s.classes[letter-firstLetter])
		}
	}
	return alternate(class(set), end)
}
