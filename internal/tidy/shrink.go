package tidy

import (
	"slices"

	"github.com/rxalg/rxalg/internal/term"
)

// Shrink drops the parts of e that the rest makes needless in ways that no law
// of a Builder sees. It guesses, and keeps a guess if it is shorter and equal
// says that the language is still the same. It stops after that many guesses.
func (b *Builder) Shrink(e term.ID, guesses int, equal func(term.ID) bool) term.ID {
	refuted := map[term.ID]bool{}
	for cost, passed := b.Cost(b.Polish(e)), 0; ; {
		// The guesses before the last success were wrong, and mostly still are.
		skip, before := passed, e
		b.guess(e, func(guess term.ID) bool {
			if skip > 0 {
				skip--
				return true
			}
			if shorter := b.Cost(b.Polish(guess)); shorter < cost && !refuted[guess] {
				if guesses--; equal(guess) {
					e, cost = guess, shorter
					return false
				}
				refuted[guess] = true
			}
			passed++
			return guesses > 0
		})
		if e == before || guesses <= 0 {
			return e
		}
	}
}

// guess yields e with one part dropped or made simpler, outer parts first.
func (b *Builder) guess(e term.ID, yield func(term.ID) bool) bool {
	op := b.t.Op(e)
	if op == term.OpAnchor || op == term.OpAhead || op == term.OpBehind {
		return yield(term.Epsilon)
	}
	parts, r := b.parts(e), b.runOf(e)
	with := func(i int, part term.ID) term.ID {
		changed := slices.Clone(parts)
		changed[i] = part
		return b.rebuilt(e, changed)
	}
	var simpler []term.ID
	switch op {
	case term.OpUnion:
		for i := range parts {
			simpler = append(simpler, with(i, term.Empty))
		}
	case term.OpInter:
		for i := range parts {
			simpler = append(simpler, with(i, b.t.All()))
		}
	case term.OpRepeat:
		simpler = append(simpler, b.Repeat(r.base, r.lo, r.lo), b.Repeat(r.base, r.lo, max(r.lo, 1)))
		if r.lo == 0 && r.hi == 1 && b.t.Op(r.base) == term.OpConcat {
			simpler = append(simpler, b.Sequence(b.mapParts(r.base, func(f term.ID) term.ID { return b.Repeat(f, 0, 1) })...))
		}
	}
	if !all(simpler, yield) {
		return false
	}
	b.depth.Enter()
	defer b.depth.Leave()
	for i, part := range parts {
		if !b.guess(part, func(guess term.ID) bool { return yield(with(i, guess)) }) {
			return false
		}
	}
	return true
}
