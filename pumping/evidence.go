package pumping

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// A Language is any set of words, regular or not, known only by asking.
//
// The searches try every word up to a length, so keep the alphabet small. Each
// call of Contains counts as one of their budget's states.
type Language struct {
	Alphabet symbols.Set
	Contains func(word string) bool
}

// An inquiry puts questions to a Language.
type inquiry struct {
	meter    *meter.Meter
	alphabet []rune
	contains func(string) bool
	asked    int
}

func (l Language) inquire(ctx context.Context, budget limit.Budget) (*inquiry, error) {
	if l.Contains == nil {
		return nil, errors.New("the language has no Contains function")
	}
	return &inquiry{meter: meter.New(ctx, budget), alphabet: slices.Collect(l.Alphabet.Symbols()), contains: l.Contains}, nil
}

func (q *inquiry) has(word string) bool {
	const unknownCost = 1 << 10 // Contains may be slow, so the context is checked often
	q.asked++
	q.meter.States(q.asked)
	q.meter.Work(unknownCost)
	return q.contains(word)
}

// words yields every word within the lengths, shortest first.
func (q *inquiry) words(shortest, longest int) iter.Seq[string] {
	if len(q.alphabet) == 0 {
		longest = min(longest, 0)
	}
	return func(yield func(string) bool) {
		for length := shortest; length <= longest; length++ {
			digits, word := make([]int32, length), make([]rune, length)
			for more := true; more; more = increment(digits, len(q.alphabet)) {
				q.meter.Work(length)
				for i, digit := range digits {
					word[i] = q.alphabet[digit]
				}
				if !yield(string(word)) {
					return
				}
			}
		}
	}
}

// increment reports false when the digits have gone all the way round.
func increment(digits []int32, base int) bool {
	for i := len(digits) - 1; i >= 0; i-- {
		digits[i]++
		if int(digits[i]) < base {
			return true
		}
		digits[i] = 0
	}
	return false
}

// A Counterexample is a word that defeats a pumping length.
type Counterexample struct {
	Word string
	// Failures has an entry for every split that the lemma allows.
	Failures []Failure
}

// A Failure says that Pump(Times) of a split is not in the language.
type Failure struct {
	Split
	Times int
}

// Defeat returns the first word of up to maxLength symbols that defeats the
// pumping length p, or nil if it finds none. It tries each split with Y repeated
// up to maxLength+1 times, and takes one that lasts so long to pump.
//
// A word proves that p is no pumping length, and so that no DFA of p states has
// the language. Words for many p are evidence, not proof, that no DFA has. Nil
// proves nothing: a longer word might do.
func Defeat(ctx context.Context, l Language, p, maxLength int, budget limit.Budget) (_ *Counterexample, err error) {
	defer meter.Catch(&err)
	if p < 1 {
		return nil, fmt.Errorf("a pumping length is at least 1, not %d", p)
	}
	q, err := l.inquire(ctx, budget)
	if err != nil || p > maxLength {
		return nil, err
	}
	q.meter.Charge(8 * min(p, math.MaxInt/16)) // a word, held twice
	for word := range q.words(p, maxLength) {
		if !q.has(word) {
			continue
		}
		if failures := q.failures([]rune(word), p, maxLength); failures != nil {
			return &Counterexample{word, failures}, nil
		}
	}
	return nil, nil
}

// failures returns nil if some split seems to pump.
func (q *inquiry) failures(word []rune, p, maxLength int) []Failure {
	var failures []Failure
	for end := 1; end <= p; end++ {
		for start := range end {
			f := Failure{Split: splitAt(word, start, end)}
			for ; f.Times == 1 || q.has(f.Pump(f.Times)); f.Times++ {
				if f.Times > maxLength {
					return nil
				}
			}
			q.meter.Charge(len(word))
			failures = meter.Append(q.meter, failures, f)
		}
	}
	return failures
}

// A Distinction is prefixes of which no two are in one Myhill-Nerode class.
type Distinction struct {
	Prefixes []string
	// Extensions has a row for each prefix. For j < i, Extensions[i][j] takes just
	// one of Prefixes[i] and Prefixes[j] into the language.
	Extensions [][]string
}

// Distinguish looks for n prefixes that extensions tell apart two by two, where
// prefixes and extensions have up to maxLength symbols. It returns fewer if there
// are no more within that bound.
//
// They prove that a DFA for the language needs as many states (Theorem 24). That
// they keep coming as n grows is evidence, not proof, that no DFA has enough.
func Distinguish(ctx context.Context, l Language, n, maxLength int, budget limit.Budget) (_ Distinction, err error) {
	defer meter.Catch(&err)
	q, err := l.inquire(ctx, budget)
	if err != nil {
		return Distinction{}, err
	}
	var found Distinction
	for prefix := range q.words(0, maxLength) {
		if len(found.Prefixes) >= n {
			break
		}
		if row, isNew := q.tellApart(prefix, found, maxLength); isNew {
			found.Prefixes, found.Extensions = append(found.Prefixes, prefix), append(found.Extensions, row)
			q.meter.Charge(16 * len(row))
		}
	}
	return found, nil
}

// tellApart returns an extension for prefix and each prefix found. The extension
// between two of those rules out one of them, so only one rival is left to search for.
func (q *inquiry) tellApart(prefix string, found Distinction, maxLength int) (row []string, isNew bool) {
	if len(found.Prefixes) == 0 {
		return nil, true
	}
	row, rival := make([]string, len(found.Prefixes)), 0
	differs := func(extension string) bool { return q.has(prefix+extension) != q.has(found.Prefixes[rival]+extension) }
	for i := 1; i < len(row); i++ {
		if extension := found.Extensions[i][rival]; differs(extension) {
			row[rival], rival = extension, i
		} else {
			row[i] = extension
		}
	}
	for extension := range q.words(0, maxLength) {
		if differs(extension) {
			row[rival] = extension
			return row, true
		}
	}
	return nil, false
}
