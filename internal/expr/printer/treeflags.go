package printer

import (
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

type underFlags struct {
	node  *syntax.Node
	flags string
}

// under returns the dialect with those flags in force.
func (p *treePrinter) under(flags string) *syntax.Dialect {
	if p.dialects[flags] == nil {
		p.dialects[flags] = sharedUnder(p.Dialect, flags)
	}
	return p.dialects[flags]
}

type flaggedDialect struct {
	dialect *syntax.Dialect
	flags   string
}

// flaggedDialects has a *syntax.Dialect for each flaggedDialect, of which there are
// some hundreds at most. Spellings are cached by that pointer.
var flaggedDialects sync.Map

func sharedUnder(d *syntax.Dialect, flags string) *syntax.Dialect {
	if !slices.Contains(syntax.Dialects, d) {
		return d.Under(flags)
	}
	shared, known := flaggedDialects.Load(flaggedDialect{d, flags})
	if !known {
		shared, _ = flaggedDialects.LoadOrStore(flaggedDialect{d, flags}, d.Under(flags))
	}
	return shared.(*syntax.Dialect)
}

// toggled returns flags with each of the letters switched.
func (p *treePrinter) toggled(flags, letters string) string {
	return strings.Map(func(letter rune) rune {
		if strings.ContainsRune(flags, letter) == strings.ContainsRune(letters, letter) {
			return -1
		}
		return letter
	}, p.AtomFlags())
}

func withoutLetters(flags, letters string) string {
	return strings.Map(func(letter rune) rune {
		if strings.ContainsRune(letters, letter) {
			return -1
		}
		return letter
	}, flags)
}

func foldMode(flags string) modes {
	if strings.Contains(flags, "i") {
		return foldCase
	}
	return 0
}

// flagged returns what stands before and after the pattern to set flags for all of it.
func (p *treePrinter) flagged(flags string) (before, after string) {
	if p.KeepForm && p.Delimited && p.tree.Delimited {
		letters := []byte(flags + p.keptFlags())
		slices.Sort(letters)
		return "/", "/" + string(letters)
	}
	return p.Flagged(flags)
}

// keptFlags returns those of the tree's flags that say how a program uses the
// pattern, and not what it matches.
func (p *treePrinter) keptFlags() string {
	kept := "g"
	switch {
	case !p.KeepForm || !p.Delimited:
		return ""
	case p.tree.Dialect == p.Dialect:
		kept = "dgyASXJ"
	}
	return withoutLetters(p.tree.Flags, withoutLetters(p.tree.Flags, kept))
}

// chooseFlags returns the flags for the whole pattern: it sets one after another,
// each if that lowers the weight.
func (p *treePrinter) chooseFlags() (best string) {
	root := p.tree.Root
	foldable := p.hasNode(root, p.isCaseless)
	p.mayFold = foldable && p.InlineFlags
	free := p.AtomFlags()
	switch {
	case p.KeepForm && p.CodeUnits && !p.tree.Delimited:
		return ""
	case p.KeepForm && p.tree.Dialect == p.Dialect && strings.ContainsAny(p.tree.Flags, "uv"), p.CodeUnits && p.countsCodePoints():
		best = "u"
	}
	if p.CodeUnits && p.tree.Units || best != "" {
		free = withoutLetters(free, "u")
	}
	weight := func(flags string) int {
		before, after := p.flagged(flags)
		return len(before) + len(after) + p.nodeWeight(root, flags)
	}
	// Case is folded in another way under a flag for Unicode, so these are also tried in pairs.
	for _, letters := range []string{"a", "U", "u", "i", "iu", "ia", "iU", "d", "s", "m"} {
		isFree := !strings.ContainsFunc(letters, func(letter rune) bool {
			return !strings.ContainsRune(free, letter) || letter == 'i' && !foldable
		})
		flags := p.toggled(best, withoutLetters(letters, best))
		if isFree && weight(flags) < weight(best) {
			best = flags
		}
	}
	return best
}

func (p *treePrinter) hasNode(n *syntax.Node, test func(*syntax.Node) bool) bool {
	p.depth.Enter()
	defer p.depth.Leave()
	return test(n) || slices.ContainsFunc(n.Subs, func(sub *syntax.Node) bool { return p.hasNode(sub, test) })
}

// isCaseless reports whether (?i) might suit n.
func (p *treePrinter) isCaseless(n *syntax.Node) bool {
	if p.Faithful {
		return n.IgnoresCase()
	}
	return n.Kind == syntax.Class && !oneCase(n.Set).Equal(n.Set)
}

// countsCodePoints reports whether the tree might mean something else to an engine
// that sees an astral symbol as two.
func (p *treePrinter) countsCodePoints() bool {
	return !p.tree.Units && hasAstral(p.Alphabet) && p.hasNode(p.tree.Root, func(n *syntax.Node) bool {
		between := n.Kind == syntax.Anchor && n.Test != term.LineStart && n.Test != term.LineEnd && n.Test != term.WordBoundary
		return n.Negated || between || hasAstral(n.Set) || hasAstral(symbols.Of(n.Text))
	})
}

// nodeWeight is the part of the width of n that depends on the flags, with a
// penalty for each atom that is not as its author spelled it.
func (p *treePrinter) nodeWeight(n *syntax.Node, flags string) int {
	weight, known := p.nodeWeights[underFlags{n, flags}]
	if !known {
		p.depth.Enter()
		_, weight = p.planItems(p.appendItems(nil, n), flags)
		p.depth.Leave()
		p.nodeWeights[underFlags{n, flags}] = weight
	}
	return weight
}

func (p *treePrinter) itemWeight(it item, flags string) (weight int) {
	if it.atom != nil {
		return p.spelled(it.atom, flags).weight
	}
	for _, operand := range p.operandsOf(it.node) {
		weight = min(weight+p.nodeWeight(operand, flags), impossible)
	}
	return weight
}

// planItems says which items to write with (?i) switched, so that their weight is least.
func (p *treePrinter) planItems(items []item, flags string) (switched []bool, weight int) {
	if !p.mayFold {
		for _, it := range items {
			weight = min(weight+p.itemWeight(it, flags), impossible)
		}
		return nil, weight
	}
	other := p.toggled(flags, "i")
	return planSwitches(len(items), foldMode(flags), func(i int, switched bool) int {
		if switched {
			return p.itemWeight(items[i], other)
		}
		return p.itemWeight(items[i], flags)
	})
}

// planSwitches says which of some factors to write with (?i) the opposite of what
// it is in m, so that their weight is least: a shortest path through two states,
// switched and not.
func planSwitches(factors int, m modes, weightOf func(i int, switched bool) int) (switched []bool, weight int) {
	const never = math.MaxInt64 / 2
	type choice struct{ keptFromSwitched, switchedFromSwitched bool }
	choices, overhead := make([]choice, factors), int64(len(switchOpening(m))+len(")"))
	kept, other := int64(0), int64(never)
	add := func(sum int64, weight int) int64 {
		if weight < impossible {
			return sum + int64(weight)
		}
		return never
	}
	for i := range factors {
		choices[i] = choice{other < kept, other < kept+overhead}
		kept, other = add(min(kept, other), weightOf(i, false)), add(min(other, kept+overhead), weightOf(i, true))
	}
	switched = make([]bool, factors)
	for i, on := factors-1, other < kept; i >= 0; i-- {
		switched[i] = on
		on = on && choices[i].switchedFromSwitched || !on && choices[i].keptFromSwitched
	}
	return switched, int(min(kept, other, impossible/2))
}
