package engines

import (
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

func TestRealPatterns(t *testing.T) {
	patterns := must(corpus.ReadPatterns(corpus.Path(t, "data/patterns")))
	eachEngine(t, func(t *testing.T, e engine) {
		random := newRandom()
		var readings []reading
		for _, pattern := range patterns {
			if (*full || random.IntN(50) == 0) && (e.dialect != syntax.POSIX || suitsRegcomp(pattern)) {
				readings = append(readings, read(t, random, e.dialect, pattern, nil, 24))
			}
		}
		e.compare(t, readings).requireSubstance(t)
	})
}
