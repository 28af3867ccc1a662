package term

import (
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// Set returns one symbol of set, cut down to the alphabet.
func (t *Table) Set(set symbols.Set) ID {
	set = set.Intersect(t.alphabet)
	if set.IsEmpty() {
		return Empty
	}
	return t.addSet(set)
}

// Symbol returns r alone, or Empty if r is outside the alphabet.
func (t *Table) Symbol(r rune) ID {
	if r < 0 || r >= utf8.RuneSelf {
		return t.Set(symbols.Between(r, r))
	}
	if t.ascii[r] == Empty {
		t.ascii[r] = t.Set(symbols.Between(r, r))
	}
	return t.ascii[r]
}

// Word returns the symbols of text followed by tail.
func (t *Table) Word(text string, tail ID) ID {
	t.Reserve(utf8.RuneCountInString(text))
	for text != "" {
		r, size := utf8.DecodeLastRuneInString(text)
		tail = t.Concat(t.Symbol(r), tail)
		text = text[:len(text)-size]
	}
	return tail
}

// Concat returns a followed by b. It costs a step for each factor of a, so build
// long chains from the right.
func (t *Table) Concat(a, b ID) ID {
	switch {
	case b == Epsilon: // the end of every chain, so no rule to speak of
		return a
	case a == Empty:
		return t.by("∅r ≃ ∅", Empty)
	case b == Empty:
		return t.by("r∅ ≃ ∅", Empty)
	case a == Epsilon:
		return t.by("εr ≃ r", b)
	case t.Op(a) != OpConcat:
		return t.link(a, b)
	}
	t.scratch = t.AppendFactors(meter.Grow(t.meter, t.scratch[:0], 1), a)
	for _, factor := range slices.Backward(t.scratch) {
		b = t.link(factor, b)
	}
	return t.by("(pq)r ≃ p(qr)", b)
}

// Sequence returns the concatenation of factors.
func (t *Table) Sequence(factors ...ID) ID {
	t.Reserve(len(factors))
	e := Epsilon
	for _, factor := range slices.Backward(factors) {
		e = t.Concat(factor, e)
	}
	return e
}

func (t *Table) link(head, tail ID) ID {
	h, r := &t.nodes[head], &t.nodes[tail]
	return t.add(node{
		op: OpConcat, a: uint32(head), b: uint32(tail),
		flags:  (h.flags|r.flags)&inherited | h.flags&r.flags&nullable,
		minLen: saturate(uint64(h.minLen) + uint64(r.minLen)),
		maxLen: saturate(uint64(h.maxLen) + uint64(r.maxLen)),
	})
}

func saturate(n uint64) uint32 { return uint32(min(n, Unbounded)) }

// Union returns what any operand matches.
func (t *Table) Union(operands ...ID) ID {
	list, only := t.flatten(OpUnion, operands, Empty, t.all)
	if list == nil {
		return only
	}
	n := node{op: OpUnion, minLen: Unbounded}
	for _, e := range list {
		operand := &t.nodes[e]
		n.flags |= operand.flags
		n.minLen, n.maxLen = min(n.minLen, operand.minLen), max(n.maxLen, operand.maxLen)
	}
	return t.addList(n, list)
}

// Inter returns what every operand matches.
func (t *Table) Inter(operands ...ID) ID {
	list, only := t.flatten(OpInter, operands, t.all, Empty)
	if list == nil {
		return only
	}
	n := node{op: OpInter, flags: nullable | boolean, maxLen: Unbounded}
	for _, e := range list {
		operand := &t.nodes[e]
		n.flags = n.flags&(operand.flags|inherited) | operand.flags&inherited
		n.minLen, n.maxLen = max(n.minLen, operand.minLen), min(n.maxLen, operand.maxLen)
	}
	return t.addList(n, list)
}

// flatten applies the laws that union and intersection share: associativity,
// commutativity, idempotence, the unit and the zero. It returns two or more
// operands, or else nil and the result.
func (t *Table) flatten(op Op, operands []ID, unit, zero ID) (list []ID, only ID) {
	if t.observer != nil {
		t.observeFlatten(op, operands, unit, zero)
	}
	list = meter.Grow(t.meter, t.scratch[:0], len(operands))
	for _, e := range operands {
		switch {
		case e == zero:
			return nil, zero
		case e == unit:
		case t.Op(e) == op:
			list = append(list, t.Operands(e)...)
		default:
			list = append(list, e)
		}
	}
	t.scratch = list
	slices.Sort(list)
	list = slices.Compact(list)
	switch len(list) {
	case 0:
		return nil, unit
	case 1:
		return nil, list[0]
	}
	return list, Empty
}

// Not returns the complement of e.
func (t *Table) Not(e ID) ID {
	switch {
	case e == Empty:
		return t.by("¬∅ = Σ*", t.all)
	case e == t.all:
		return t.by("¬¬r ≃ r", Empty)
	case t.Op(e) == OpNot:
		return t.by("¬¬r ≃ r", t.Body(e))
	}
	n := node{op: OpNot, a: uint32(e), flags: t.nodes[e].flags ^ nullable | boolean, maxLen: Unbounded}
	if t.Skippable(e) {
		n.minLen = 1
	}
	return t.add(n)
}

// Star returns e*.
func (t *Table) Star(e ID) ID { return t.Repeat(e, 0, Unbounded) }

// IsStar reports whether e is a repetition without bounds.
func (t *Table) IsStar(e ID) bool {
	_, lo, hi := t.Counted(e)
	return lo == 0 && hi == Unbounded
}

// Repeat returns e{lo,hi}, which is Empty if lo > hi.
func (t *Table) Repeat(e ID, lo, hi uint32) ID {
	switch {
	case lo > hi || e == Empty && lo > 0:
		return Empty
	case hi == 0:
		return Epsilon
	case e == Empty:
		return t.by("∅* ≃ ε", Epsilon)
	case e == Epsilon:
		return t.by("ε* ≃ ε", Epsilon)
	case lo == 1 && hi == 1:
		return e
	case t.IsStar(e):
		return t.by("(r*)* ≃ r*", e)
	case t.Skippable(e):
		lo = 0
	}
	body := &t.nodes[e]
	n := node{
		op: OpRepeat, a: uint32(e), b: lo, c: hi, flags: body.flags,
		minLen: saturate(uint64(body.minLen) * uint64(lo)),
		maxLen: saturate(uint64(body.maxLen) * uint64(hi)),
	}
	if lo == 0 {
		n.flags |= nullable
	}
	return t.add(n)
}

// Remaining returns the counts left of {lo,hi} after one iteration; hi > 0.
func Remaining(lo, hi uint32) (uint32, uint32) {
	if hi != Unbounded {
		hi--
	}
	return max(lo, 1) - 1, hi
}

// Search returns the texts that contain a match of e.
func (t *Table) Search(e ID) ID { return t.Sequence(t.all, e, t.all) }
