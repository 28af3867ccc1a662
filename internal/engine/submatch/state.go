package submatch

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov/normalize"
	"github.com/rxalg/rxalg/internal/engine/brzozowski"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A State is a derivative of a Program: a sum of terms, each with its own bank.
//
// # POSIX order
//
// Under POSIX the terms stand in order of priority, and each says how many open
// subexpressions it shares with the one before. That makes them the leaves of a
// tree, which is the derivative with concatenation left undistributed. Within a
// subexpression that they share, terms that go on outrank those that leave it,
// since their match of it is longer; nothing else changes the order. Sulzmann and
// Lu (2014) derive the same tree; Okui and Suzuki (2010) compare the same depths.
type State struct {
	Terms  []Term
	behind Behind
}

// A Term is one way to go on matching.
type Term struct {
	// Bank is nil if the Stepper does not keep banks.
	Bank []int
	// Origin says how the bank came from those of the state before.
	Origin

	rest      *cell
	condition term.ID // which the rest of the text must match as well
	shared    int32
}

const termBytes = 80

// An Origin makes a bank: a copy of that of term From, with some slots written.
type Origin struct {
	From   int
	Writes []Write // by rising slot, or for a history the latest first
}

// A Write sets a slot to the current position, or to Unset.
type Write struct {
	Slot  int
	Clear bool
}

// Value returns what w writes at a position.
func (w Write) Value(position int) int {
	if w.Clear {
		return Unset
	}
	return position
}

// A Stepper derives the states of one Program. It is for one goroutine, fails as
// its meter does, and is of no further use after that.
type Stepper struct {
	program   *Program
	meter     *meter.Meter
	keepBanks bool

	t       *term.Table
	deriver *brzozowski.Deriver
	// leaves is by leaf in the Program's table: the leaf in t, as the state at hand has it.
	leaves      []term.ID
	startBehind []term.ID
	cells       map[link]*cell
	end         *cell
	// These serve Language, which makes them.
	languages map[*Node]term.ID
	normal    *normalize.Builder
	// ends is where a match may end, under the policy Engine.
	ends interval

	stepping
}

// An interval is the positions from first to last.
type interval struct{ first, last int }

var anywhere = interval{0, math.MaxInt}

func (in interval) has(position int) bool { return in.first <= position && position <= in.last }

// NewStepper returns a Stepper whose terms have banks if the policy compares
// them, or if keepBanks asks for them.
func NewStepper(m *meter.Meter, p *Program, keepBanks bool) *Stepper {
	return NewStepperIn(term.NewTable(p.Table.Alphabet(), m), p, keepBanks)
}

// NewStepperIn is NewStepper with a table over p's alphabet, and with its meter.
func NewStepperIn(t *term.Table, p *Program, keepBanks bool) *Stepper {
	m := t.Meter()
	s := &Stepper{
		program: p, meter: m, keepBanks: keepBanks || p.order != nil,
		t: t, deriver: brzozowski.New(t, nil), leaves: meter.Make[term.ID](m, p.Table.Len()),
		cells: map[link]*cell{}, end: &cell{language: term.Epsilon}, ends: anywhere,
	}
	s.end.landing = s.end
	s.paths.meter, s.writes.meter, s.banks.meter, s.branches.meter = m, m, m, m
	s.written = meter.Make[bool](m, p.Slots())
	for i, e := range t.ImportAll(p.Table, p.leaves) {
		s.leaves[p.leaves[i]] = e
	}
	for _, e := range p.behind {
		s.startBehind = append(s.startBehind, s.leaves[e])
	}
	return s
}

// Start returns the Program as a State. Under the paper's policies it has, as τ does,
// turned the leading tags into writes at position 0, to a bank with no slot set.
func (s *Stepper) Start() State { return s.start(s.program.Root) }

// Anchored is Start for a search that takes only a match which starts here: after
// the symbol previous, or at the start of the text if that is negative.
func (s *Stepper) Anchored(previous rune) State {
	st := s.start(s.program.anchored)
	if previous >= 0 {
		st.behind = s.Advanced(st.behind, previous)
	}
	return st
}

// AnchoredAfter is Anchored for any Program, and any text behind.
func (s *Stepper) AnchoredAfter(behind Behind) State {
	return State{[]Term{{rest: s.push(whole(s.program.anchored), false, s.end), condition: s.t.All()}}, behind}
}

// Advanced returns behind after one more symbol.
func (s *Stepper) Advanced(behind Behind, c rune) Behind {
	var changed Behind
	for i, e := range behind {
		advanced := s.deriver.Advance(e, c)
		if advanced != e && changed == nil {
			changed = slices.Clone(behind)
		}
		if changed != nil {
			changed[i] = advanced
		}
	}
	if changed == nil {
		return behind
	}
	return changed
}

func (s *Stepper) start(root *Node) State {
	first := Term{rest: s.push(whole(root), false, s.end), condition: s.t.All()}
	if s.keepBanks {
		first.Bank = slices.Repeat([]int{Unset}, s.program.Slots())
	}
	for s.program.Policy != Engine && first.rest != s.end && (first.rest.node.Kind == Concat || first.rest.node.Kind == Tag) {
		head := first.rest
		if head.node.Kind == Concat {
			sub := head.node.Subs[head.lo]
			first.rest = s.push(whole(sub), false, s.push(head.after(), sub.Lazy, head.next))
			continue
		}
		first.rest, first.Writes = head.next, append(first.Writes, Write{Slot: head.node.Index})
		if s.keepBanks {
			first.Bank[head.node.Index] = 0
		}
	}
	slices.SortFunc(first.Writes, bySlot)
	return State{[]Term{first}, s.startBehind}
}

func bySlot(a, b Write) int { return a.Slot - b.Slot }

// Adopt returns a state of another Stepper for the same Program as one of s.
func (s *Stepper) Adopt(from *Stepper, st State) State {
	adopted := State{slices.Clone(st.Terms), s.t.ImportAll(from.t, st.behind)}
	var links []link
	for i := range adopted.Terms {
		t := &adopted.Terms[i]
		links = links[:0]
		for c := t.rest; c != from.end; c = c.next {
			links = append(links, c.link)
		}
		t.rest, t.condition = s.end, s.t.Import(from.t.Ref(t.condition))
		s.meter.Work(len(links))
		for _, l := range slices.Backward(links) {
			l.derivative = s.t.Import(from.t.Ref(l.derivative))
			t.rest = s.push(l.item, l.lazy, t.rest)
		}
	}
	return adopted
}

// AppendKey appends bytes that are equal for two states of one Stepper exactly
// if the states are, banks included.
func (st *State) AppendKey(key []byte) []byte {
	put := func(n int) { key = binary.AppendVarint(key, int64(n)) }
	for _, e := range st.behind {
		put(int(e))
	}
	for _, t := range st.Terms {
		put(int(t.rest.id))
		put(int(t.condition))
		put(int(t.shared))
		for _, value := range t.Bank {
			put(value)
		}
	}
	return key
}

// Bytes estimates the memory that st holds.
func (st *State) Bytes() int {
	size := 4*len(st.behind) + termBytes*cap(st.Terms)
	for _, t := range st.Terms {
		size += 8*cap(t.Bank) + 16*cap(t.Writes)
	}
	return size
}

// Settled reports that no more text can change the outcome: no term is left, or
// a search has its match and no symbol is outside the alphabet.
func (s *Stepper) Settled(st State) bool {
	return len(st.Terms) == 0 || len(st.Terms) == 1 && s.found(st.Terms[0].rest, st.Terms[0].condition) && s.program.anySymbol
}

// found reports that a term of a search is past its match, and asks nothing more.
func (s *Stepper) found(rest *cell, condition term.ID) bool {
	return s.Matched(Thread{rest: rest}) && condition == s.t.All()
}
