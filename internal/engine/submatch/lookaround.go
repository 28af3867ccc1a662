package submatch

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Groups in lookaround
//
// Under the policy Engine a positive lookaround with groups is its assertion and
// a hidden tag. Terms keep a history of their writes in place of a bank. Once the
// match is known, its history is read backwards, and wherever it passed a hidden
// tag the lookaround's body is matched too, if it may still set a group.
//
// In a loop that can be at every position. A run stops where it comes to the state
// that a later one had there, as that one has written the rest. So time stays linear.

// A lookaround is a positive one with groups.
type lookaround struct {
	node   *syntax.Node
	groups []int
	// bodies has one Program, or for PCRE2 one for each branch of a lookbehind.
	bodies []*Program
	// endsHere marks a lookbehind that is matched forwards, from the nearest start.
	endsHere bool
}

// hidden is in GroupOf for the pair of slots of a lookaround.
const hidden = -1

// HasLookaroundGroups reports whether p has groups that only Run can report.
func (p *Program) HasLookaroundGroups() bool { return len(p.lookarounds) > 0 }

// LookaroundWithGroups returns the first such lookaround, or nil.
func (p *Program) LookaroundWithGroups() *syntax.Node {
	if pair := slices.Index(p.GroupOf, hidden); pair >= 0 {
		return p.lookarounds[2*pair].node
	}
	return nil
}

// lookaround returns the hidden tag of n, which holds those groups.
func (c *compiler) lookaround(n *syntax.Node, groups []int) *Node {
	p, behind := c.Program, n.Kind == syntax.Lookbehind
	backwards := behind && (p.Engine == syntax.JSEngine || p.Engine == syntax.GoEngine)
	look, branches := &lookaround{node: n, groups: groups, endsHere: behind && !backwards}, n.Subs
	if look.endsHere && p.Engine == syntax.PCREEngine && n.Subs[0].Kind == syntax.Alternate {
		branches = n.Subs[0].Subs
	}
	for _, branch := range branches {
		body := &Program{Table: p.Table, Policy: Engine, Engine: p.Engine, Search: true, anySymbol: true, backwards: backwards, nested: true}
		inner := compiler{Source: c.Source, Program: body, meter: c.meter, depth: c.depth}
		body.shortest, body.longest = p.Table.Lengths(inner.lowered(branch))
		inner.compile(branch)
		look.bodies = append(look.bodies, body)
	}
	slot := c.newPair(hidden)
	if p.lookarounds == nil {
		p.lookarounds = map[int]*lookaround{}
	}
	p.lookarounds[slot] = look
	return c.add(Node{Kind: Tag, Index: slot})
}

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

// A replay finds the groups of one text.
type replay struct {
	meter   *meter.Meter
	text    []rune
	runs    map[*Program]*bodyRun
	spans   []int  // in symbols
	written []bool // by index in spans
}

// A bodyRun is what the runs of one Program on the text have in common. Positions
// count from the end of the text if the Program runs backwards.
type bodyRun struct {
	*Stepper
	behind      []Behind // by position, as far as needed
	checkpoints map[checkpointKey]*checkpoint
}

type checkpointKey struct {
	position int
	state    string
}

// replay is run for a Program with groups in lookaround.
func (p *Program) replay(m *meter.Meter, text string, from int, ends interval) []int {
	r := replay{meter: m, runs: map[*Program]*bodyRun{}, spans: slices.Repeat([]int{Unset}, 2*len(p.Names)), written: make([]bool, 2*len(p.Names))}
	var offsets []int
	for at, c := range text {
		if !p.Table.Alphabet().Contains(c) {
			return nil
		}
		r.text, offsets = meter.Append(m, r.text, c), meter.Append(m, offsets, at)
	}
	offsets = append(offsets, len(text))
	from, _ = slices.BinarySearch(offsets, from)
	ends.first, _ = slices.BinarySearch(offsets, ends.first)
	history, matched := r.match(p, p.Root, from, ends)
	if !matched {
		return nil
	}
	r.spans[0], r.spans[1] = 0, len(r.text)
	r.read(p, history)
	for i, at := range r.spans {
		if at != Unset {
			r.spans[i] = offsets[at]
		}
	}
	return r.spans
}

func (r *replay) symbolAt(p *Program, position int) rune {
	if p.backwards {
		return r.text[len(r.text)-1-position]
	}
	return r.text[position]
}

// turned converts between a position of p and one of the text.
func (r *replay) turned(p *Program, position int) int {
	if p.backwards && position != Unset {
		return len(r.text) - position
	}
	return position
}

func (r *replay) start(p *Program, root *Node, position int) (*bodyRun, State) {
	run := r.runs[p]
	if run == nil {
		s := NewStepper(r.meter, p, false)
		run = &bodyRun{s, []Behind{s.startBehind}, map[checkpointKey]*checkpoint{}}
		r.runs[p] = run
	}
	st := run.start(root)
	if len(p.behind) > 0 {
		for last := len(run.behind) - 1; last < position; last++ {
			run.behind = meter.Append(r.meter, run.behind, run.Advanced(run.behind[last], r.symbolAt(p, last)))
		}
		st.behind = run.behind[position]
	}
	return run, st
}

// match returns the history of the match of root from a position, as far as no
// earlier call has returned it.
func (r *replay) match(p *Program, root *Node, position int, ends interval) (history *event, matched bool) {
	run, st := r.start(p, root, position)
	run.ends = ends
	histories := []*event{nil}
	for ; position < len(r.text) && !run.Settled(st); position++ {
		if p.nested && position%checkpointEvery == 0 && (ends == anywhere || position > ends.last) {
			at := r.checkpoint(run, st, position)
			if at.known {
				return won(histories[at.winner]), true
			}
			for i := range histories {
				histories[i] = r.add(event{slot: i, checkpoint: at, before: histories[i]})
			}
		}
		st = run.Step(st, r.symbolAt(p, position), position)
		next := make([]*event, len(st.Terms))
		for i, t := range st.Terms {
			next[i] = r.extended(histories[t.From], t.Writes, position)
		}
		histories = next
	}
	chosen, matched := run.Accept(st, len(r.text))
	if !matched {
		return nil, false
	}
	return won(r.extended(histories[chosen.From], chosen.Writes, len(r.text))), true
}

func (r *replay) checkpoint(run *bodyRun, st State, position int) *checkpoint {
	key := checkpointKey{position, string(st.AppendKey(nil))}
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

func (r *replay) add(e event) *event {
	r.meter.Charge(eventBytes)
	return &e
}

func (r *replay) extended(history *event, writes []Write, position int) *event {
	for _, w := range slices.Backward(writes) {
		history = r.add(event{slot: w.Slot, position: w.Value(position), before: history})
	}
	return history
}

// read gives each end of a group that is not yet written its last value in history.
func (r *replay) read(p *Program, history *event) {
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

func (r *replay) readLookaround(look *lookaround, position int, onlyLastCounts bool) {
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
func (r *replay) matchBody(look *lookaround, position int) (*Program, *event) {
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
