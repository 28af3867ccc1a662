package brzozowski

import (
	"slices"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// nu returns the texts at whose start e matches ε. See "Derivatives of assertions".
func (d *Deriver) nu(e term.ID) term.ID {
	t := d.t
	if t.Skippable(e) {
		return t.All()
	}
	if !mayMatchEpsilon(t, e) {
		return term.Empty
	}
	if known, ok := d.nus[e]; ok {
		return known
	}
	d.depth.Enter()
	result := d.nuOfAsserting(e)
	d.depth.Leave()
	return remember(t.Meter(), &d.nus, e, result)
}

func mayMatchEpsilon(t *term.Table, e term.ID) bool {
	shortest, _ := t.Lengths(e)
	return t.Nullable(e) || t.Asserts(e) && shortest == 0
}

func (d *Deriver) nuOfAsserting(e term.ID) term.ID {
	t := d.t
	each := func(operands []term.ID) []term.ID {
		for i, operand := range operands {
			operands[i] = d.nu(operand)
		}
		return operands
	}
	switch t.Op(e) {
	case term.OpConcat:
		return t.Inter(each(t.AppendFactors(nil, e))...)
	case term.OpInter:
		return t.Inter(each(t.AppendChildren(nil, e))...)
	case term.OpUnion:
		return t.Union(each(t.AppendChildren(nil, e))...)
	case term.OpNot:
		return t.Not(d.nu(t.Body(e)))
	case term.OpAnchor:
		return d.nuOfAnchor(e)
	case term.OpAhead:
		return t.Body(e)
	case term.OpRepeat:
		if _, lo, _ := t.Counted(e); lo == 0 {
			return t.All()
		}
	}
	return d.nu(t.Body(e))
}

func (d *Deriver) nuOfAnchor(e term.ID) term.ID {
	t := d.t
	test, set := t.AnchorOf(e)
	next := term.Empty
	switch in, out := test.Holds(test.StartIsIn(), true), test.Holds(test.StartIsIn(), false); {
	case in && out:
		return t.All()
	case in:
		next = set
	case out:
		next = t.Set(t.Alphabet().Minus(t.Symbols(set)))
	}
	texts := t.Concat(next, t.All())
	if t.Nullable(e) {
		return t.Union(texts, term.Epsilon)
	}
	return texts
}

// advance returns e for use past the start of a text that has lost its first
// symbol, c. See "Derivatives of assertions".
func (d *Deriver) advance(e term.ID, c rune) term.ID {
	t := d.t
	if !t.LooksBehind(e) {
		return e
	}
	if t.Op(e) == term.OpAnchor {
		test, set := t.AnchorOf(e)
		return t.Anchor(test.After(t.Symbols(set).Contains(c)), set)
	}
	if known, ok := d.advanced[key{e, c}]; ok {
		return known
	}
	d.depth.Enter()
	defer d.depth.Leave()
	switch t.Op(e) {
	case term.OpConcat:
		return d.advanceChain(e, c)
	case term.OpBehind:
		return remember(t.Meter(), &d.advanced, key{e, c}, t.Behind(d.Derive(t.Body(e), c)))
	}
	children := t.AppendChildren(nil, e)
	for i, child := range children {
		children[i] = d.advance(child, c)
	}
	return remember(t.Meter(), &d.advanced, key{e, c}, t.Rebuild(t, e, children))
}

// advanceChain remembers every suffix, since each will be a term in its turn.
func (d *Deriver) advanceChain(e term.ID, c rune) term.ID {
	suffixes, rest := d.newSuffixes(e, func(suffix term.ID) bool {
		_, known := d.advanced[key{suffix, c}]
		return known
	})
	result := d.advance(rest, c)
	for _, suffix := range slices.Backward(suffixes) {
		head, _ := d.t.Split(suffix)
		result = remember(d.t.Meter(), &d.advanced, key{suffix, c}, d.t.Concat(d.advance(head, c), result))
	}
	return result
}

// newSuffixes walks down a chain while it looks behind and is not known, so that
// a long chain costs a loop and not a recursion.
func (d *Deriver) newSuffixes(e term.ID, known func(term.ID) bool) (suffixes []term.ID, rest term.ID) {
	for d.t.Op(e) == term.OpConcat && d.t.LooksBehind(e) && !known(e) {
		suffixes = append(suffixes, e)
		_, e = d.t.Split(e)
	}
	return suffixes, e
}
