package props

import "github.com/rxalg/rxalg/boolean"

// A comparison says that two trees stand in a relation.
type comparison struct {
	left, right Tree
	relation
}

// A relation is equality, or the left side's inclusion in the right, or a denial of one.
type relation struct{ inclusion, denied bool }

// verdict settles r by the slow semantics. The word, if there is one, is the first
// that tells against equality or inclusion.
func (r relation) verdict(left, right language) (word *string, holds bool) {
	if r.inclusion {
		left = left.Union(right)
	}
	if first, differ := left.Differ(right); differ {
		return &first, r.denied
	}
	return nil, !r.denied
}

func (j judge) isTrue(c comparison) bool {
	_, holds := c.verdict(j.language(c.left), j.language(c.right))
	return holds
}

// holds requires c to be true, and the implementation to find it so.
func (j judge) holds(c comparison) {
	left := j.meaning(c.left)
	word, holds := c.verdict(left, j.meaning(c.right))
	if j.subject == nil {
		j.requireVerdict(c, word)
	}
	switch {
	case holds:
	case word == nil && c.inclusion:
		require(false, "every word of %v is in %v", c.left, c.right)
	case word == nil:
		require(false, "%v and %v have the same words", c.left, c.right)
	case left.Has(*word):
		require(false, "%q is in %v but not in %v", *word, c.left, c.right)
	default:
		require(false, "%q is in %v but not in %v", *word, c.right, c.left)
	}
}

// requireVerdict requires package boolean to find a witness as short as word, or like it none.
func (j judge) requireVerdict(c comparison, word *string) {
	decide := boolean.Equivalent
	if c.inclusion {
		decide = boolean.Subset
	}
	verdict := must(decide(j.ctx, j.expr(c.left), j.expr(c.right), j.budget))
	require(verdict.Holds == (word == nil), "rxalg wrongly answers %v in comparing %v with %v", verdict.Holds, c.left, c.right)
	if w := verdict.Witness; word != nil {
		require(w != nil && length(w.Word) == length(*word) &&
			w.InA != w.InB && w.InA == c.left.Matches(w.Word) && w.InB == c.right.Matches(w.Word),
			"rxalg's witness between %v and %v is %+v, where %q is a shortest", c.left, c.right, w, *word)
	}
}

func (j judge) equal(left, right Tree) { j.holds(comparison{left: left, right: right}) }

func (j judge) within(left, right Tree) { j.holds(comparison{left, right, relation{inclusion: true}}) }
