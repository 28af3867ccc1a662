package steps

import "github.com/rxalg/rxalg/internal/expr/syntax"

// Dialect returns the dialect that expressions are written in.
func (d *Document) Dialect() *syntax.Dialect { return d.dialect }
