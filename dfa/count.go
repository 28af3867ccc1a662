package dfa

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/internal/words"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// ErrInfinite is the error for counting or drawing from all the words of an
// infinite language.
var ErrInfinite = errors.New("the language has infinitely many words")

// Count returns how many words d accepts of that length, or of AnyLength, in
// which case the error may be ErrInfinite.
//
// budget.Length bounds the decimal digits of the numbers that it works with.
func (d *DFA) Count(ctx context.Context, length int, budget limit.Budget) (_ *big.Int, err error) {
	defer meter.Catch(&err)
	g, err := d.graphFor(ctx, length, budget)
	switch {
	case err != nil:
		return nil, err
	case length == AnyLength:
		return g.Total(), nil
	}
	return g.OfLength(length), nil
}

// Sample draws n words that d accepts of that length, or of AnyLength, in which
// case the error may be ErrInfinite. It returns none if there is no such word.
//
// Each draw is independent and exactly uniform, so a word can come twice. The
// same DFA and source give the same words on every platform, and a larger n adds
// to those of a smaller. The budget is as for Count.
func (d *DFA) Sample(ctx context.Context, length, n int, source rand.Source, budget limit.Budget) (_ []string, err error) {
	defer meter.Catch(&err)
	g, err := d.graphFor(ctx, length, budget)
	switch {
	case err != nil:
		return nil, err
	case n < 0:
		return nil, fmt.Errorf("cannot draw %d words", n)
	case n == 0:
		return nil, nil
	case length == AnyLength:
		return g.Sample(0, math.MaxInt, n, source), nil
	}
	return g.Sample(length, length, n, source), nil
}

func (d *DFA) graphFor(ctx context.Context, length int, budget limit.Budget) (*words.Graph, error) {
	if length < AnyLength {
		return nil, fmt.Errorf("a word cannot have length %d", length)
	}
	g := words.New(meter.New(ctx, budget), d.table())
	if length == AnyLength && !g.Finite() {
		return nil, ErrInfinite
	}
	return g, nil
}

// A Growth says how the number of words of length n grows with n. Some lengths
// may have fewer words than it says, as the odd ones do in (aa)*.
type Growth struct {
	// Rate is the r for which there are about rⁿ words. It is 0 for a finite
	// language, and 1 where the number is bounded by a polynomial.
	Rate float64
	// Margin is how far Rate can be from the truth, rounding aside. It is under a
	// millionth of a millionth of Rate unless the iteration converged too slowly.
	Margin float64
	// Degree is the degree of that polynomial where Rate is 1, and otherwise 0.
	Degree int
}

// Growth returns the growth of the language. Its Rate is the spectral radius of
// the matrix that counts the symbols between each two useful states.
func (d *DFA) Growth(ctx context.Context, budget limit.Budget) (_ Growth, err error) {
	defer meter.Catch(&err)
	g := words.New(meter.New(ctx, budget), d.table())
	low, high := g.Rate()
	growth := Growth{Rate: (low + high) / 2, Margin: math.Abs(high-low) / 2}
	if high == 1 {
		growth.Degree = g.Cycles() - 1
	}
	return growth, nil
}
