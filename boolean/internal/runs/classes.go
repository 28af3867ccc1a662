package runs

import (
	"unicode"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/submatch"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// Code units
//
// Where a side reads UTF-16, a symbol above U+FFFF is two steps of the search: its
// own class, and then a class for its second half. A side that reads whole symbols
// takes the symbol in the first step, and is idle in the second.

// endClass is the class of the end of the text. Those of symbols follow it, the most
// readable first, and then those of second halves.
const endClass = 0

// idle is what a side that reads whole symbols reads in a second half.
const idle = submatch.EndOfText - 1

const firstAstral = 0x10000

// classes are the steps that the search can take.
type classes struct {
	meter *meter.Meter
	// symbols is by class, up to the second halves.
	symbols []rune
	// secondHalf is by class, and 0 for a class that is one step.
	secondHalf []int
	count      int
	free       []uint64 // for newSet
}

func newClasses(m *meter.Meter, q Question, byUnit [2]bool) *classes {
	var sets []symbols.Set
	astral := symbols.Between(firstAstral, unicode.MaxRune)
	for i, p := range q.Programs {
		for _, set := range p.Sets() {
			if byUnit[i] {
				first, second := syntax.ByUnit(set)
				sets, set = append(sets, first, second), set.Minus(astral)
			}
			sets = append(sets, set)
		}
	}
	halves := byUnit[0] || byUnit[1]
	if halves {
		sets = append(sets, astral)
	}
	samples := minterm.New(m, q.Programs[0].Alphabet(), sets).Samples()
	c := &classes{meter: m, symbols: make([]rune, 1, len(samples)+1), secondHalf: make([]int, len(samples)+1), count: len(samples) + 1}
	c.symbols[endClass] = submatch.EndOfText
	for _, sample := range samples {
		if halves && sample.Symbol >= firstAstral {
			c.secondHalf[len(c.symbols)] = c.count
			c.count++
		}
		c.symbols = append(c.symbols, sample.Symbol)
	}
	return c
}

// readBy returns, by class, the symbol that a side derives by.
func (c *classes) readBy(byUnit bool) []rune {
	read := make([]rune, c.count)
	copy(read, c.symbols)
	for class, second := range c.secondHalf {
		switch {
		case second == 0:
		case byUnit:
			units, _ := syntax.CodeUnits(string(c.symbols[class]))
			read[class], _ = utf8.DecodeRuneInString(units)
			read[second], _ = utf8.DecodeLastRuneInString(units)
		default:
			read[second] = idle
		}
	}
	return read
}

// newSet returns an empty set of classes.
func (c *classes) newSet() bitset.Set {
	const setsAtOnce = 32
	words := bitset.Words(c.count)
	if len(c.free) < words {
		c.free = meter.Make[uint64](c.meter, setsAtOnce*words)
	}
	set := c.free[:words:words]
	c.free = c.free[words:]
	return set
}

// where returns the classes for which test holds.
func (c *classes) where(test func(class int) bool) bitset.Set {
	set := c.newSet()
	c.meter.Work(c.count)
	for class := range c.count {
		if test(class) {
			set.Add(class)
		}
	}
	return set
}

// meet reports whether two sets of classes have one in common.
func meet(a, b bitset.Set) bool {
	for w, word := range a {
		if word&b[w] != 0 {
			return true
		}
	}
	return false
}
