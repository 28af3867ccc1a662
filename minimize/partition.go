package minimize

import "github.com/rxalg/rxalg/internal/base/meter"

// A partition divides states into blocks, each a range of one permutation
// (Valmari and Lehtinen, 2008). Marking is a swap, and a split moves a boundary.
type partition struct {
	order   []uint32
	states  []placement
	blocks  []span
	touched []uint32 // the blocks with a mark
	// onSplit, if not nil, is told the two halves and which is the new block.
	onSplit func(marked, unmarked, fresh span)
}

// A placement keeps all that is read of a state in one cache line.
type placement struct {
	block, position uint32
	// entering is Hopcroft's scratch: the classes that lead into the splitter.
	entering uint64
}

// alone is set in placement.block if the block has no other state.
const alone = 1 << 31

// A span is order[start:end], of which order[start:marked] is marked.
type span struct{ start, marked, end uint32 }

func newPartition(m *meter.Meter, n int) *partition {
	p := &partition{order: meter.Make[uint32](m, n), states: meter.Make[placement](m, n), blocks: meter.Make[span](m, n)[:1]}
	for i := range p.order {
		p.order[i], p.states[i].position = uint32(i), uint32(i)
	}
	p.blocks[0].end = uint32(n)
	return p
}

// partitionOf lays out blocks one after another: count, sum, then fill.
func partitionOf(m *meter.Meter, b blocks) *partition {
	n := len(b.of)
	p := &partition{order: meter.Make[uint32](m, n), states: meter.Make[placement](m, n), blocks: meter.Make[span](m, n)[:len(b.members)]}
	sizes := meter.Make[uint32](m, len(b.members))
	for _, block := range b.of {
		sizes[block]++
	}
	start := uint32(0)
	for block, size := range sizes {
		p.blocks[block] = span{start, start, start}
		start += size
	}
	for state, block := range b.of {
		position := p.blocks[block].end
		p.blocks[block].end++
		p.order[position], p.states[state] = uint32(state), placement{block: block, position: position}
		if sizes[block] == 1 {
			p.states[state].block |= alone
		}
	}
	return p
}

func (p *partition) result(m *meter.Meter) blocks {
	b := blocks{of: meter.Make[uint32](m, len(p.states)), members: meter.Make[uint32](m, len(p.blocks))}
	for state := range p.states {
		b.of[state] = p.states[state].block &^ alone
		b.members[b.of[state]] = uint32(state)
	}
	return b
}

// mark marks a state that has no mark.
func (p *partition) mark(state uint32) {
	here := &p.states[state]
	if here.block&alone != 0 {
		return
	}
	b := &p.blocks[here.block]
	if b.marked == b.start {
		p.touched = append(p.touched, here.block)
	}
	if here.position != b.marked {
		other := p.order[b.marked]
		p.order[b.marked], p.order[here.position] = state, other
		p.states[other].position, here.position = here.position, b.marked
	}
	b.marked++
}

// split parts the marked states of each block from the rest, and clears the
// marks. The new block is the smaller part, except that what leaves block 0 is
// always the marked part.
func (p *partition) split() {
	for _, number := range p.touched {
		b := &p.blocks[number]
		cut := b.marked
		b.marked = b.start
		if cut == b.end {
			continue
		}
		marked, unmarked := span{b.start, b.start, cut}, span{cut, cut, b.end}
		part := marked
		if number == 0 || cut-b.start <= b.end-cut {
			*b = unmarked
		} else {
			*b, part = marked, unmarked
		}
		if p.onSplit != nil {
			p.onSplit(marked, unmarked, part)
		}
		fresh := uint32(len(p.blocks))
		if part.end-part.start == 1 {
			fresh |= alone
		}
		for _, state := range p.order[part.start:part.end] {
			p.states[state].block = fresh
		}
		if b.end-b.start == 1 {
			p.states[p.order[b.start]].block |= alone
		}
		p.blocks = append(p.blocks, part)
	}
	p.touched = p.touched[:0]
}
