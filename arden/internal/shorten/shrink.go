package shorten

import "github.com/rxalg/rxalg/internal/expr/term"

// Shrink drops the parts of e that the rest makes needless in ways that no law
// of a Builder sees. It guesses, and keeps a guess if it is shorter and equal
// says that the language is still the same. It stops after that many guesses.
func (b *Builder) Shrink(e term.ID, guesses int, equal func(term.ID) bool) term.ID {
	return b.improve(e, guesses, equal, func(part term.ID) []term.ID { return append(b.narrower(part), b.wider(part)...) })
}

// Widen is Shrink with only the guesses that match all that e does.
func (b *Builder) Widen(e term.ID, guesses int, equal func(term.ID) bool) term.ID {
	return b.improve(e, guesses, equal, b.wider)
}

// narrower returns e with a piece of it dropped, in each way.
func (b *Builder) narrower(e term.ID) (guesses []term.ID) {
	switch r := b.runOf(e); b.t.Op(e) {
	case term.OpUnion:
		for i := range b.t.Operands(e) {
			guesses = append(guesses, b.withPart(e, i, term.Empty))
		}
	case term.OpRepeat:
		guesses = append(guesses, b.Repeat(r.base, r.lo, r.lo), b.Repeat(r.base, r.lo, max(r.lo, 1)))
	}
	return guesses
}

// wider returns expressions that match more than e, and may be shorter.
func (b *Builder) wider(e term.ID) (guesses []term.ID) {
	switch r := b.runOf(e); b.t.Op(e) {
	case term.OpAnchor, term.OpAhead, term.OpBehind:
		guesses = append(guesses, term.Epsilon)
	case term.OpInter:
		for i := range b.t.Operands(e) {
			guesses = append(guesses, b.withPart(e, i, b.t.All()))
		}
	case term.OpRepeat:
		if r.lo == 0 && r.hi == 1 && b.t.Op(r.base) == term.OpConcat {
			guesses = append(guesses, b.eachOptional(r.base))
		}
		if r.lo == 0 && r.hi == 1 && b.t.Op(r.base) == term.OpUnion {
			guesses = b.inTurn(r.base)
		}
	}
	return guesses
}

// inTurn guesses a?b? for (a|b|ab)?: the factors of one alternative, each made
// optional, may cover the others.
func (b *Builder) inTurn(union term.ID) (guesses []term.ID) {
	for _, alternative := range b.t.Operands(union) {
		if n := b.factsOf(alternative).factors; 1 < n && n <= coverFactors {
			guesses = append(guesses, b.Union(union, b.eachOptional(alternative)))
		}
	}
	return guesses
}

func (b *Builder) eachOptional(e term.ID) term.ID {
	return b.Sequence(b.mapParts(e, func(factor term.ID) term.ID { return b.Repeat(factor, 0, 1) })...)
}

func (b *Builder) withPart(e term.ID, i int, part term.ID) term.ID {
	parts := b.parts(e)
	parts[i] = part
	return b.rebuilt(e, parts)
}

func (b *Builder) improve(e term.ID, guesses int, equal func(term.ID) bool, variants func(term.ID) []term.ID) term.ID {
	refuted := map[term.ID]bool{}
	for cost, passed := b.Cost(b.Polish(e)), 0; ; {
		// The guesses before the last success were wrong, and mostly still are.
		skip, before := passed, e
		b.guess(e, variants, func(guess term.ID) bool {
			if skip > 0 {
				skip--
				return true
			}
			if shorter := b.Cost(b.Polish(guess)); shorter < cost && !refuted[guess] {
				guesses--
				if equal(guess) {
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

// guess yields e with one part replaced by a variant of it, outer parts first.
func (b *Builder) guess(e term.ID, variants func(term.ID) []term.ID, yield func(term.ID) bool) bool {
	if !all(variants(e), yield) {
		return false
	}
	if op := b.t.Op(e); op == term.OpAnchor || op == term.OpAhead || op == term.OpBehind {
		return true
	}
	b.depth.Enter()
	defer b.depth.Leave()
	for i, part := range b.parts(e) {
		if !b.guess(part, variants, func(guess term.ID) bool { return yield(b.withPart(e, i, guess)) }) {
			return false
		}
	}
	return true
}
