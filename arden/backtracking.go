package arden

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An AmbiguousRepeat matches some text in two ways, and so n copies of that text in
// 2^n ways, each of which a backtracking engine may try.
type AmbiguousRepeat struct {
	Start, End int // byte offsets in the pattern
	// Counted says that a count bounds n, as in (a|a){1,100}. Counts of up to ten,
	// with nested ones multiplied, are let pass.
	Counted bool
	// Unrolled says that such a count is written out, as in (a|a)(a|a)…(a|a). Counted
	// is then set too, and the offsets span the pattern.
	Unrolled bool
}

// FindAmbiguousRepeat returns a repeat on which a backtracking engine can take
// exponential time, as the pattern is written, or nil. It reports only what it has
// shown: not a fault that depends on a lookaround of several symbols, or that lies
// in a repeat of some hundred thousand symbols once its counts are written out.
func FindAmbiguousRepeat(ctx context.Context, pattern string, in algebra.Syntax, budget limit.Budget) (_ *AmbiguousRepeat, err error) {
	defer meter.Catch(&err)
	m := meter.New(ctx, budget)
	tree := meter.Must(syntax.Parse(m, pattern, meter.Must(syntax.Named(string(in))), term.ASCIIWord))
	found := backtrack.Find(m, tree.Root)
	if found.Risk >= backtrack.Counted {
		return &AmbiguousRepeat{Start: found.Repeat.Start, End: found.Repeat.End, Counted: found.Risk == backtrack.Counted}, nil
	}
	if unrolled, _ := backtrack.Unrolled(m, tree.Root, backtrack.LargeCount); unrolled {
		return &AmbiguousRepeat{End: len(pattern), Counted: true, Unrolled: true}, nil
	}
	return nil, nil
}
