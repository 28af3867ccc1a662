package convert

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden/convert/internal/rewrite"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A tolerance is symbols on which a result may differ from the original.
type tolerance struct {
	symbols  symbols.Set
	isAstral bool
}

var astral = symbols.Between(0x10000, unicode.MaxRune)

func without(alphabet symbols.Set, tolerances []tolerance) symbols.Set {
	for _, t := range tolerances {
		alphabet = alphabet.Minus(t.symbols)
	}
	return alphabet
}

func (c *conversion) toleratesAstral() bool {
	return !c.options.Exact && c.source.Units && c.root != nil && c.to != syntax.JS && !c.alphabet.Intersect(astral).IsEmpty()
}

// tolerances returns those that may matter to some results.
func (c *conversion) tolerances(results ...*syntax.Tree) (list []tolerance) {
	if c.toleratesAstral() {
		list = append(list, tolerance{astral, true})
	}
	hasLargeSet := func(tree *syntax.Tree) bool {
		return rewrite.Find(tree.Root, func(n *syntax.Node) bool { return printer.IsLarge(n.Set) }) != nil
	}
	if !c.options.Exact && hasLargeSet(c.source) && slices.ContainsFunc(results, hasLargeSet) && !c.drift().Intersect(c.alphabet).IsEmpty() {
		list = append(list, tolerance{symbols: c.drift()})
	}
	return list
}

// notesOnTolerances returns a note for each tolerance, unless a brief search shows
// that it is not needed.
func (c *conversion) notesOnTolerances(tolerances []tolerance, differ search) (notes []string) {
	var needed []tolerance
	for i, t := range tolerances {
		witness, err := differ(without(c.alphabet, slices.Concat(needed, tolerances[i+1:])), c.share(trialShare))
		if witness == nil && err == nil {
			continue
		}
		needed = append(needed, t)
		verb, example := "may differ", ""
		if witness != nil {
			verb, example = "differs", fmt.Sprintf(", as in %+q", *witness)
		}
		if t.isAstral {
			notes = append(notes, fmt.Sprintf("the result %s on symbols above U+FFFF%s: without the flag u, JavaScript sees each as two", verb, example))
		} else {
			notes = append(notes, fmt.Sprintf("the result %s on symbols that the Unicode versions of %v and %v class differently%s",
				verb, c.source.Dialect.Engine, c.to.Engine, example))
		}
	}
	return notes
}

// drift returns the symbols whose general category is not the same in the two
// engines. Nearly all were assigned between their versions of Unicode.
func (c *conversion) drift() symbols.Set {
	from, to := slices.Index(unicodeSources, unicodeOf(c.source.Dialect)), slices.Index(unicodeSources, unicodeOf(c.to))
	if from < 0 || to < 0 || from == to {
		return symbols.Set{}
	}
	drift := &drifts[min(from, to)][max(from, to)]
	drift.once.Do(func() {
		for name := range strings.FieldsSeq(categories) {
			a, b := category(unicodeSources[from], name), category(unicodeSources[to], name)
			drift.set = drift.set.Union(a.Minus(b)).Union(b.Minus(a))
		}
	})
	return drift.set
}

// categories are those of the assigned symbols.
const categories = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Zs Zl Zp Cc Cf Co"

// unicodeSources are a dialect that names the categories, for each version of Unicode.
var unicodeSources = []*syntax.Dialect{syntax.RE2, syntax.PCRE, syntax.JS, syntax.Java}

var drifts [4][4]struct {
	once sync.Once
	set  symbols.Set
}

func unicodeOf(d *syntax.Dialect) *syntax.Dialect {
	switch d.Engine {
	case syntax.GoEngine:
		return syntax.RE2
	case syntax.PythonEngine, syntax.POSIXEngine:
		return syntax.PCRE // all three have Unicode 14
	}
	return d
}

func category(d *syntax.Dialect, name string) symbols.Set {
	text := `\p{` + name + "}"
	if d.CodeUnits {
		text = printer.ByCodePoint(text)
	}
	return meter.Must(syntax.Parse(nil, text, d, term.ASCIIWord)).Root.Set
}
