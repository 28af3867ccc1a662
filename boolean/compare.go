package boolean

import (
	"context"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
)

// A Comparison has a shortest word from each region of the Venn diagram of two
// languages, and nil for a region that is empty.
type Comparison struct{ OnlyA, OnlyB, Both *Witness }

// A Relation says how a language a stands to a language b.
type Relation string

// The relations. Where more than one fits, as with an empty language, the first does.
const (
	IsEqual       Relation = "equal"
	IsSubset      Relation = "subset"   // a proper one
	IsSuperset    Relation = "superset" // a proper one
	IsDisjoint    Relation = "disjoint"
	IsOverlapping Relation = "overlapping"
)

// Relation returns the relation that the regions show.
func (c Comparison) Relation() Relation {
	switch {
	case c.OnlyA == nil && c.OnlyB == nil:
		return IsEqual
	case c.OnlyA == nil:
		return IsSubset
	case c.OnlyB == nil:
		return IsSuperset
	case c.Both == nil:
		return IsDisjoint
	}
	return IsOverlapping
}

// Compare searches each region of a and b, with the whole budget for each.
func Compare(ctx context.Context, a, b algebra.Expr, budget limit.Budget) (Comparison, error) {
	var words [3]*Witness
	for i, r := range []region{onlyA, onlyB, both} {
		var err error
		if words[i], err = find(ctx, a, b, budget, r); err != nil {
			return Comparison{}, err
		}
	}
	return Comparison{words[0], words[1], words[2]}, nil
}
