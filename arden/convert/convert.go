// Package convert carries a pattern from one engine to another.
//
// It keeps the author's pattern, with its groups, names, anchors, order and lazy
// repeats, and respells only what the other engine lacks or reads differently. An
// assertion that the engine lacks is worked into the symbols beside it, and failing
// that a part of the pattern is rebuilt from its DFA.
//
// Every result is read back and proved against the original, as a search. None can
// backtrack exponentially unless the original can.
package convert

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// Options say how a pattern is read, and for what it is written.
type Options struct {
	From, To algebra.Syntax
	// Exact drops the two differences that are otherwise tolerated, each with a note:
	// on symbols that the engines' versions of Unicode class differently, and on
	// those above U+FFFF for JavaScript without the flag u.
	Exact bool
	// Anchored takes the pattern to match only whole texts, as a glob does. The
	// result then carries anchors.
	Anchored bool
}

// Keeps says what a search with a result finds as one with the original does, on
// every text. Each value implies those after it.
type Keeps string

// What a conversion can keep.
const (
	Groups Keeps = "groups" // the same match and groups
	Spans  Keeps = "spans"  // the same match
	Texts  Keeps = "texts"  // a match in just the same texts
)

// A Result is a converted pattern.
type Result struct {
	Pattern string
	// Keeps is the most that was proved.
	Keeps Keeps
	// Notes are sentences for a person: why no more is kept, with a text that shows
	// it, and each difference that was tolerated.
	Notes []string
}

// Pattern converts a pattern, for texts over the alphabet of store.
//
// A fault in the pattern is an *algebra.ParseError. If the other engine can take no
// equal pattern that was found, the error is errors.ErrUnsupported, and if none was
// found and proved within the budget it is a *limit.Error.
func Pattern(ctx context.Context, store *algebra.Store, pattern string, options Options, budget limit.Budget) (_ Result, err error) {
	defer meter.Catch(&err)
	c := newConversion(ctx, store, pattern, options, budget)
	best := c.best()
	return Result{best.tree.Pattern, best.keeps, c.notesOn(best)}, nil
}

// Parts are patterns that together do the work of one. A text has a match of that
// one just when it has a match of each of AllOf and of none of NoneOf.
type Parts struct {
	AllOf, NoneOf []string
	Notes         []string
}

// Split is Pattern, but turns lookaheads, & and ~( ) into patterns of their own. The
// parts have no groups. A pattern that cannot be split comes back as one part.
func Split(ctx context.Context, store *algebra.Store, pattern string, options Options, budget limit.Budget) (_ Parts, err error) {
	defer meter.Catch(&err)
	return newConversion(ctx, store, pattern, options, budget).split(), nil
}
