package dfafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"unicode"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/markup"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

// attMostSymbols bounds the symbols named, since each takes a line for each state.
const attMostSymbols = 1 << 16

// A spelling names the symbols of each class one by one, for a format that has no
// classes. Over all of Unicode the class of "all the rest" is reading.OtherName, which needs
// every other symbol to be named.
type spelling struct {
	view
	columns []stored.Column
	names   [][]string // by class; none for one that is not written
	isUsed  []bool     // by class
	// rest is the class that is written last, or automaton.Epsilon.
	rest     int32
	hasOther bool
	hidden   uint32 // a state that is not shown, or automaton.None
}

func (v view) spelling() *spelling {
	s := &spelling{view: v, columns: v.Columns(), rest: automaton.Epsilon, hidden: automaton.None}
	s.names, s.isUsed = make([][]string, len(s.columns)), make([]bool, len(s.columns))
	if v.live != nil {
		s.hidden = v.DFA.Sink()
	}
	var steps []automaton.Step
	for state, unused := uint32(0), len(s.columns); state < v.Len() && unused > 0; state++ {
		steps = v.Steps(steps, state, s.hidden)
		for _, step := range steps {
			if step.Class != automaton.Epsilon && !s.isUsed[step.Class] && v.isLive(step.To) {
				s.isUsed[step.Class] = true
				unused--
			}
		}
	}
	if v.Alphabet().Contains(unicode.MaxRune) {
		last := s.columns[len(s.columns)-1]
		s.rest = last.Class
		s.hasOther = v.Alphabet().Equal(symbols.All()) && s.isUsed[last.Class] && last.Set.Len() > attMostSymbols
	}
	s.nameSymbols()
	return s
}

func (s *spelling) nameSymbols() {
	if s.hasOther {
		s.Note("%s stands for every symbol that the file does not name, as in foma and HFST; "+
			"%s takes it for one symbol, so for that give --alphabet", reading.OtherName, s.Format.strictReader())
	}
	named := 0
	for _, c := range s.columns {
		switch {
		case s.hasOther && c.Class == s.rest:
			s.names[c.Class] = []string{reading.OtherName}
		case !s.isUsed[c.Class] && !s.hasOther:
		case named+c.Set.Len() > attMostSymbols:
			meter.Fail(meter.Refusal(fmt.Sprintf("%s has no classes, and %s has %s, too many for a line each; narrow it with --alphabet, or use --format json",
				s.Format.title(), stored.Shortened(stored.ClassText(c.Set), longestClass), markup.Counted(c.Set.Len(), "symbol"))))
		default:
			for r := range c.Set.Symbols() {
				s.names[c.Class] = append(s.names[c.Class], s.attSymbol(r))
			}
			named += c.Set.Len()
		}
	}
}

// all lists the names in the order of the columns.
func (s *spelling) all() (names []string) {
	for _, c := range s.columns {
		names = append(names, s.names[c.Class]...)
	}
	return names
}

// inOrder sorts steps as the columns are.
func (s *spelling) inOrder(steps []automaton.Step) []automaton.Step {
	if s.rest == automaton.Epsilon {
		return steps
	}
	rank := func(step automaton.Step) int32 {
		if step.Class == s.rest {
			return math.MaxInt32
		}
		return step.Class
	}
	slices.SortStableFunc(steps, func(a, b automaton.Step) int { return cmp.Compare(rank(a), rank(b)) })
	return steps
}

func (w *writer) attSymbol(r rune) string {
	if r != ' ' && unicode.IsPrint(r) {
		return string(r)
	}
	w.Note("%s cannot hold spaces and control symbols as they are: they are written as %s, %s and as in "+reading.CodePointName+
		", which rxalg reads back and other programs may take for tokens", w.Format.title(), reading.SpaceName, reading.TabName, '\n')
	switch r {
	case ' ':
		return reading.SpaceName
	case '\t':
		return reading.TabName
	}
	return fmt.Sprintf(reading.CodePointName, r)
}

// liveSteps returns, in buffer, the steps from a state to those that are shown.
func (s *spelling) liveSteps(buffer []automaton.Step, state uint32) []automaton.Step {
	steps := s.Steps(buffer, state, s.hidden)
	shown := steps[:0]
	for _, step := range steps {
		if s.isLive(step.To) {
			shown = append(shown, step)
		}
	}
	return shown
}

func (f Format) title() string {
	if f == Mata {
		return "Mata's format"
	}
	return "AT&T text"
}

// strictReader names the program that reads the format and knows no special symbols.
func (f Format) strictReader() string {
	if f == Mata {
		return "Mata"
	}
	return "OpenFst"
}
