package minimize

import (
	"slices"
	"testing"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/minterm"
)

// Block 0 is never a splitter, so the other block that a split block enters must be
// one, whichever of its states comes first.
func TestSplittersHaveBothBlocksThatABlockEnters(t *testing.T) {
	rough := blocks{of: []uint32{0, 1, 1, 2}, members: []uint32{0, 1, 3}}
	for _, next := range [][]uint32{{0, 0, 3, 3}, {0, 3, 0, 3}} {
		table := automaton.New(minterm.New(nil, symbols.Of("a"), nil), next, []bool{false, false, false, true}, automaton.Labels{})
		if got := rough.splitters(nil, table); !slices.Equal(got, []uint32{2}) {
			t.Errorf("for the rows %v: got %v", next, got)
		}
	}
}

// Hopcroft's algorithm does not list the moves into the sink, so it cannot split by its block.
func TestTheSinkIsInBlockZero(t *testing.T) {
	table := automaton.New(minterm.New(nil, symbols.Of("a"), nil), []uint32{1, 2, 2}, []bool{true, true, false}, automaton.Labels{})
	if got := blocksBySignature(nil, table).of; !slices.Equal(got, []uint32{1, 2, 0}) {
		t.Errorf("got %v", got)
	}
}
