package term

import (
	"testing"

	"github.com/rxalg/rxalg/algebra/symbols"
)

// The index keeps 32 bits of a hash, so among this many nodes a few pairs collide.
func TestNodesWithOneHashStayApart(t *testing.T) {
	const many = 250_000
	for name, node := range map[string]func(*Table, uint32) ID{
		"repeats": func(table *Table, i uint32) ID { return table.Repeat(table.Any(), 2, 2+i) },
		"sets":    func(table *Table, i uint32) ID { return table.Symbol(0x10000 + rune(i)) },
		"unions": func(table *Table, i uint32) ID {
			return table.Union(table.Repeat(table.Any(), 2, 2+i/500), table.Repeat(table.Any(), 3, 3+i%500))
		},
	} {
		table, latest := NewTable(symbols.All(), nil), Empty
		for i := range uint32(many) {
			e := node(table, i)
			if e <= latest || node(table, i) != e {
				t.Fatalf("of the %s, number %d is not one new node", name, i)
			}
			latest = e
		}
	}
}
