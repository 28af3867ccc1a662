package dfafile

import (
	"errors"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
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
	if slices.ContainsFunc(r.labels, func(l label) bool { return l.any }) {
		r.alphabet = r.alphabet.Union(r.Alphabet)
	}

	// The set of a label takes its number, so most arcs are moves already.
	isPlain := make([]bool, len(r.labels))
	for i, l := range r.labels {
		if l.any {
			l.set = r.alphabet
		}
		r.AddSet(r.m, l.set)
		isPlain[i] = !l.empty && l.words == nil && l.expressions == nil
	}
	if !slices.Contains(isPlain, false) {
		return
	}
	s, t := r.newSplicer(), term.NewTable(r.alphabet, r.m)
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
		for _, tree := range l.expressions {
			s.expression(a.From, a.To, t.Ref(r.lower(t, tree, tree.Root, l.line)))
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

// parseIn reads a pattern, or says why it cannot.
func (r *reader) parseIn(dialect *syntax.Dialect, text string) (tree *syntax.Tree, cause string) {
	tree, err := syntax.Parse(r.m, text, dialect, term.ASCIIWord)
	if fault, ok := errors.AsType[*syntax.Error](err); ok && fault.Limit == nil {
		return nil, fault.Cause
	}
	return meter.Must(tree, err), ""
}

// lower returns the meaning of a node of a tree, which stands on a line.
func (r *reader) lower(t *term.Table, tree *syntax.Tree, n *syntax.Node, line int) term.ID {
	e := meter.Must(tree.Lower(t, n))
	if t.Asserts(e) {
		r.refuse(line, "an expression has an anchor or lookaround, which an automaton cannot hold")
	}
	return e
}

// A splicer replaces an arc that reads more than one symbol by a path through new
// states, named q0.1, q0.2 and so on after the state that it leaves.
type splicer struct {
	*reader
	latestSets map[rune]int32 // by least symbol, which finds most repeats
	inner      map[uint32]int // how many new states are named after each state
	// steps lets words share their beginnings, so that a DFA on words stays one.
	steps map[step]uint32
}

func (r *reader) newSplicer() *splicer {
	return &splicer{reader: r, latestSets: map[rune]int32{}, inner: map[uint32]int{}, steps: map[step]uint32{}}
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

func (s *splicer) setNumber(set symbols.Set) int32 {
	number, known := s.latestSets[set.Min()]
	if !known || !s.Sets[number].Equal(set) {
		number = s.AddSet(s.m, set)
		s.latestSets[set.Min()] = number
	}
	return number
}

func (s *splicer) move(from, to uint32, symbol rune) {
	s.AddMove(s.m, from, to, s.setNumber(symbols.Between(symbol, symbol)))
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

// expression adds paths for the words of e, through its partial derivatives.
func (s *splicer) expression(from, to uint32, e term.Ref) {
	t, id := e.Open()
	if t.Op(id) == term.OpSet {
		s.AddMove(s.m, from, to, s.setNumber(t.Symbols(id)))
		return
	}
	n, _, _ := antimirov.PartialDerivatives(s.m, e)
	if n.Accept[0] {
		s.AddMove(s.m, from, to, automaton.Epsilon)
	}
	// A derivative needs a state only if it is both entered and left.
	isLeft, copies := make([]bool, len(n.Accept)), map[uint32]uint32{}
	for _, move := range n.Moves {
		isLeft[move.From] = true
	}
	for _, move := range n.Moves {
		if _, isCopied := copies[move.To]; isLeft[move.To] && !isCopied {
			copies[move.To] = s.innerState(from)
		}
	}
	add := func(source uint32, move automaton.Move) {
		set := s.setNumber(n.Sets[move.Set])
		if isLeft[move.To] {
			s.AddMove(s.m, source, copies[move.To], set)
		}
		if n.Accept[move.To] {
			s.AddMove(s.m, source, to, set)
		}
	}
	for _, move := range n.Moves {
		if move.From == 0 {
			add(from, move)
		}
		if source, isCopied := copies[move.From]; isCopied {
			add(source, move)
		}
	}
}
