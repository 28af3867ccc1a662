package brzozowski

import "github.com/rxalg/rxalg/internal/expr/term"

// EmptyBefore returns the texts w such that e matches ε at the start of cw. With
// Advance it lets a caller derive a concatenation whose parts it holds itself.
func (d *Deriver) EmptyBefore(e term.ID, c rune) term.ID { return d.Derive(d.nu(e), c) }

// Advance returns e for use further along a text that has lost its first symbol, c.
func (d *Deriver) Advance(e term.ID, c rune) term.ID { return d.advance(e, c) }
