package submatch

import (
	"context"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Run matches text by tagged derivatives, with no automaton (Algorithm 4). It
// returns the start and end of each group, or nil. It fails as a meter does.
func (p *Program) Run(ctx context.Context, text string, budget limit.Budget) []int {
	return p.Read(nil, text, func(_ []int, text string) []int { return p.run(ctx, text, budget, 0, anywhere) })
}

// run takes only a match that starts at from or later, and ends in ends.
func (p *Program) run(ctx context.Context, text string, budget limit.Budget, from int, ends interval) []int {
	if p.HasLookaroundGroups() {
		return NewReplayer(p, budget).run(ctx, text, from, ends)
	}
	m := meter.New(ctx, budget)
	s := NewStepper(m, p, true)
	s.ends = ends
	st, fullAt := s.Start(), m.CacheLimit()
	for position, c := range text {
		if position < from {
			st.behind = s.Advanced(st.behind, c)
			continue
		}
		if s.Settled(st) {
			break
		}
		if !p.Table.Alphabet().Contains(c) {
			return nil
		}
		if m.Bytes() > fullAt {
			old := s
			m = meter.New(ctx, budget)
			s = NewStepper(m, p, true)
			st, fullAt, s.ends = s.Adopt(old, st), m.CacheLimit(), ends
		}
		st = s.Step(st, c, position)
	}
	chosen, ok := s.Accept(st, len(text))
	if !ok {
		return nil
	}
	return p.AppendSpans(nil, chosen.Bank, len(text))
}

// A Candidate is a term of a derivative before disambiguation.
type Candidate struct {
	Term
	Kept bool
}

// Explain is Step for any symbol, and also returns the terms that it chose from.
func (s *Stepper) Explain(st State, c rune, position int) (State, []Candidate) {
	if !s.t.Alphabet().Contains(c) {
		return State{}, nil
	}
	s.verbose = true
	next := s.Step(st, c, position)
	s.verbose = false
	candidates := make([]Candidate, len(s.candidates))
	for i, c := range s.candidates {
		candidates[i] = Candidate{s.term(c), c.place >= 0}
	}
	return next, candidates
}

// Format writes what a term has left to match, so that it can follow a bank. That
// is nothing at all for ε. Assertions not yet reached are as the pattern has them.
func (s *Stepper) Format(t Term, d *syntax.Dialect) string {
	s.begin(State{behind: s.startBehind}, EndOfText, 0)
	rest := &Node{Kind: Concat}
	if t.condition != s.t.All() {
		rest.Subs = append(rest.Subs, &Node{Expr: s.t.Ahead(t.condition)})
	}
	for c := t.rest; c != s.end; c = c.next {
		if c.node.Kind != Repeat || c.hi > 0 {
			rest.Subs = append(rest.Subs, s.node(c.item))
		}
	}
	if len(rest.Subs) == 0 {
		return ""
	}
	text, err := format(s.t, rest, d, s.meter.Budget().Length, concatLevel)
	if err != nil {
		meter.Fail(err)
	}
	return text
}

func (s *Stepper) node(it item) *Node {
	s.meter.Work(1)
	s.hold(nodeBytes)
	n := *it.node
	switch n.Kind {
	case Plain:
		n.Expr = s.leaf(it)
	case Concat:
		n.Subs = n.Subs[it.lo:]
	case Repeat:
		n.Min, n.Max = it.lo, it.hi
	}
	n.Subs = slices.Clone(n.Subs)
	for i, sub := range n.Subs {
		n.Subs[i] = s.node(whole(sub))
	}
	return &n
}
