package printer

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// namesWithin returns the named subsets of set that may stand in a class,
// largest first.
func (s speller) namesWithin(set symbols.Set) []syntax.ClassName {
	if s.Textbook || s.BracketSpecial == "" {
		return nil
	}
	var names []syntax.ClassName
	for _, named := range slices.Concat(s.NamedClasses(), s.likelyProperties(set)) {
		if strings.HasPrefix(named.Text, `\`) && named.Set.SubsetOf(set) {
			names = append(names, named)
		}
	}
	slices.SortStableFunc(names, func(a, b syntax.ClassName) int { return cmp.Compare(b.Set.Len(), a.Set.Len()) })
	return names
}

// A property is a Unicode category or script, with two of its symbols. Those above
// U+FFFF are the likeliest to be missing from an engine's version of Unicode, so the
// second is the last one below, or else the first again.
type property struct {
	name        string
	first, last rune
	table       *unicode.RangeTable
}

var properties = sync.OnceValue(func() []property {
	var list []property
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts} {
		for _, name := range slices.Sorted(maps.Keys(tables)) {
			table := tables[name]
			p := property{name: name, table: table}
			if n := len(table.R16); n > 0 {
				p.first, p.last = rune(table.R16[0].Lo), rune(table.R16[n-1].Hi)
			} else {
				p.first, p.last = rune(table.R32[0].Lo), rune(table.R32[0].Lo)
			}
			// Engines disagree on these: on unassigned symbols, and on how LC is spelled.
			if name != "C" && name != "Cn" && name != "LC" {
				list = append(list, p)
			}
		}
	}
	return list
})

// likelyProperties returns the spellings such as \pL that may name a subset of set.
func (s speller) likelyProperties(set symbols.Set) []syntax.ClassName {
	// A name is worth a look only where it could replace several ranges.
	const fewRanges = 3
	ranges := 0
	for r := range set.Ranges() {
		if r.Hi > unicode.MaxASCII {
			ranges++
		}
	}
	if ranges <= fewRanges || s.byCodeUnit {
		return nil
	}
	var names []syntax.ClassName
	// A negated category fits only if it has every symbol that set lacks.
	mayNegate, lacked := ranges > manyRanges/2 && set.Contains(unicode.MaxRune), set.Complement().Min()
	for _, p := range properties() {
		isCategory := len(p.name) <= len("Lu")
		// A set of nearly everything has every script, and is shorter as a negation.
		inside := set.Contains(p.first) && set.Contains(p.last) && (!set.Contains(unicode.MaxRune) || isCategory && ranges > manyRanges)
		outside := mayNegate && isCategory && unicode.Is(p.table, lacked)
		if !inside && !outside {
			continue
		}
		named, ok := s.property(p.name)
		if ok && inside {
			names = append(names, named)
		}
		if ok && outside {
			names = append(names, syntax.ClassName{Text: opposite(named.Text), Set: named.Set.Complement()})
		}
	}
	return names
}

// property returns the shortest spelling of a property that the dialect reads.
func (s speller) property(name string) (syntax.ClassName, bool) {
	spellings := []string{`\p` + name, `\p{` + name + "}", `\p{sc=` + name + "}"}
	if len(name) > 1 {
		spellings = spellings[1:]
	}
	for _, text := range spellings {
		if set, ok := s.meaning(text); ok && !set.IsEmpty() {
			return syntax.ClassName{Text: text, Set: set}, true
		}
	}
	return syntax.ClassName{}, false
}

// isProperty reports whether text is one escape such as \pL or \P{Greek}.
func isProperty(text string) bool {
	return strings.Count(text, `\`) == 1 && (text[1] == 'p' || text[1] == 'P')
}

// opposite turns \p into \P, and back.
func opposite(property string) string {
	return `\` + string(property[1]^('p'^'P')) + property[2:]
}

// meaning returns the set that the dialect reads text as, if it reads it as
// one. Asking the parser keeps each engine's rules in one place.
func (s speller) meaning(text string) (symbols.Set, bool) {
	if s.CodeUnits {
		text = ByCodePoint(text)
	}
	tree, err := syntax.Parse(nil, text, s.Dialect, term.ASCIIWord)
	if err != nil {
		return symbols.Set{}, false
	}
	n := tree.Root
	for n.Kind == syntax.Concat && len(n.Subs) == 1 {
		n = n.Subs[0]
	}
	if n.Kind == syntax.Literal && width(n.Text) == 1 {
		return symbols.Of(n.Text), true
	}
	return n.Set, n.Kind == syntax.Class
}

// ByCodePoint marks a pattern to be matched by code points, in a dialect that
// otherwise matches code units.
func ByCodePoint(pattern string) string { return "/" + pattern + "/u" }
