package syntax

import (
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax/ucd"
)

// Under (?iu), Java compares symbols by their keys. The key of a symbol is the
// small letter of its capital. A range takes each symbol whose capital or key it
// holds, so folding a range is not folding each of its symbols.

type javaCases struct {
	keys   map[rune]rune
	ranges folding
}

var javaCaseTable lazy[javaCases]

func newJavaCases() javaCases {
	cases := javaCases{keys: map[rune]rune{}}
	for _, row := range ucd.Java.Orbits("cases") {
		symbol, capital, key := row[0], row[1], row[2]
		cases.keys[symbol] = key
		cases.ranges = append(cases.ranges, casePair{capital, symbol}, casePair{key, symbol})
	}
	slices.SortFunc(cases.ranges, func(a, b casePair) int { return int(a.symbol - b.symbol) })
	return cases
}

func javaFoldRanges(set symbols.Set) symbols.Set {
	return javaCaseTable.get(newJavaCases).ranges.fold(set)
}

func javaFoldSymbol(r rune) symbols.Set {
	key, cased := javaCaseTable.get(newJavaCases).keys[r]
	if !cased {
		return symbols.Between(r, r)
	}
	return javaFoldRanges(symbols.Between(key, key))
}

// foldSharpS lets ß match ẞ where it is one of several symbols in a row. Alone it
// does not, as it has no capital of its own.
func (p *parser) foldSharpS(items []*Node) {
	const both = foldCase | unicodeCase
	for i, n := range items {
		if n.Text != "ß" || n.modes&both != both {
			continue
		}
		if i > 0 && p.inOneRun(items[i-1], n) || i+1 < len(items) && p.inOneRun(n, items[i+1]) {
			n.Kind, n.Text, n.Set = Class, "", symbols.Of("ßẞ")
		}
	}
}

// inOneRun reports whether two items in a row are plain symbols, with no flags
// between them.
func (p *parser) inOneRun(a, b *Node) bool {
	return p.isSymbol(a) && p.isSymbol(b) && !strings.Contains(p.pattern[a.End:b.Start], "(?")
}

func (p *parser) isSymbol(n *Node) bool {
	_, named := slices.BinarySearchFunc(p.tree.NamedSets, n.Start, func(s NamedSet, at int) int { return s.Start - at })
	return n.Kind == Literal || n.Kind == Class && !named && p.pattern[n.Start] != '[' && p.pattern[n.Start] != '.'
}
