package tdfa

import (
	"slices"

	"github.com/rxalg/rxalg/internal/engine/submatch"
)

// An OpKind is what an Op does.
type OpKind uint8

// The kinds of Op.
const (
	Copy  OpKind = iota // Bank becomes a copy of bank From
	Set                 // Slot of Bank becomes the current position
	Clear               // Slot of Bank becomes unset
)

// An Op is an operation on memory. Banks are numbered from 1, as in the paper,
// and slots from 0. The current position is that before the symbol being read.
type Op struct {
	Kind             OpKind
	Bank, From, Slot int
}

// String returns the operation in the paper's notation: μ₂←μ₁, μ₂μ⁰[p] or μ₂μ⁰[-1].
func (op Op) String() string {
	switch op.Kind {
	case Copy:
		return submatch.BankName(op.Bank) + "←" + submatch.BankName(op.From)
	case Set:
		return submatch.BankName(op.Bank) + submatch.UpdateName(op.Slot, "p")
	}
	return submatch.BankName(op.Bank) + submatch.UpdateName(op.Slot, "-1")
}

func appendWrites(ops []Op, term int, writes []submatch.Write) []Op {
	for _, w := range writes {
		op := Op{Kind: Set, Bank: term + 1, Slot: w.Slot}
		if w.Clear {
			op.Kind = Clear
		}
		ops = append(ops, op)
	}
	return ops
}

// A scheduler is the scratch space for schedule.
type scheduler struct {
	ops    []Op
	byBank []int
}

// schedule returns the operations that make the banks of terms from the old ones.
// No copy overwrites what a later one reads; a cycle goes through one spare bank.
// The result lasts until the next call.
func (s *scheduler) schedule(terms []submatch.Term, old int) []Op {
	spare := max(len(terms), old)
	s.byBank = append(s.byBank[:0], make([]int, 2*(spare+1))...)
	source, readers := s.byBank[:spare+1], s.byBank[spare+1:]
	for i := range source {
		source[i] = i
		if i < len(terms) && terms[i].From != i {
			source[i] = terms[i].From
			readers[source[i]]++
		}
	}
	ops := s.ops[:0]
	// drain fills bank i if nothing waits to read it, then likewise its source.
	drain := func(i int) {
		for readers[i] == 0 && source[i] != i {
			from := source[i]
			ops = append(ops, Op{Kind: Copy, Bank: i + 1, From: from + 1})
			source[i], i = i, from
			readers[from]--
		}
	}
	for i := range terms {
		drain(i)
	}
	for i := range terms {
		if source[i] == i {
			continue
		}
		reader := i
		for source[reader] != i {
			reader = source[reader]
		}
		ops = append(ops, Op{Kind: Copy, Bank: spare + 1, From: i + 1})
		source[reader], readers[i] = spare, 0
		drain(i)
	}
	for i, t := range terms {
		ops = appendWrites(ops, i, t.Writes)
	}
	s.ops = ops
	return ops
}

// readsNoTarget reports that no bank is both copied from and changed.
func readsNoTarget(ops []Op) bool {
	changed := map[int]bool{}
	for _, op := range ops {
		changed[op.Bank] = true
	}
	return !slices.ContainsFunc(ops, func(op Op) bool { return op.Kind == Copy && changed[op.From] })
}

// The registers of a run: two that hold what a slot can be set to, then the banks.
const (
	positionRegister = iota
	unsetRegister
	firstBankRegister
)

// An instruction copies count registers.
type instruction struct{ to, from, count int32 }

func assemble(ops []Op, slots int) []instruction {
	bank := func(k int) int32 { return int32(firstBankRegister + (k-1)*slots) }
	code := make([]instruction, len(ops))
	for i, op := range ops {
		switch op.Kind {
		case Copy:
			code[i] = instruction{bank(op.Bank), bank(op.From), int32(slots)}
		case Set:
			code[i] = instruction{bank(op.Bank) + int32(op.Slot), positionRegister, 1}
		case Clear:
			code[i] = instruction{bank(op.Bank) + int32(op.Slot), unsetRegister, 1}
		}
	}
	return code
}

// disassemble undoes assemble.
func disassemble(code []instruction, slots int) (ops []Op) {
	for _, in := range code {
		to := int(in.to) - firstBankRegister
		op := Op{Kind: Set, Bank: to/slots + 1, Slot: to % slots}
		if in.from == unsetRegister {
			op.Kind = Clear
		} else if in.from != positionRegister {
			op.Kind, op.From = Copy, (int(in.from)-firstBankRegister)/slots+1
		}
		ops = append(ops, op)
	}
	return ops
}

func execute(code []instruction, registers []int, position int) {
	registers[positionRegister] = position
	for _, in := range code {
		if in.count == 1 {
			registers[in.to] = registers[in.from]
		} else {
			copy(registers[in.to:in.to+in.count], registers[in.from:])
		}
	}
}
