package derivative

import (
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/classes"
	"github.com/rxalg/rxalg/internal/term"
)

// Classes returns the derivative classes of e, as Definition 32 approximates
// them, less any that is empty.
func (d *Deriver) Classes(e term.ID) *classes.Partition {
	var sets []symbols.Set
	for _, set := range d.Sets(e) {
		sets = append(sets, d.t.Symbols(set))
	}
	return classes.New(d.t.Meter(), d.t.Alphabet(), sets)
}

// Sets returns the set nodes that the derivative of e can depend on: symbols
// that none of them tells apart give the same derivative.
func (d *Deriver) Sets(e term.ID) []term.ID {
	return distinct(append(d.firstSets(e), d.behindSets(e)...))
}

func distinct(sets []term.ID) []term.ID {
	slices.Sort(sets)
	return slices.Compact(sets)
}

// firstSets returns the sets that the first symbol is tested against at the
// start of e.
func (d *Deriver) firstSets(root term.ID) []term.ID {
	t := d.t
	var sets []term.ID
	seen := map[term.ID]bool{}
	for stack := []term.ID{root}; len(stack) > 0; {
		e := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		t.Meter().Work(1)
		head, _ := t.Split(e)
		switch op := t.Op(e); {
		case op == term.OpSet:
			sets = append(sets, e)
		case op == term.OpConcat && !mayMatchEpsilon(t, head):
			stack = append(stack, head)
		case !seen[e]:
			seen[e] = true
			stack = t.AppendChildren(stack, e)
		}
	}
	return sets
}

// behindSets returns the sets that advance tests the first symbol against.
func (d *Deriver) behindSets(e term.ID) []term.ID {
	t := d.t
	if !t.LooksBehind(e) {
		return nil
	}
	if known, ok := d.behind[e]; ok {
		return known
	}
	d.depth.Enter()
	defer d.depth.Leave()
	var sets []term.ID
	switch t.Op(e) {
	case term.OpAnchor:
		sets = d.firstSets(e)
	case term.OpBehind:
		sets = d.Sets(t.Body(e))
	case term.OpConcat:
		return d.behindSetsOfChain(e)
	default:
		for _, child := range t.AppendChildren(nil, e) {
			sets = append(sets, d.behindSets(child)...)
		}
	}
	t.Meter().Charge(4 * cap(sets))
	return remember(t.Meter(), &d.behind, e, distinct(sets))
}

func (d *Deriver) behindSetsOfChain(e term.ID) []term.ID {
	suffixes, rest := d.newSuffixes(e, func(suffix term.ID) bool {
		_, known := d.behind[suffix]
		return known
	})
	sets := d.behindSets(rest)
	for _, suffix := range slices.Backward(suffixes) {
		if head, _ := d.t.Split(suffix); d.t.LooksBehind(head) {
			sets = distinct(slices.Concat(sets, d.behindSets(head)))
			d.t.Meter().Charge(4 * cap(sets))
		}
		remember(d.t.Meter(), &d.behind, suffix, sets)
	}
	return sets
}
