package engines

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/internal/dev/corpus"
	"github.com/rxalg/rxalg/internal/expr/syntax"
)

func realPatterns(t *testing.T) (patterns []string) {
	for _, name := range []string{"regexlib/regexlib-clean.re", "uap-core/regexes.txt", "email-filter/pattern-at-75.txt", "schemastore/patterns.jsonl"} {
		for line := range strings.Lines(string(must(os.ReadFile(corpus.Path(t, "data/patterns/"+name))))) {
			entry := struct{ Pattern string }{strings.TrimRight(line, "\r\n")}
			if strings.HasSuffix(name, ".jsonl") {
				if err := json.Unmarshal([]byte(line), &entry); err != nil {
					t.Fatal(err)
				}
			}
			patterns = append(patterns, strings.ToValidUTF8(entry.Pattern, "\uFFFD"))
		}
	}
	return patterns
}

func TestRealPatterns(t *testing.T) {
	patterns := realPatterns(t)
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
