package brzozowski

import (
	"encoding/binary"
	"slices"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Classes returns the derivative classes of e, as Definition 32 approximates
// them, less any that is empty.
func (d *Deriver) Classes(e term.ID) *minterm.Partition {
	nodes, key := d.Sets(e), make([]byte, 0, 128)
	for _, set := range nodes {
		key = binary.AppendUvarint(key, uint64(set))
	}
	if known, ok := d.partitions[string(key)]; ok {
		return known
	}
	sets := make([]symbols.Set, len(nodes))
	for i, set := range nodes {
		sets[i] = d.t.Symbols(set)
	}
	const partitionBytes = 640
	d.t.Meter().Charge(partitionBytes + len(key))
	return remember(d.t.Meter(), &d.partitions, string(key), minterm.New(d.t.Meter(), d.t.Alphabet(), sets))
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
	d.walks++
	d.visitedIn = meter.Reach(t.Meter(), d.visitedIn, int(root))
	sets := make([]term.ID, 0, 8)
	for d.stack = append(d.stack[:0], root); len(d.stack) > 0; {
		e := d.stack[len(d.stack)-1]
		d.stack = d.stack[:len(d.stack)-1]
		if d.visitedIn[e] == d.walks {
			continue
		}
		d.visitedIn[e] = d.walks
		t.Meter().Work(1)
		switch head, _ := t.Split(e); {
		case t.Op(e) == term.OpSet:
			sets = append(sets, e)
		case t.Op(e) == term.OpState:
			d.stack = t.AppendMoveSets(d.stack, e)
		case t.Op(e) == term.OpConcat && !mayMatchEpsilon(t, head):
			d.stack = append(d.stack, head)
		default:
			d.stack = t.AppendChildren(d.stack, e)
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
