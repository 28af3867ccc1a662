package minimize

import (
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/dev/nfatest"
	"github.com/rxalg/rxalg/internal/engine/automaton"
)

func TestAFavouriteNearTheLimitWaitsForTheOther(t *testing.T) {
	m := meter.New(t.Context(), limit.Budget{States: 5000})
	builder := func(n int) *automaton.SubsetBuilder {
		return automaton.NewSubsetBuilder(m, (*automaton.Graph)(nfatest.New(nfatest.NthFromEnd(n))))
	}
	if fits := builder(11); firstDone(m, builder(20), fits) != fits {
		t.Error("the construction that fits did not win")
	}
}
