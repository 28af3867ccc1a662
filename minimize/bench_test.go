package minimize_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/minimize"
)

func benchmarkPattern(b *testing.B, pattern string) {
	for b.Loop() {
		if _, err := minimize.Expr(b.Context(), algebra.NewStore().MustParse(pattern, algebra.RE2), limit.Budget{}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkMillionStates(b *testing.B) { benchmarkPattern(b, "[ab]*a[ab]{19}") }

func BenchmarkWordList(b *testing.B) {
	words, err := os.ReadFile("/usr/share/dict/words")
	if err != nil {
		b.Skip(err)
	}
	benchmarkPattern(b, strings.Join(strings.Fields(regexp.QuoteMeta(string(words))), "|"))
}
