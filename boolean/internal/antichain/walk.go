package antichain

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/term"
)

const none = math.MaxUint32

type pair struct {
	term   term.ID
	state  antimirov.State
	length uint32
	// The pair before and the sample read since; for a first pair, none and the goal.
	from, by   uint32
	superseded bool
}

// A rival is a pair that later ones with its term are compared with.
type rival struct {
	signature uint64
	state     antimirov.State
	pair      uint32
}

// A walk is the pairs met so far. Its caller chooses which to expand next.
type walk struct {
	*problem
	roots     []term.ID // all pairs are made of terms reached from these
	pairs     []pair    // in the order met
	index     intern.Index
	antichain [][]rival // by term, the latest or most useful last
	found     uint32    // the first pair that meets a goal, or none
}

func (p *problem) newWalk() *walk {
	w := &walk{problem: p, found: none}
	for _, c := range p.cases {
		state := p.StateOf(c.notIn...)
		for _, e := range p.Table.AppendAlternatives(nil, c.in) {
			w.meet(pair{term: e, state: state, from: none, by: uint32(c.goal)})
			required, _ := operandsOf(p.Table, e)
			w.roots = append(w.roots, required...)
		}
		w.roots = append(w.roots, p.Members(state)...)
	}
	return w
}

func (w *walk) expand(number uint32) {
	p := w.pairs[number]
	moves := w.ProductEdges(p.term)
	row := w.Row(p.state)
	const remembered = 16 // successors of one move; later repeats are caught by meet
	met := make([]antimirov.State, 0, remembered)
	for _, move := range moves {
		met = met[:0]
		samples := w.samplesOf(move.Label)
		w.meter.Work(len(samples))
		for _, i := range samples {
			sample := w.samples[i]
			if w.readableOnly && !sample.Readable() {
				break
			}
			state := row[sample.Class]
			if slices.Contains(met, state) {
				continue
			}
			if len(met) < cap(met) {
				met = append(met, state)
			}
			w.meet(pair{term: move.To, state: state, length: p.length + 1, from: number, by: uint32(i)})
		}
	}
}

// meet queues p, unless it is known or needless.
func (w *walk) meet(p pair) {
	if w.found != none {
		return
	}
	p.term, p.state = w.normalised(p.term, p.state)
	if p.term == term.Empty || w.leastLength(p) > w.maxLength {
		return
	}
	if w.Covers(p.state, p.term) {
		return
	}
	w.antichain = meter.Reach(w.meter, w.antichain, int(p.term))
	number := uint32(len(w.pairs))
	own := rival{w.Signature(p.state), p.state, number}
	if w.subsumed(own, w.antichain[p.term]) {
		return
	}
	hash := intern.Mix(uint64(p.term)<<32, uint64(p.state))
	_, added := w.index.Intern(w.meter, hash, number, func(old uint32) bool {
		return w.pairs[old].term == p.term && w.pairs[old].state == p.state
	})
	if !added {
		return
	}
	w.antichain[p.term] = w.withRival(own, p.length, w.antichain[p.term])
	w.meter.States(len(w.pairs) + 1)
	w.pairs = meter.Append(w.meter, w.pairs, p)
	if w.Table.Nullable(p.term) && !w.Accepting(p.state) {
		w.found = number
	}
}

// maxRivals bounds the rivals, or pairs with its term, that a new pair is
// compared with. Missing one costs only time.
func (w *walk) maxRivals() int {
	const slowly, quickly = 48, 256
	if w.ComparesQuickly() {
		return quickly
	}
	return slowly
}

// subsumed reports whether the state of own includes that of a rival.
func (w *walk) subsumed(own rival, rivals []rival) bool {
	rivals = rivals[max(len(rivals)-w.maxRivals(), 0):]
	for i, old := range slices.Backward(rivals) {
		if old.state == own.state || old.signature&^own.signature == 0 && w.Includes(own.state, old.state) {
			// One that subsumes a pair is likely to subsume the next.
			later := (i + len(rivals)) / 2
			rivals[i], rivals[later] = rivals[later], old
			w.meter.Work((len(rivals) - i) / 4)
			return true
		}
	}
	w.meter.Work(len(rivals) / 2)
	return false
}

// withRival adds own, a pair of that length, in place of the rivals that it subsumes.
// Those that are no earlier need not be expanded.
func (w *walk) withRival(own rival, length uint32, rivals []rival) []rival {
	first := max(len(rivals)-w.maxRivals(), 0)
	kept := rivals[:first]
	for _, old := range rivals[first:] {
		if own.signature&^old.signature != 0 || !w.Includes(old.state, own.state) {
			kept = append(kept, old)
		} else if w.pairs[old.pair].length == length {
			w.pairs[old.pair].superseded = true
		}
	}
	if len(kept) == cap(kept) { // most terms have just one
		kept = append(meter.Make[rival](w.meter, 2*len(kept)+1)[:0], kept...)
	}
	return append(kept, own)
}

// result returns the word that led to the pair found.
func (w *walk) result() (Result, bool) {
	if w.found == none {
		return Result{}, false
	}
	p := w.pairs[w.found]
	word, readable := make([]rune, p.length), true
	for ; p.from != none; p = w.pairs[p.from] {
		sample := w.samples[p.by]
		word[p.length-1], readable = sample.Symbol, readable && sample.Readable()
	}
	return Result{string(word), int(p.by), uint32(len(word)), readable}, true
}
