package engines

import (
	"testing"

	"github.com/rxalg/rxalg/internal/expr/syntax"
)

// An engine stands for the real program that its dialect describes.
type engine struct{ dialect *syntax.Dialect }

// eachEngine runs test for each engine outside Go.
func eachEngine(t *testing.T, test func(*testing.T, engine)) {
	for _, d := range syntax.Dialects {
		if d.Engine != syntax.NoEngine && d.Engine != syntax.GoEngine {
			t.Run(d.Name, func(t *testing.T) { test(t, engine{d}) })
		}
	}
}
