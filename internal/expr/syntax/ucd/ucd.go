// Package ucd holds what other engines know of Unicode. Each is built on its own
// version of the standard and folds case in its own way, so Go's tables would be
// wrong for some symbols in all of them.
//
// A table has a line for each value: its names between spaces, a tab, and numbers
// in hexadecimal. For a set they are the steps from each bound of its ranges to
// the next. For a folding they are the symbols of each orbit, joined by commas.
package ucd

import (
	_ "embed" // for the tables
	"strconv"
	"strings"
	"sync"

	"github.com/rxalg/rxalg/algebra/symbols"
)

//go:generate python3 generate.py

var (
	//go:embed js.txt
	js string
	//go:embed pcre.txt
	pcre string
	//go:embed python.txt
	python string
	//go:embed java.txt
	java string
	//go:embed posix.txt
	posix string
)

// The tables.
var (
	JS     = &Table{text: &js}
	PCRE   = &Table{text: &pcre}
	Python = &Table{text: &python}
	Java   = &Table{text: &java}
	POSIX  = &Table{text: &posix}
)

// A Table is one engine's data, decoded as it is asked for and at most once. It
// may be shared between goroutines.
type Table struct {
	text    *string
	indexed sync.Once
	entries map[string]*entry
}

type entry struct {
	numbers string
	decoded sync.Once
	set     symbols.Set
}

func (t *Table) entry(name string) *entry {
	t.indexed.Do(func() {
		t.entries = map[string]*entry{}
		for line := range strings.Lines(*t.text) {
			if names, numbers, ok := strings.Cut(line, "\t"); ok {
				e := &entry{numbers: numbers}
				for name := range strings.FieldsSeq(names) {
					t.entries[name] = e
				}
			}
		}
	})
	return t.entries[name]
}

// Set returns the set with that name, if there is one.
func (t *Table) Set(name string) (symbols.Set, bool) {
	e := t.entry(name)
	if e == nil || strings.HasPrefix(name, "(") {
		return symbols.Set{}, false
	}
	e.decoded.Do(func() {
		steps := strings.Fields(e.numbers)
		ranges := make([]symbols.Range, len(steps)/2)
		var end rune
		for i := range ranges {
			lo := end + number(steps[2*i])
			end = lo + number(steps[2*i+1])
			ranges[i] = symbols.Range{Lo: lo, Hi: end - 1}
		}
		e.set = symbols.FromRanges(ranges...)
	})
	return e.set, true
}

// Known returns a set that the table is known to have.
func (t *Table) Known(name string) symbols.Set {
	set, _ := t.Set(name)
	return set
}

// Orbits returns the groups of symbols that match each other under flags, which
// are "i", or in JS also "iu". Java has instead "cases": each cased symbol, its
// capital, and the small letter of that.
func (t *Table) Orbits(flags string) [][]rune {
	var orbits [][]rune
	for field := range strings.FieldsSeq(t.entry("(" + flags + ")").numbers) {
		var orbit []rune
		for digits := range strings.SplitSeq(field, ",") {
			orbit = append(orbit, number(digits))
		}
		orbits = append(orbits, orbit)
	}
	return orbits
}

func number(digits string) rune {
	n, _ := strconv.ParseUint(digits, 16, 31) // the tables are generated
	return rune(n)
}
