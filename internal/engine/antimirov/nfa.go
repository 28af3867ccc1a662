package antimirov

import (
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// PartialDerivatives returns the NFA of the partial derivatives of e, which it
// does not rewrite first. State i matches what terms[i] does, a node of the new
// table t. The one start is state 0, and there is no ε-move.
func PartialDerivatives(m *meter.Meter, e term.Ref) (n *automaton.NFA, t *term.Table, terms []term.ID) {
	from, _ := e.Open()
	t = term.NewTable(from.Alphabet(), m)
	t.SetWordSymbols(from.WordSymbols())
	root := t.Import(e)
	m.States(t.FewestStates(root))
	a := Over(t, minterm.New(m, t.Alphabet(), t.SetsIn(root)))
	x, _ := a.explore([]term.ID{root}, a.ProductEdges, anySize)
	n = &automaton.NFA{Accept: x.accept, Starts: []uint32{0}, Sets: a.labelSets(), Moves: x.moves}
	t.SetMeter(nil)
	return n, t, x.terms
}

// labelSets returns the symbols of each label.
func (a *Automaton) labelSets() []symbols.Set {
	classes, sets := a.Classes.Sets(), meter.Make[symbols.Set](a.meter, len(a.labels))
	var ranges []symbols.Range
	for label, list := range a.labelClasses() {
		ranges = ranges[:0]
		for _, class := range list {
			for r := range classes[class].Ranges() {
				ranges = meter.Append(a.meter, ranges, r)
			}
		}
		a.meter.Work(len(ranges))
		sets[label] = symbols.FromRanges(ranges...)
	}
	return sets
}

// An explored is the terms that some roots reach, numbered breadth first.
type explored struct {
	terms  []term.ID
	accept []bool
	moves  []term.Move // whose sets are labels
}

const anySize = 1<<31 - 1

// Explore returns the NFA of the terms that root reaches, unless they are more than
// maxTerms. State 0 is root, and the set of a move is a Label.
func (a *Automaton) Explore(root term.ID, maxTerms int) (accept []bool, moves []term.Move, ok bool) {
	x, ok := a.explore([]term.ID{root}, a.Edges, maxTerms)
	return x.accept, x.moves, ok
}

// explore follows edges from the roots, and gives up past maxTerms terms.
func (a *Automaton) explore(roots []term.ID, edges func(term.ID) []Edge, maxTerms int) (x explored, ok bool) {
	m := a.meter
	var numbers []uint32 // by term; right only for one that terms has there
	number := func(e term.ID) uint32 {
		numbers = meter.Reach(m, numbers, int(e))
		if int(numbers[e]) >= len(x.terms) || x.terms[numbers[e]] != e {
			m.States(len(x.terms) + 1)
			numbers[e] = uint32(len(x.terms))
			x.terms, x.accept = meter.Append(m, x.terms, e), meter.Append(m, x.accept, a.Table.Nullable(e))
		}
		return numbers[e]
	}
	for _, root := range roots {
		number(root)
	}
	var enteredBy []uint32 // by state: the moves so far when the latest one entered it
	for from := 0; from < len(x.terms) && len(x.terms) <= maxTerms; from++ {
		for _, edge := range edges(x.terms[from]) {
			if edge.To == term.Empty {
				continue
			}
			move := term.Move{From: uint32(from), To: number(edge.To), Set: int32(edge.Label)}
			enteredBy = meter.Reach(m, enteredBy, int(move.To))
			if latest := enteredBy[move.To]; latest == 0 || x.moves[latest-1] != move {
				x.moves = meter.Append(m, x.moves, move)
				enteredBy[move.To] = uint32(len(x.moves))
			}
		}
	}
	return x, len(x.terms) <= maxTerms
}
