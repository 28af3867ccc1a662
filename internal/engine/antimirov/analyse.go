package antimirov

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

type termInfo struct {
	mark               uint32
	firstEdge, endEdge uint32
	label              intern.Optional // of a set node
	alone              intern.Optional // the state that has this term and no other; for Empty, none at all
	number             intern.Optional // in the simulation
	// shape is a hash of the term without its counts.
	shape uint32
	// absorber is the nearest suffix x*·t that covers the term because all that
	// comes before it is made of symbols of x; Empty if there is none.
	absorber term.ID
	// factorOf is the last term derived that had this one as a leading factor.
	factorOf term.ID
	traits   traits
}

type traits uint16

const (
	analysed traits = 1 << iota
	derived
	nullable
	universal    // the term is Σ*
	skippable    // its first factor can be skipped
	absorbable   // it has an absorber
	countedHead  // its first factor is a repetition
	flexibleHead // its first factor allows more than one count
	flexibleTail // a later one does, and is no mere star
	simulated    // another term simulates it
)

func (a *Automaton) info(e term.ID) *termInfo {
	if int(e) >= len(a.terms) {
		a.terms = meter.Reach(a.meter, a.terms, a.Table.Len())
	}
	return &a.terms[e]
}

// analyse fills in what cover.go needs to know of e and of its suffixes.
func (a *Automaton) analyse(e term.ID) {
	if a.info(e).traits&analysed != 0 {
		return
	}
	a.terms[term.Epsilon].traits |= analysed | nullable
	suffixes := a.suffixes[:0]
	for ; a.terms[e].traits&analysed == 0; _, e = a.Table.Split(e) {
		suffixes = meter.Append(a.meter, suffixes, e)
	}
	for _, suffix := range slices.Backward(suffixes) {
		a.analyseHead(suffix)
	}
	a.suffixes = suffixes
}

func (a *Automaton) analyseHead(e term.ID) {
	t := a.Table
	head, tail := t.Split(e)
	info, rest := &a.terms[e], &a.terms[tail]
	first := a.firstFactor(e)
	info.shape = uint32(intern.Mix(uint64(first.body), uint64(rest.shape)<<32) >> 32)
	info.absorber = a.findAbsorber(head, tail)
	set := func(trait traits, holds bool) {
		if holds {
			info.traits |= trait
		}
	}
	nextHead, _ := t.Split(tail)
	info.traits |= analysed | rest.traits&flexibleTail
	set(flexibleTail, rest.traits&flexibleHead != 0 && !t.IsStar(nextHead))
	set(flexibleHead, first.lo < first.hi)
	set(countedHead, first.body != head)
	set(nullable, t.Nullable(e))
	set(universal, e == t.All())
	set(skippable, t.Skippable(head))
	set(absorbable, info.absorber != term.Empty)
}

// A factor is the start of a term: body{lo,hi}·tail.
type factor struct {
	body, tail term.ID
	lo, hi     uint32
}

// firstFactor lifts the upper count where a star after it takes any excess:
// x{2}·x* is x{2,}·x*. That is what keeps a.{20} small under search.
func (a *Automaton) firstFactor(e term.ID) factor {
	head, tail := a.Table.Split(e)
	body, lo, hi := a.Table.Counted(head)
	if set := a.leadingStar(tail); set != term.Empty && a.Table.Absorbs(set, body) {
		hi = term.Unbounded
	}
	return factor{body, tail, lo, hi}
}

// leadingStar returns x if e is x*·t for a set x, and otherwise Empty.
func (a *Automaton) leadingStar(e term.ID) term.ID {
	t := a.Table
	if head, _ := t.Split(e); t.IsStar(head) && t.Op(t.Body(head)) == term.OpSet {
		return t.Body(head)
	}
	return term.Empty
}

func (a *Automaton) findAbsorber(head, tail term.ID) term.ID {
	const tries = 4 // bounds the cost on a long run of stars
	candidate := tail
	if a.leadingStar(tail) == term.Empty {
		candidate = a.terms[tail].absorber
	}
	for i := 0; i < tries && candidate != term.Empty; i++ {
		if a.spelledBy(head, a.leadingStar(candidate)) {
			return candidate
		}
		candidate = a.terms[candidate].absorber
	}
	return term.Empty
}

// spelledBy reports that every match of e is made of symbols of set.
func (a *Automaton) spelledBy(e, set term.ID) bool {
	t := a.Table
	if t.Absorbs(set, e) || e == term.Epsilon {
		return true
	}
	if t.Op(e) == term.OpSet || !t.Plain(e) || t.HasStates(e) {
		return false
	}
	pair := [2]term.ID{e, set}
	result, known := a.spelled[pair]
	if known {
		return result
	}
	operands := t.AppendChildren(nil, e)
	if t.Op(e) == term.OpConcat {
		operands = t.AppendFactors(operands[:0], e)
	}
	a.depth.Enter()
	result = !slices.ContainsFunc(operands, func(operand term.ID) bool { return !a.spelledBy(operand, set) })
	a.depth.Leave()
	if a.spelled == nil {
		a.spelled = map[[2]term.ID]bool{}
	}
	a.meter.Work(len(operands))
	a.meter.Charge(term.MapEntryBytes)
	a.spelled[pair] = result
	return result
}
