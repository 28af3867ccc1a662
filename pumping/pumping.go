// Package pumping applies the pumping lemma, and looks for evidence that a
// language is not regular.
//
// A split of a word into xyz pumps if y is not empty and xyⁿz is in the language
// for every n from 0 up. A word defeats a number p if it is in the language, has
// p symbols or more, and has no such split with |xy| ≤ p. A pumping length is a
// p ≥ 1 that no word defeats, and the lemma (Theorem 25) says that every regular
// language has one. Lengths count symbols, not bytes.
//
// For a DFA, MinimumLength and Decompose are exact. For a language known only
// by a membership function, Defeat and Distinguish search up to a bound: what
// they find is evidence that it is not regular, and never a proof.
package pumping

import (
	"context"
	"errors"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A Split is a word in three parts, of which Y is the one to repeat.
type Split struct{ X, Y, Z string }

// Pump returns the word with Y repeated that many times; none if times is negative.
func (s Split) Pump(times int) string { return s.X + strings.Repeat(s.Y, max(times, 0)) + s.Z }

func splitAt(word []rune, start, end int) Split {
	return Split{string(word[:start]), string(word[start:end]), string(word[end:])}
}

// The errors of Decompose that say why the lemma does not apply to a word.
var (
	ErrNotInLanguage = errors.New("the word is not in the language")
	// ErrNoSplit is only for a word shorter than every pumping length.
	ErrNoSplit = errors.New("no split of the word pumps")
)

// Decompose returns the split of word that pumps with the shortest XY, and of
// those the shortest Y. So XY is within every pumping length that word reaches.
// An invalid byte of UTF-8 stands for U+FFFD.
func Decompose(ctx context.Context, d *dfa.DFA, word string, budget limit.Budget) (_ Split, err error) {
	defer meter.Catch(&err)
	if !d.Accepts(word) {
		return Split{}, ErrNotInLanguage
	}
	l, err := newLanguage(ctx, d, budget)
	if err != nil {
		return Split{}, err
	}
	symbols := []rune(word)
	start, end, found := l.earliestSplit(symbols)
	if !found {
		return Split{}, ErrNoSplit
	}
	return splitAt(symbols, start, end), nil
}

// A Minimum is the least pumping length of a language.
type Minimum struct {
	Length int
	// Witness defeats Length-1, and so every smaller number. It is empty where
	// Length is 1, since the lemma allows no less.
	Witness string
}

// MinimumLength returns the least pumping length of the language of d. It is at
// most the number of states of the minimal DFA, and often less, because a split
// can pump without coming back to a state.
//
// The search can take exponential time. The budget's states bound the prefixes
// and suffixes that it considers. With an error, the result is what had been
// found by then: the minimum is at least its Length.
func MinimumLength(ctx context.Context, d *dfa.DFA, budget limit.Budget) (best Minimum, err error) {
	defer meter.Catch(&err)
	best.Length = 1
	l, err := newLanguage(ctx, d, budget)
	if err == nil {
		l.raise(&best)
	}
	return best, err
}
