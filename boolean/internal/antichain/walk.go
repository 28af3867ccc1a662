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
	from, by uint32
	// The next pair in its term's antichain.
	rival      intern.Optional
	superseded bool
}

// A walk is the pairs met so far. Its caller chooses which to expand next.
type walk struct {
	*problem
	roots     []term.ID // all pairs are made of terms reached from these
	pairs     []pair    // in the order met
	index     intern.Index
	antichain []intern.Optional // by term, the latest pair first
	found     uint32            // the first pair that meets a goal, or none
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
	w.Admit(p.term)
	w.Focus(p.state)
	if w.Covers(p.term) {
		return
	}
	w.antichain = meter.Reach(w.meter, w.antichain, int(p.term))
	if w.subsumed(p) {
		return
	}
	number := uint32(len(w.pairs))
	hash := intern.Mix(uint64(p.term)<<32, uint64(p.state))
	_, added := w.index.Intern(w.meter, hash, number, func(old uint32) bool {
		return w.pairs[old].term == p.term && w.pairs[old].state == p.state
	})
	if !added {
		return
	}
	w.supersede(p)
	p.rival, w.antichain[p.term] = w.antichain[p.term], intern.Some(number)
	w.meter.States(len(w.pairs) + 1)
	w.pairs = meter.Append(w.meter, w.pairs, p)
	if w.Table.Nullable(p.term) && !w.Accepting(p.state) {
		w.found = number
	}
}

// maxRivals bounds the rivals, or pairs with its term, that a new pair is
// compared with. Missing one costs only time.
const maxRivals = 48

// subsumed reports whether a pair met before has p's term and a state that p's,
// which is in focus, covers.
func (w *walk) subsumed(p pair) bool {
	signature := w.signature(p.state)
	for i, rival := 0, w.antichain[p.term]; i < maxRivals && !rival.None(); i, rival = i+1, w.pairs[rival.Number()].rival {
		if old := w.pairs[rival.Number()].state; old == p.state || w.signature(old)&^signature == 0 && w.coversAll(old) {
			return true
		}
	}
	return false
}

// supersede strikes the waiting pairs that p subsumes and is no later than.
func (w *walk) supersede(p pair) {
	signature := w.signature(p.state)
	rival := &w.antichain[p.term]
	for i := 0; i < maxRivals && !rival.None() && w.pairs[rival.Number()].length == p.length; i++ {
		old := &w.pairs[rival.Number()]
		if signature&^w.signature(old.state) == 0 {
			w.Focus(old.state)
			if w.coversAll(p.state) {
				old.superseded, *rival = true, old.rival
				continue
			}
		}
		rival = &old.rival
	}
}

func (w *walk) coversAll(state antimirov.State) bool {
	members := w.Members(state)
	w.meter.Work(len(members))
	for _, e := range members {
		if !w.Covers(e) {
			return false
		}
	}
	return true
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
