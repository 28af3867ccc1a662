package engines

import (
	"fmt"
	"testing"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

func TestEachEngineReportsByteOffsets(t *testing.T) {
	const stepsPastEmpty, keepsEmpty = "[[0 2 0 2 -1 -1] [3 3 -1 -1 -1 -1]]", "[[0 2 0 2 -1 -1] [2 2 -1 -1 -1 -1] [3 3 -1 -1 -1 -1]]"
	for engine, all := range map[syntax.Engine]string{
		syntax.GoEngine: stepsPastEmpty, syntax.POSIXEngine: stepsPastEmpty,
		syntax.PCREEngine: keepsEmpty, syntax.JSEngine: keepsEmpty, syntax.PythonEngine: keepsEmpty, syntax.JavaEngine: keepsEmpty,
	} {
		t.Run(engine.String(), func(t *testing.T) {
			results := Run(t, engine, []Trial{{Pattern: "(é)*(b)?", Texts: []string{"éx", "éb", ""}}, {Pattern: "(a"}})
			outcomes := results[0].Outcomes
			if got := fmt.Sprint(outcomes[0].All); got != all || outcomes[0].Whole != nil {
				t.Errorf("all matches are %s, and the whole %v; want %s and none", got, outcomes[0].Whole, all)
			}
			if got := fmt.Sprint(outcomes[1].Whole, outcomes[1].First); got != "[0 3 0 2 2 3] [0 3 0 2 2 3]" {
				t.Errorf("the whole and the first match are %s", got)
			}
			if outcomes[2].Whole == nil || results[1].Error == "" {
				t.Errorf("got %+v, want a match of the empty text and then an error", results)
			}
		})
	}
}
