package syntax

import (
	gosyntax "regexp/syntax"
	"slices"
	"strings"
	"sync"

	"github.com/rxalg/rxalg/algebra/symbols"
)

type classKey struct {
	text string
	fold bool
}

// namedClasses makes a class such as \pL cost once a process. Names have endless
// spellings, so it stops taking new ones at maxNamedClasses.
var namedClasses struct {
	sync.RWMutex
	sets map[classKey]symbols.Set
}

const maxNamedClasses = 1024

// goClass returns the set that Go's regexp gives a named class, and so follows
// its aliases and its Unicode version exactly.
func goClass(text string, fold bool) (symbols.Set, bool) {
	key := classKey{text, fold}
	namedClasses.RLock()
	set, known := namedClasses.sets[key]
	namedClasses.RUnlock()
	if known {
		return set, true
	}
	flags := gosyntax.Perl
	if fold {
		flags |= gosyntax.FoldCase
	}
	re, err := gosyntax.Parse(text, flags)
	if err != nil {
		return set, false
	}
	set = setOf(re)
	namedClasses.Lock()
	defer namedClasses.Unlock()
	if namedClasses.sets == nil {
		namedClasses.sets = map[classKey]symbols.Set{}
	}
	if len(namedClasses.sets) < maxNamedClasses {
		// A copy, lest the key keep a whole pattern alive.
		namedClasses.sets[classKey{strings.Clone(text), fold}] = set
	}
	return set, true
}

// setOf undoes the forms that Go's parser gives to special classes.
func setOf(re *gosyntax.Regexp) symbols.Set {
	switch re.Op {
	case gosyntax.OpAnyChar:
		return symbols.All()
	case gosyntax.OpAnyCharNotNL:
		return symbols.Of("\n").Complement()
	case gosyntax.OpLiteral:
		if re.Flags&gosyntax.FoldCase != 0 {
			return Fold(symbols.Between(re.Rune[0], re.Rune[0]))
		}
		return symbols.Between(re.Rune[0], re.Rune[0])
	}
	ranges := make([]symbols.Range, 0, len(re.Rune)/2)
	for pair := range slices.Chunk(re.Rune, 2) {
		ranges = append(ranges, symbols.Range{Lo: pair[0], Hi: pair[1]})
	}
	return symbols.FromRanges(ranges...)
}
