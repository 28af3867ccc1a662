package dfafile

import (
	"errors"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

func (r *reader) addLabel(l label) int32 {
	r.m.Charge(mapEntry + len(l.text))
	r.labels = meter.Append(r.m, r.labels, l)
	return int32(len(r.labels) - 1)
}

func (r *reader) addArc(from, to uint32, label int32) { r.AddMove(r.m, from, to, label) }

// addArcs reads the labels, settles the alphabet, and turns each arc into moves.
func (r *reader) addArcs() {
	r.readLabels()
	r.alphabet = r.mentioned()
	r.readTokens()
	r.alphabet = r.mentioned()

	// The set of a label takes its number, so most arcs are moves already.
	paths, isPlain := make([][]*dfa.DFA, len(r.labels)), make([]bool, len(r.labels))
	for i, l := range r.labels {
		if l.any {
			l.set = r.alphabet
		}
		r.AddSet(r.m, l.set)
		for _, tree := range l.expressions {
			paths[i] = append(paths[i], r.compile(tree, r.alphabet))
		}
		isPlain[i] = !l.empty && l.words == nil && paths[i] == nil
	}
	if !slices.Contains(isPlain, false) {
		return
	}
	s := splicer{reader: r, symbolSets: map[rune]int32{}, inner: map[uint32]int{}, steps: map[step]uint32{}}
	for _, a := range r.Moves { // as many as there are now
		if isPlain[a.Set] {
			continue
		}
		l := &r.labels[a.Set]
		if l.empty {
			r.AddMove(r.m, a.From, a.To, automaton.Epsilon)
		}
		for _, word := range l.words {
			s.word(a, word)
		}
		for _, d := range paths[a.Set] {
			s.dfa(a, d)
		}
	}
}

// mentioned returns the alphabet so far, with the symbols of every label.
func (r *reader) mentioned() symbols.Set {
	ranges := slices.Collect(r.alphabet.Ranges())
	add := func(set symbols.Set) {
		for span := range set.Ranges() {
			ranges = meter.Append(r.m, ranges, span)
		}
	}
	for _, l := range r.labels {
		add(l.set)
		for _, word := range l.words {
			add(symbols.Of(word))
		}
		for _, tree := range l.expressions {
			add(tree.Mentioned)
		}
	}
	return symbols.FromRanges(ranges...)
}

// parseExpression reads textbook notation, or says why it cannot.
func (r *reader) parseExpression(text string) (tree *syntax.Tree, cause string) {
	tree, err := syntax.Parse(r.m, text, syntax.Math, term.ASCIIWord)
	if fault, ok := errors.AsType[*syntax.Error](err); ok && fault.Limit == nil {
		return nil, fault.Cause
	}
	if err != nil {
		meter.Fail(err)
	}
	return tree, ""
}

func (r *reader) compile(tree *syntax.Tree, alphabet symbols.Set) *dfa.DFA {
	t := term.NewTable(alphabet, r.m)
	e, err := tree.Lower(t, tree.Root)
	if err != nil {
		meter.Fail(err)
	}
	if t.Asserts(e) {
		r.refuse(0, "the expression %s has an anchor, which an automaton cannot hold", quoted(tree.Pattern))
	}
	// What the labels before have spent is not there for this one.
	budget := r.m.Budget()
	budget.Memory = max(budget.Memory-r.m.Bytes(), 1)
	d, err := dfa.FromExpr(r.ctx, algebra.Expr(t.Ref(e)), budget)
	if reached, ok := errors.AsType[*limit.Error](err); ok && reached.Kind == limit.OnMemory {
		reached.Limit = r.m.Budget().Memory
	}
	if err != nil {
		meter.Fail(err)
	}
	table := (*automaton.Table)(d)
	r.m.Charge(4 * len(table.Next()))
	return (*dfa.DFA)(automaton.New(table.Classes(), table.Next(), table.Accept(), automaton.Labels{}))
}

// A splicer replaces an arc that reads more than one symbol by a path through new
// states, named q0.1, q0.2 and so on after the state that it leaves.
type splicer struct {
	*reader
	symbolSets map[rune]int32
	inner      map[uint32]int // how many new states are named after each state
	// steps lets words share their beginnings, so that a DFA on words stays one.
	steps map[step]uint32
}

type step struct {
	from   uint32
	symbol rune
}

func (s *splicer) innerState(after uint32) uint32 {
	s.inner[after]++
	s.NamesDiffer = false
	s.m.Charge(mapEntry)
	return s.AddState(s.m, s.Names[after]+"."+strconv.Itoa(s.inner[after]), false)
}

func (s *splicer) move(from, to uint32, symbol rune) {
	set, ok := s.symbolSets[symbol]
	if !ok {
		set = s.AddSet(s.m, symbols.Between(symbol, symbol))
		s.symbolSets[symbol] = set
	}
	s.AddMove(s.m, from, to, set)
}

func (s *splicer) word(a automaton.Move, word string) {
	last, size := utf8.DecodeLastRuneInString(word)
	from := a.From
	s.m.Work(len(word))
	for _, symbol := range word[:len(word)-size] {
		to, ok := s.steps[step{from, symbol}]
		if !ok {
			to = s.innerState(a.From)
			s.steps[step{from, symbol}] = to
			s.move(from, to, symbol)
		}
		from = to
	}
	s.move(from, a.To, last)
}

func (s *splicer) dfa(a automaton.Move, d *dfa.DFA) {
	live, copies := (*automaton.Table)(d).Live(s.m), make([]uint32, d.States())
	for state := range copies {
		if live[state] {
			copies[state] = s.innerState(a.From)
		}
	}
	for state, from := range copies {
		if !live[state] {
			continue
		}
		if state == 0 {
			s.AddMove(s.m, a.From, from, automaton.Epsilon)
		}
		if d.Accepting(state) {
			s.AddMove(s.m, from, a.To, automaton.Epsilon)
		}
		for _, edge := range d.Edges(state) {
			if live[edge.To] {
				s.AddMove(s.m, from, copies[edge.To], s.AddSet(s.m, edge.Symbols))
			}
		}
	}
}
