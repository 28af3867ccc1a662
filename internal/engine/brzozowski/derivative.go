// Package brzozowski computes Brzozowski derivatives of terms by one symbol.
//
// # Derivatives of assertions
//
// Cutting the first symbol from a text changes what assertions see, and three
// functions account for it, so that a derivative is again a plain expression
// that needs no context beside it:
//
//   - nu(r) is the language of the texts at whose start r matches ε. Without
//     assertions it is Σ* or ∅. With them it is a condition on what follows, and
//     its derivative is left pending in a lookahead.
//   - advance(r, c) is r for use further along the shortened text: each
//     lookbehind in it has consumed c.
//   - Derive(rs, c) = Derive(r, c)·advance(s, c) + Ahead(Derive(nu(r), c))·Derive(s, c),
//     which without assertions is the paper's rule.
package brzozowski

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Deriver remembers the derivatives that it has added to its table.
type Deriver struct {
	t *term.Table
	// reduce drops terms of a union that the others cover. Where it is set,
	// concatenation also distributes over derived unions, so that it sees terms.
	reduce   func([]term.ID) []term.ID
	derived  map[key]term.ID
	advanced map[key]term.ID
	nus      map[term.ID]term.ID
	behind   map[term.ID][]term.ID
	depth    meter.Depth
	observer Observer

	partitions map[string]*minterm.Partition // by the sets that they follow
	// For firstSets: by node, the last of its walks to come there.
	visitedIn []uint64
	walks     uint64
	stack     []term.ID
}

// An Observer is told of each derivative that has to be worked out: neither of
// an atom nor remembered. Those of its parts come between Enter and Leave.
type Observer interface {
	Enter(e term.ID)
	Leave(derived term.ID)
}

// Observe sets the observer, or with nil removes it.
func (d *Deriver) Observe(observer Observer) { d.observer = observer }

type key struct {
	e      term.ID
	symbol rune
}

// New returns a Deriver that normalises as the paper does, and by reduce as well
// if that is not nil.
func New(t *term.Table, reduce func([]term.ID) []term.ID) *Deriver {
	return &Deriver{t: t, reduce: reduce}
}

// remember stores a value in a map that is made on first use: most questions
// never need one.
func remember[K comparable, V any](m *meter.Meter, memo *map[K]V, k K, v V) V {
	if *memo == nil {
		*memo = map[K]V{}
	}
	m.Charge(term.MapEntryBytes)
	m.Work(1)
	(*memo)[k] = v
	return v
}

// Derive returns the derivative of e by c, a symbol of the alphabet.
func (d *Deriver) Derive(e term.ID, c rune) term.ID {
	t := d.t
	switch op := t.Op(e); {
	case e == t.All():
		return e
	case op == term.OpSet && t.Symbols(e).Contains(c):
		return term.Epsilon
	case op <= term.OpSet || op == term.OpAnchor || op == term.OpAhead || op == term.OpBehind:
		return term.Empty
	}
	if known, ok := d.derived[key{e, c}]; ok {
		return known
	}
	return remember(t.Meter(), &d.derived, key{e, c}, d.workOut(e, c))
}

// DeriveState is Derive for a state of a DFA, which is derived once: a union is
// not remembered, as that would only displace its terms, which do come again.
func (d *Deriver) DeriveState(e term.ID, c rune) term.ID {
	if d.t.Op(e) == term.OpUnion {
		return d.workOut(e, c)
	}
	return d.Derive(e, c)
}

func (d *Deriver) workOut(e term.ID, c rune) term.ID {
	d.depth.Enter()
	if d.observer != nil {
		d.observer.Enter(e)
	}
	result := d.deriveCompound(e, c)
	if d.observer != nil {
		d.observer.Leave(result)
	}
	d.depth.Leave()
	return result
}

func (d *Deriver) deriveCompound(e term.ID, c rune) term.ID {
	t := d.t
	switch t.Op(e) {
	case term.OpConcat:
		return d.deriveChain(e, c)
	case term.OpRepeat:
		return d.deriveRepeat(e, c)
	case term.OpNot:
		return t.Not(d.Derive(t.Body(e), c))
	case term.OpState:
		return d.followMoves(e, c)
	}
	operands := slices.Clone(t.Operands(e))
	t.Meter().Work(len(operands))
	for i, operand := range operands {
		operands[i] = d.Derive(operand, c)
	}
	if t.Op(e) == term.OpInter {
		return t.Inter(operands...)
	}
	return d.union(operands)
}

// followMoves returns the union of the states that a state moves to on c.
func (d *Deriver) followMoves(state term.ID, c rune) term.ID {
	var targets []term.ID
	for set, to := range d.t.Moves(state) {
		d.t.Meter().Work(1)
		if d.t.Symbols(set).Contains(c) {
			targets = append(targets, to)
		}
	}
	return d.union(targets)
}

func (d *Deriver) deriveChain(e term.ID, c rune) term.ID {
	t := d.t
	var terms []term.ID
	// pending is what the factors skipped so far ask of the text after c.
	for pending := t.All(); e != term.Epsilon && pending != term.Empty; {
		var head term.ID
		head, e = t.Split(e)
		t.Meter().Work(1)
		if derived := d.Derive(head, c); derived != term.Empty {
			terms = append(terms, d.guard(pending, d.concat(derived, d.advance(e, c))))
		} else if d.observer != nil { // it is owed the rules that drop this term
			terms = append(terms, t.Concat(term.Empty, e))
		}
		if t.Asserts(head) {
			pending = t.Inter(pending, d.Derive(d.nu(head), c))
		} else if !t.Nullable(head) {
			break
		}
	}
	return d.union(terms)
}

func (d *Deriver) deriveRepeat(e term.ID, c rune) term.ID {
	t := d.t
	body, lo, hi := t.Counted(e)
	derived := d.Derive(body, c)
	if derived == term.Empty && hi == 1 {
		return term.Empty
	}
	if derived == term.Empty {
		return t.Concat(derived, e) // ∅, and the table's observer learns why
	}
	lo, hi = term.Remaining(lo, hi)
	later := d.advance(body, c)
	result := d.concat(derived, t.Repeat(later, lo, hi))
	if lo == 0 || !t.Asserts(body) {
		return result
	}
	// Where the body matches ε here, empty iterations can make up the count.
	padded := d.guard(d.Derive(d.nu(body), c), d.concat(derived, t.Repeat(later, 0, hi)))
	return d.union([]term.ID{result, padded})
}

func (d *Deriver) union(operands []term.ID) term.ID {
	if d.reduce == nil {
		return d.t.Union(operands...)
	}
	var terms []term.ID
	for _, e := range operands {
		terms = d.t.AppendAlternatives(terms, e)
	}
	return d.t.Union(d.reduce(terms)...)
}

func (d *Deriver) concat(derived, tail term.ID) term.ID {
	if d.reduce == nil || d.t.Op(derived) != term.OpUnion {
		return d.t.Concat(derived, tail)
	}
	terms := slices.Clone(d.t.Operands(derived))
	for i, e := range terms {
		terms[i] = d.t.Concat(e, tail)
	}
	return d.t.Union(terms...)
}

// guard returns Ahead(pending)·e. It joins pending to a lookahead that already
// leads a term, or else conditions would pile up and derivatives never repeat.
func (d *Deriver) guard(pending, e term.ID) term.ID {
	t := d.t
	if pending == t.All() {
		return e
	}
	terms := t.AppendAlternatives(nil, e)
	for i, rest := range terms {
		condition := pending
		for head, tail := t.Split(rest); t.Op(head) == term.OpAhead; head, tail = t.Split(rest) {
			condition, rest = t.Inter(condition, t.Body(head)), tail
		}
		terms[i] = t.Concat(t.Ahead(condition), rest)
	}
	return t.Union(terms...)
}
