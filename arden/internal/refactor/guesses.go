package refactor

import (
	"iter"
	"slices"

	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// guesses yields nodes that may do in place of n. Whether one does can depend on
// the whole pattern, as when an alternative is never reached, so each needs a proof.
func (s *search) guesses(n *node, at place) iter.Seq[*node] {
	return func(yield func(*node) bool) {
		for _, guess := range slices.Concat([]*node{s.safe.rewrite(n, at), s.bold.rewrite(n, at)}, s.withLess(n)) {
			if !yield(guess) {
				return
			}
		}
		if guess := s.byLanguage(n); guess != nil {
			yield(guess)
		}
	}
}

// withLess returns n without each part, or each choice, that it may not need.
func (s *search) withLess(n *node) (fewer []*node) {
	switch {
	case n.Written != nil:
		return []*node{n.Written}
	case is(n, syntax.Repeat):
		return s.otherRuns(runOf(n))
	case is(n, syntax.Alternate), is(n, syntax.Concat):
		for i, sub := range slices.Backward(n.Subs[:min(len(n.Subs), mostGuesses)]) {
			if f := s.safe.of(sub); !f.captures && (n.Kind == syntax.Alternate || f.least == 0) {
				fewer = append(fewer, withParts(n, slices.Delete(slices.Clone(n.Subs), i, i+1)))
			}
		}
	}
	return fewer
}

func (s *search) otherRuns(r run) (others []*node) {
	if r.min <= 1 && !r.isFixed() {
		others = append(others, r.body) // as within (a*|b)*, or in (a*)?
	}
	if r.lazy {
		others = append(others, run{r.body, r.min, r.min, false}.node(), run{r.body, r.min, r.max, false}.node())
	}
	if r.max > 1 && r.max != term.Unbounded && !r.isFixed() {
		others = append(others, run{r.body, r.min, term.Unbounded, r.lazy}.node())
	}
	return others
}
