package derive

import (
	"context"
	"unsafe"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/engine/scan"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Matcher matches texts by Algorithm 1, and caches the derivatives that it
// meets, so that a symbol usually costs one table look-up. The cache is emptied
// when it grows large: no pattern needs its whole DFA.
//
// A Matcher is for one goroutine at a time. It does not use its Store again.
type Matcher scan.Matcher

// NewMatcher returns a Matcher for e that keeps within the budget's memory.
func NewMatcher(ctx context.Context, e algebra.Expr, budget limit.Budget) (_ *Matcher, err error) {
	m, err := scan.NewMatcher(ctx, term.Ref(e), budget)
	return (*Matcher)(m), err
}

// Match reports whether the whole of text matches. As in Go's regexp, an invalid
// byte of UTF-8 stands for U+FFFD.
func (m *Matcher) Match(ctx context.Context, text string) (matched bool, err error) {
	return (*scan.Matcher)(m).Match(ctx, text)
}

// MatchBytes is Match for a text that is held as bytes, which it does not copy.
func (m *Matcher) MatchBytes(ctx context.Context, text []byte) (matched bool, err error) {
	return m.Match(ctx, unsafe.String(unsafe.SliceData(text), len(text)))
}
