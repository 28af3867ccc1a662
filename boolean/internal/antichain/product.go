package antichain

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Two NFAs with many moves on one symbol have a product with the square as many. A
// search for a common word therefore takes together all the states of the right NFA
// that are met with one state of the left, and keeps them as bits.

const (
	// maxProductTerms bounds the work of finding that an NFA is too large.
	maxProductTerms = 1 << 15
	// The pairs of states, a bit each, may be this many and so many more for each move,
	// which keeps memory in proportion to the NFAs.
	leastPairs, pairsPerMove = 1 << 24, 1 << 10
	// maxProductMoves bounds the moves of each, counted once for each class.
	maxProductMoves = 1 << 21
	// fewPairs is the pairs of states that a walk gets through at once. Its witness
	// has the more readable symbols first.
	fewPairs = 1 << 10
)

// A factor is one NFA of a product. State 0 is the start.
type factor struct {
	accept []bool
	moves  term.Adjacency // each state's in the order of their sets, which are samples
}

// A batch is up to 64 pairs that were first met on one symbol, from one group. A
// group is the batches of one length that have the same left state.
type batch struct {
	left, word uint32
	rights     uint64 // bit i is the state 64*word + i
	// The first batch of the group before, and the sample read since.
	from, by uint32
}

type product struct {
	*problem
	left, right factor
	met         []bitset.Set // by left state: the right states met with it, or nil
	batches     []batch      // by length, then by left state

	pending [][]term.Move // for each right state of the group at hand: its moves on later samples
	targets bitset.Set    // where those states lead on the sample at hand
	words   []uint32      // those of targets that are not zero
}

// asProduct returns nil unless p seeks a common word of two terms of modest size, one
// of them an automaton.
func (p *problem) asProduct() *product {
	if len(p.cases) != 1 || !p.cases[0].forbidsNothing() {
		return nil
	}
	t, in := p.Table, p.cases[0].in
	if !isPlainProduct(t, in) || !t.HasStates(in) || len(t.Operands(in)) != 2 {
		return nil
	}
	var accept [2][]bool
	var moves [2][]term.Move
	var ok bool
	for i, root := range t.Operands(in) {
		accept[i], moves[i], ok = p.Explore(root, maxProductTerms)
		if !ok {
			return nil
		}
	}
	if int64(len(accept[0]))*int64(len(accept[1])) > leastPairs+pairsPerMove*int64(len(moves[0])+len(moves[1])) {
		return nil
	}
	var factors [2]factor
	for i := range factors {
		split, ok := p.bySample(moves[i])
		if !ok {
			return nil
		}
		factors[i] = factor{accept[i], term.BySource(p.meter, len(accept[i]), split)}
	}
	return &product{
		problem: p, left: factors[0], right: factors[1],
		met: meter.Make[bitset.Set](p.meter, len(factors[0].accept)), targets: make(bitset.Set, bitset.Words(len(factors[1].accept))),
	}
}

func (x *product) isLarge() bool { return len(x.left.accept)*len(x.right.accept) > fewPairs }

// bySample returns a move for each sample of each label, in the order of the samples.
func (p *problem) bySample(moves []term.Move) (split []term.Move, ok bool) {
	lists, size := meter.Make[[]term.Move](p.meter, len(p.samples)), 0
	for _, move := range moves {
		for _, i := range p.samplesOf(antimirov.Label(move.Set)) {
			if !p.readableOnly || p.samples[i].Readable() {
				lists[i] = meter.Append(p.meter, lists[i], term.Move{From: move.From, To: move.To, Set: i})
				size++
			}
		}
		if size > maxProductMoves {
			return nil, false
		}
	}
	split = meter.Make[term.Move](p.meter, size)[:0]
	for _, list := range lists {
		split = append(split, list...)
	}
	return split, true
}

// solve searches breadth first, a length at a time.
func (x *product) solve() (Result, bool) {
	x.targets.Add(0)
	x.words = append(x.words, 0)
	x.meet(0, none, 0)
	for first, length := 0, uint32(0); first < len(x.batches) && length <= x.maxLength; length++ {
		end := len(x.batches)
		slices.SortStableFunc(x.batches[first:], func(a, b batch) int { return cmp.Compare(a.left, b.left) })
		for _, b := range x.batches[first:] {
			if right, found := x.acceptingIn(b); found {
				return x.result(b, right, length), true
			}
		}
		for first < end {
			if x.answeredBackwards(first, len(x.batches)) {
				return x.backward.result, x.backward.found
			}
			size := 1
			for first+size < end && x.batches[first+size].left == x.batches[first].left {
				size++
			}
			x.expand(first, first+size)
			first += size
		}
	}
	return Result{}, false
}

// states yields the right states of b.
func (b batch) states(yield func(uint32) bool) {
	for rest := b.rights; rest != 0 && yield(64*b.word+uint32(bits.TrailingZeros64(rest))); {
		rest &= rest - 1
	}
}

func (x *product) acceptingIn(b batch) (right uint32, found bool) {
	if x.left.accept[b.left] {
		for right := range b.states {
			if x.right.accept[right] {
				return right, true
			}
		}
	}
	return 0, false
}

// expand meets the successors of a group.
func (x *product) expand(first, end int) {
	x.pending = x.pending[:0]
	for _, b := range x.batches[first:end] {
		for right := range b.states {
			x.pending = append(x.pending, x.right.moves.Of(right))
		}
	}
	sample := int32(-1)
	for _, move := range x.left.moves.Of(x.batches[first].left) {
		if move.Set != sample {
			sample = move.Set
			x.findTargets(sample)
		}
		x.meet(move.To, uint32(first), uint32(sample))
	}
}

func (x *product) findTargets(sample int32) {
	for _, word := range x.words {
		x.targets[word] = 0
	}
	x.words = x.words[:0]
	work := len(x.pending)
	for i, moves := range x.pending {
		for ; len(moves) > 0 && moves[0].Set <= sample; moves = moves[1:] {
			work++
			if to := moves[0].To; moves[0].Set == sample {
				if x.targets[to/64] == 0 {
					x.words = append(x.words, to/64)
				}
				x.targets.Add(int(to))
			}
		}
		x.pending[i] = moves
	}
	x.meter.Work(work)
}

// meet queues the pairs of left and a target that are new.
func (x *product) meet(left, from, by uint32) {
	if x.met[left] == nil && len(x.words) > 0 {
		x.met[left] = meter.Make[uint64](x.meter, len(x.targets))
	}
	x.meter.Work(1 + len(x.words))
	for _, word := range x.words {
		if fresh := x.targets[word] &^ x.met[left][word]; fresh != 0 {
			x.met[left][word] |= fresh
			x.meter.States(len(x.batches) + 1)
			x.batches = meter.Append(x.meter, x.batches, batch{left, word, fresh, from, by})
		}
	}
}

// result returns the word that led to a pair of b.
func (x *product) result(b batch, right, length uint32) Result {
	word, readable := make([]rune, length), true
	for i := len(word) - 1; i >= 0; i-- {
		sample := x.samples[b.by]
		word[i], readable = sample.Symbol, readable && sample.Readable()
		b, right = x.predecessor(b, right)
	}
	return Result{string(word), x.cases[0].goal, length, readable}
}

// predecessor returns a pair of the group that b came from, which leads to right.
func (x *product) predecessor(b batch, right uint32) (batch, uint32) {
	for i := b.from; ; i++ {
		for source := range x.batches[i].states {
			if slices.Contains(x.right.moves.Of(source), term.Move{From: source, To: right, Set: int32(b.by)}) {
				return x.batches[i], source
			}
		}
	}
}
