package convert

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden/convert/internal/rewrite"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// tolerances say which differences from the source a proof overlooks.
type tolerances struct {
	// astral compares with the source as read by code points, which is the source
	// itself on texts without a symbol above U+FFFF.
	astral bool
	// drift leaves out the symbols that the two versions of Unicode class differently.
	drift bool
}

// reference returns the tree that results are compared with.
func (c *conversion) reference(allowed tolerances) *syntax.Tree {
	if allowed.astral {
		return c.treeWith(c.root)
	}
	return c.source
}

// compared returns the symbols of the texts on which results are compared.
func (c *conversion) compared(allowed tolerances) symbols.Set {
	if allowed.drift {
		return c.alphabet.Minus(c.drift())
	}
	return c.alphabet
}

// tolerances returns those that may matter to some results.
func (c *conversion) tolerances(results ...*syntax.Tree) (allowed tolerances) {
	if c.options.Exact {
		return allowed
	}
	allowed.astral = c.source.Units && c.root != nil && c.to != syntax.JS && !c.alphabet.Intersect(rewrite.Astral).IsEmpty()
	allowed.drift = slices.ContainsFunc(results, hasLargeSet) && !c.tolerated().IsEmpty()
	return allowed
}

func hasLargeSet(tree *syntax.Tree) bool {
	return rewrite.Find(tree.Root, func(n *syntax.Node) bool { return printer.IsLarge(n.Set) }) != nil
}

// tolerated returns the drift, if the pattern has a class like a named one and writes
// out no symbol of the drift. A proof that left that symbol out would say nothing of
// the part that has it.
func (c *conversion) tolerated() symbols.Set {
	if !hasLargeSet(c.source) {
		return symbols.Set{}
	}
	drift := c.drift().Intersect(c.alphabet)
	isWrittenOut := func(n *syntax.Node) bool {
		return !symbols.Of(n.Text).Intersect(drift).IsEmpty() || !n.Set.IsEmpty() && n.Set.SubsetOf(drift)
	}
	if rewrite.Find(c.source.Root, isWrittenOut) != nil {
		return symbols.Set{}
	}
	return drift
}

// notesOnTolerances returns a note for each tolerance, unless a brief search shows
// that it is not needed.
func (c *conversion) notesOnTolerances(allowed tolerances, differ search) (notes []string) {
	// isNeeded drops a tolerance for good if it is not.
	isNeeded := func(tolerance *bool) (verb, example string) {
		if !*tolerance {
			return "", ""
		}
		*tolerance = false
		witness, err := differ(allowed, c.share(trialShare))
		*tolerance = witness != nil || err != nil
		switch {
		case witness != nil:
			return "differs", fmt.Sprintf(", as in %+q", *witness)
		case err != nil:
			return "may differ", ""
		}
		return "", ""
	}
	if verb, example := isNeeded(&allowed.astral); verb != "" {
		notes = append(notes, fmt.Sprintf("the result %s on symbols above U+FFFF%s: without the flag u, JavaScript sees each as two", verb, example))
	}
	if verb, example := isNeeded(&allowed.drift); verb != "" {
		notes = append(notes, fmt.Sprintf("the result %s on symbols that the Unicode versions of %v and %v class differently%s",
			verb, c.source.Dialect.Engine, c.to.Engine, example))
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
