package scan

import (
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// A Table holds the moves of a DFA that is built as texts call for it. It has a row
// for each state, and a state is named by the offset of its row, so that a move on
// ASCII is Next[state+Column[b]] and a move on a class is Next[state+class].
//
// An entry is the next state, or Unknown, or below that whatever its owner likes.
type Table struct {
	Next []int32
	// Column is by byte. Those beyond ASCII or outside the alphabet share a last
	// column that is never filled.
	Column [256]int32
	width  int32
}

// Unknown is the entry of a move that has not been built.
const Unknown = -1

// NewTable returns a Table with no rows.
func NewTable(classes *minterm.Partition) Table {
	t := Table{width: int32(classes.Len()) + 1}
	for b := range t.Column {
		t.Column[b] = t.width - 1
	}
	for r := range rune(utf8.RuneSelf) {
		if class := classes.Of(r); class != minterm.Outside {
			t.Column[r] = int32(class)
		}
	}
	return t
}

// Row returns the name of the state with that number.
func (t *Table) Row(number int) int32 { return int32(number) * t.width }

// Number undoes Row.
func (t *Table) Number(row int32) int { return int(row / t.width) }

// Extend adds rows of Unknown until there is one for each of that many states.
func (t *Table) Extend(m *meter.Meter, states int) {
	size := states * int(t.width)
	t.Next = meter.Grow(m, t.Next, size-len(t.Next))
	for len(t.Next) < size {
		t.Next = append(t.Next, Unknown)
	}
}
