package automaton

import (
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A Scanner finds a table's words in texts. It is for one goroutine at a time.
type Scanner struct {
	table *Table
	meter *meter.Meter
	live  []bool
	// runs are in the order of their starts. Of two in one state only the first is
	// kept, since they accept at the same places.
	runs     []run
	occupied []bool // by state
}

type run struct {
	state uint32
	start int
}

// NewScanner returns a Scanner that charges its work to m.
func NewScanner(m *meter.Meter, t *Table) *Scanner {
	return &Scanner{table: t, meter: m, live: t.Live(m), occupied: meter.Make[bool](m, t.Len())}
}

// Find returns the leftmost longest word in text if search is set, and else all
// of text if that is a word. A text with a symbol outside the alphabet has none.
func (s *Scanner) Find(text string, search bool) (start, end int, ok bool) {
	s.runs = s.runs[:0]
	look := func(at int) {
		if at == 0 || search && !ok {
			s.runs = append(s.runs, run{0, at})
		}
		for i, r := range s.runs {
			if s.table.accept[r.state] && (search || at == len(text)) {
				start, end, ok, s.runs = r.start, at, true, s.runs[:i+1]
				return
			}
		}
	}
	for at, c := range text {
		class := s.table.classes.Of(c)
		if class == minterm.Outside {
			return 0, 0, false
		}
		look(at)
		s.step(class)
	}
	look(len(text))
	return start, end, ok
}

func (s *Scanner) step(class int) {
	s.meter.Work(1 + len(s.runs))
	kept := s.runs[:0]
	for _, r := range s.runs {
		if r.state = s.table.Row(r.state)[class]; s.live[r.state] && !s.occupied[r.state] {
			s.occupied[r.state], kept = true, append(kept, r)
		}
	}
	for _, r := range kept {
		s.occupied[r.state] = false
	}
	s.runs = kept
}
