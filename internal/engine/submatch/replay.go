package submatch

import (
	"context"
	"slices"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// An event is an entry of a term's history, which runs back in time.
type event struct {
	slot, position int
	// At a checkpoint slot is the index of the term in this state.
	checkpoint *checkpoint
	before     *event
}

// A checkpoint is a state at a position, with its term that wins if one is known.
type checkpoint struct {
	winner int
	known  bool
}

const (
	eventBytes = 32
	// checkpointEvery trades the memory for checkpoints against steps that are repeated.
	checkpointEvery = 16
)

// A Replayer matches a Program with groups in lookaround, and keeps the steps that it
// has taken for later texts. It is for one goroutine, fails as a meter does, and is of
// no further use after that.
type Replayer struct {
	program *Program
	budget  limit.Budget
	meter   *meter.Meter
	fullAt  int64 // the meter's bytes past which the next text starts afresh
	room    int64 // the bytes left for states and steps
	runs    map[*Program]*bodyRun

	// These are for the text at hand.
	text    []rune
	offsets []int  // in bytes, by position
	spans   []int  // in symbols
	written []bool // by index in spans
	// histories is by term, and spare is that of the step before.
	histories, spare []*event
}

// A bodyRun is what the runs of one Program have in common.
type bodyRun struct {
	*Stepper
	states map[string]*knownState
	steps  map[stepKey]knownStep

	// These are for the text at hand. Positions count from its end if the Program
	// runs backwards.
	behind      []Behind // by position, as far as needed
	checkpoints map[checkpointKey]*checkpoint
}

type knownState struct {
	State
	key string
}

type stepKey struct {
	from   *knownState
	symbol rune
	mayEnd bool
}

// A knownStep has the terms that a step leads to, with their Origins. At the end of
// the text that is the one that accepts, if any.
type knownStep struct {
	to    *knownState
	terms []Term
}

type checkpointKey struct {
	position int
	state    string
}

// NewReplayer returns a Replayer for p, which has groups in lookaround.
func NewReplayer(p *Program, budget limit.Budget) *Replayer {
	return &Replayer{program: p, budget: budget}
}

// AppendMatch appends what the Program's Run returns.
func (r *Replayer) AppendMatch(ctx context.Context, spans []int, text string) []int {
	return r.program.Read(spans, text, func(spans []int, text string) []int { return append(spans, r.run(ctx, text, 0, anywhere)...) })
}

// run is the Program's.
func (r *Replayer) run(ctx context.Context, text string, from int, ends interval) []int {
	if r.meter == nil || r.meter.Bytes() > r.fullAt {
		m := meter.New(ctx, r.budget)
		*r = Replayer{program: r.program, budget: r.budget, meter: m, fullAt: m.CacheLimit(), room: m.CacheLimit(), runs: map[*Program]*bodyRun{}}
	}
	p, m := r.program, r.meter
	m.SetContext(ctx)
	for _, run := range r.runs {
		run.behind, run.checkpoints = run.behind[:1], nil
	}
	r.spans, r.written = slices.Repeat([]int{Unset}, 2*len(p.Names)), make([]bool, 2*len(p.Names))
	r.text, r.offsets = r.text[:0], r.offsets[:0]
	for at, c := range text {
		if !p.Table.Alphabet().Contains(c) {
			return nil
		}
		r.text, r.offsets = meter.Append(m, r.text, c), meter.Append(m, r.offsets, at)
	}
	r.offsets = meter.Append(m, r.offsets, len(text))
	from, _ = slices.BinarySearch(r.offsets, from)
	ends.first, _ = slices.BinarySearch(r.offsets, ends.first)
	history, matched := r.match(p, p.Root, from, ends)
	if !matched {
		return nil
	}
	r.spans[0], r.spans[1] = 0, len(r.text)
	r.read(p, history)
	for i, at := range r.spans {
		if at != Unset {
			r.spans[i] = r.offsets[at]
		}
	}
	return r.spans
}

func (r *Replayer) symbolAt(p *Program, position int) rune {
	if p.backwards {
		return r.text[len(r.text)-1-position]
	}
	return r.text[position]
}

// turned converts between a position of p and one of the text.
func (r *Replayer) turned(p *Program, position int) int {
	if p.backwards && position != Unset {
		return len(r.text) - position
	}
	return position
}

func (r *Replayer) start(p *Program, root *Node, position int) (*bodyRun, *knownState) {
	run := r.runs[p]
	if run == nil {
		s := NewStepper(r.meter, p, false)
		run = &bodyRun{Stepper: s, states: map[string]*knownState{}, steps: map[stepKey]knownStep{}, behind: []Behind{s.startBehind}}
		r.runs[p] = run
	}
	st := run.start(root)
	if len(p.behind) > 0 {
		for last := len(run.behind) - 1; last < position; last++ {
			run.behind = meter.Append(r.meter, run.behind, run.Advanced(run.behind[last], r.symbolAt(p, last)))
		}
		st.behind = run.behind[position]
	}
	return run, r.intern(run, st)
}

func (r *Replayer) intern(run *bodyRun, st State) *knownState {
	key := string(st.AppendKey(nil))
	known := run.states[key]
	if known == nil {
		known = &knownState{st, key}
		if r.hasRoom(len(key) + st.Bytes()) {
			run.states[key] = known
		}
	}
	return known
}

// hasRoom reports whether a map entry that holds so many bytes may be kept, and if so
// charges for it.
func (r *Replayer) hasRoom(bytes int) bool {
	if r.room < 0 {
		return false
	}
	bytes += 2 * term.MapEntryBytes
	r.room -= int64(bytes)
	r.meter.Charge(bytes)
	return true
}

// step derives a state by a symbol, or by EndOfText.
func (r *Replayer) step(run *bodyRun, from *knownState, symbol rune, position int) knownStep {
	r.meter.Work(len(from.Terms))
	key := stepKey{from, symbol, run.ends.has(position)}
	step, known := run.steps[key]
	if known {
		return step
	}
	var next State
	if symbol != EndOfText {
		next = run.Step(from.State, symbol, position)
		step.to = r.intern(run, next)
	} else if chosen, accepts := run.Accept(from.State, position); accepts {
		next.Terms = []Term{chosen}
	}
	step.terms = next.Terms
	if r.hasRoom(next.Bytes()) {
		run.steps[key] = step
	}
	return step
}

// match returns the history of the match of root from a position, as far as no
// earlier call has returned it.
func (r *Replayer) match(p *Program, root *Node, position int, ends interval) (history *event, matched bool) {
	run, st := r.start(p, root, position)
	run.ends, r.histories = ends, append(r.histories[:0], nil)
	for ; position < len(r.text) && !run.Settled(st.State); position++ {
		if p.nested && position%checkpointEvery == 0 && (ends == anywhere || position > ends.last) {
			at := r.checkpoint(run, st, position)
			if at.known {
				return won(r.histories[at.winner]), true
			}
			for i, before := range r.histories {
				r.histories[i] = r.add(event{slot: i, checkpoint: at, before: before})
			}
		}
		step, next := r.step(run, st, r.symbolAt(p, position), position), r.spare[:0]
		for i := range step.terms {
			next = append(next, r.extended(&step.terms[i].Origin, position))
		}
		st, r.histories, r.spare = step.to, next, r.histories
	}
	chosen := r.step(run, st, EndOfText, len(r.text)).terms
	if len(chosen) == 0 {
		return nil, false
	}
	return won(r.extended(&chosen[0].Origin, len(r.text))), true
}

func (r *Replayer) checkpoint(run *bodyRun, st *knownState, position int) *checkpoint {
	if run.checkpoints == nil {
		run.checkpoints = map[checkpointKey]*checkpoint{}
	}
	key := checkpointKey{position, st.key}
	if run.checkpoints[key] == nil {
		r.meter.Charge(2*term.MapEntryBytes + len(key.state))
		run.checkpoints[key] = &checkpoint{}
	}
	return run.checkpoints[key]
}

// won tells the checkpoints in the history of a match which term wins there.
func won(history *event) *event {
	for e := history; e != nil; e = e.before {
		if e.checkpoint != nil {
			*e.checkpoint = checkpoint{e.slot, true}
		}
	}
	return history
}

func (r *Replayer) add(e event) *event {
	r.meter.Charge(eventBytes)
	return &e
}

// extended returns the history of a term of the step under way.
func (r *Replayer) extended(origin *Origin, position int) *event {
	history := r.histories[origin.From]
	for _, w := range slices.Backward(origin.Writes) {
		history = r.add(event{slot: w.Slot, position: w.Value(position), before: history})
	}
	return history
}

// read gives each end of a group that is not yet written its last value in history.
func (r *Replayer) read(p *Program, history *event) {
	for e := history; e != nil; e = e.before {
		if e.checkpoint != nil {
			continue
		}
		switch group, position := p.GroupOf[e.slot/2], r.turned(p, e.position); {
		case group == hidden:
			if look := p.lookarounds[e.slot]; look != nil {
				r.readLookaround(look, position, p.clearsGroups())
			}
		case group > 0 || !p.nested:
			i := 2*group + e.slot%2
			if p.backwards {
				i ^= 1
			}
			if !r.written[i] {
				r.spans[i], r.written[i] = position, true
			}
		}
	}
}

func (r *Replayer) readLookaround(look *lookaround, position int, onlyLastCounts bool) {
	isOpen := func(group int) bool { return !r.written[2*group] || !r.written[2*group+1] }
	if position != Unset && slices.ContainsFunc(look.groups, isOpen) {
		r.read(r.matchBody(look, position))
	}
	if onlyLastCounts {
		for _, group := range look.groups {
			r.written[2*group], r.written[2*group+1] = true, true
		}
	}
}

// matchBody matches a lookaround that is known to hold at a position.
func (r *Replayer) matchBody(look *lookaround, position int) (*Program, *event) {
	if p := look.bodies[0]; !look.endsHere {
		history, _ := r.match(p, p.anchored, r.turned(p, position), anywhere)
		return p, history
	}
	for _, p := range look.bodies {
		for length := int(p.shortest); length <= min(int(p.longest), position); length++ {
			if history, matched := r.match(p, p.anchored, position-length, interval{position, position}); matched {
				return p, history
			}
		}
	}
	return nil, nil
}
