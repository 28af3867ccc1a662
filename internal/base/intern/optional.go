package intern

// An Optional is a number or, as its zero value, none. A fresh table of them thus
// needs no filling.
type Optional uint32

// Some returns the Optional that holds n, which is less than the largest uint32.
func Some(n uint32) Optional { return Optional(n + 1) }

// None reports whether there is no number.
func (o Optional) None() bool { return o == 0 }

// Number returns the number, which must be there.
func (o Optional) Number() uint32 { return uint32(o) - 1 }
