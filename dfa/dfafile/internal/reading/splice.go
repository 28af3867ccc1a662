package reading

import (
	"strconv"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Splicer replaces an arc that reads more than one symbol by a path through new
// states, named q0.1, q0.2 and so on after the state that it leaves.
type Splicer struct {
	*Reader
	latestSets map[rune]int32 // by least symbol, which finds most repeats
	inner      map[uint32]int // how many new states are named after each state
	// steps lets words share their beginnings, so that a DFA on words stays one.
	steps map[step]uint32
}

// NewSplicer returns a Splicer that adds to the automaton of r.
func (r *Reader) NewSplicer() *Splicer {
	return &Splicer{Reader: r, latestSets: map[rune]int32{}, inner: map[uint32]int{}, steps: map[step]uint32{}}
}

type step struct {
	from   uint32
	symbol rune
}

func (s *Splicer) innerState(after uint32) uint32 {
	s.inner[after]++
	s.NamesDiffer = false
	s.Meter.Charge(MapEntry)
	return s.AddState(s.Meter, s.Names[after]+"."+strconv.Itoa(s.inner[after]), false)
}

func (s *Splicer) setNumber(set symbols.Set) int32 {
	number, known := s.latestSets[set.Min()]
	if !known || !s.Sets[number].Equal(set) {
		number = s.AddSet(s.Meter, set)
		s.latestSets[set.Min()] = number
	}
	return number
}

func (s *Splicer) move(from, to uint32, symbol rune) {
	s.AddMove(s.Meter, from, to, s.setNumber(symbols.Between(symbol, symbol)))
}

func (s *Splicer) word(a automaton.Move, word string) {
	last, size := utf8.DecodeLastRuneInString(word)
	from := a.From
	s.Meter.Work(len(word))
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

// Expression adds paths for the words of e, through its partial derivatives.
func (s *Splicer) Expression(from, to uint32, e term.Ref) {
	t, id := e.Open()
	if t.Op(id) == term.OpSet {
		s.AddMove(s.Meter, from, to, s.setNumber(t.Symbols(id)))
		return
	}
	n, _, _ := antimirov.PartialDerivatives(s.Meter, e)
	if n.Accept[0] {
		s.AddMove(s.Meter, from, to, automaton.Epsilon)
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
			s.AddMove(s.Meter, source, copies[move.To], set)
		}
		if n.Accept[move.To] {
			s.AddMove(s.Meter, source, to, set)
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
