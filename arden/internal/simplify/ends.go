package simplify

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// withoutNeedlessEnds drops the ^ and $ that stand at the ends of a pattern for
// whole texts, where they always hold.
func (s *simplifier) withoutNeedlessEnds(e term.ID) term.ID {
	if s.Search {
		return e
	}
	for _, atEnd := range []bool{false, true} {
		e = (&stripper{t: s.t, atEnd: atEnd, done: map[term.ID]term.ID{}}).strip(e)
	}
	return e
}

type stripper struct {
	t     *term.Table
	atEnd bool
	done  map[term.ID]term.ID
	depth meter.Depth
}

func (s *stripper) strip(e term.ID) term.ID {
	t := s.t
	if stripped, known := s.done[e]; known {
		return stripped
	}
	s.depth.Enter()
	defer s.depth.Leave()
	stripped := e
	switch _, _, hi := t.Counted(e); {
	case !t.Asserts(e):
	case s.atEnd && t.IsTextEnd(e), !s.atEnd && t.IsTextStart(e):
		stripped = term.Epsilon
	case t.Op(e) == term.OpConcat:
		factors, end := t.AppendFactors(nil, e), 0
		if s.atEnd {
			end = len(factors) - 1
		}
		factors[end] = s.strip(factors[end])
		stripped = t.Sequence(factors...)
	case t.Op(e) == term.OpUnion, t.Op(e) == term.OpInter, t.Op(e) == term.OpRepeat && hi == 1:
		children := t.AppendChildren(nil, e)
		for i, child := range children {
			children[i] = s.strip(child)
		}
		stripped = t.Rebuild(t, e, children)
	}
	s.done[e] = stripped
	return stripped
}

// asPattern returns a pattern that stands for the whole texts of e. In a search,
// an end that is not Σ* needs an anchor, and one that is needs nothing.
func (s *simplifier) asPattern(e term.ID) term.ID {
	if !s.Search {
		return e
	}
	t := s.t
	alternatives := t.AppendAlternatives(nil, e)
	for i, alternative := range alternatives {
		if alternative == t.All() {
			return term.Epsilon
		}
		factors := t.AppendFactors(nil, alternative)
		if len(factors) > 0 && factors[0] == t.All() {
			factors = factors[1:]
		} else {
			factors = slices.Insert(factors, 0, t.Anchor(term.LineStart, term.Empty))
		}
		if last := len(factors) - 1; factors[last] == t.All() {
			factors = factors[:last]
		} else {
			factors = append(factors, t.Anchor(term.LineEnd, term.Empty))
		}
		alternatives[i] = t.Sequence(factors...)
	}
	return t.Union(alternatives...)
}
