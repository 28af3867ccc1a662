package pumping_test

import (
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/pumping"
)

func irregular() map[string]pumping.Language {
	return map[string]pumping.Language{
		"aⁿbⁿ": {Alphabet: symbols.Of("ab"), Contains: func(w string) bool {
			return w == strings.Repeat("a", len(w)/2)+strings.Repeat("b", len(w)/2)
		}},
		"ss": {Alphabet: symbols.Of("ab"), Contains: func(w string) bool { return w[:len(w)/2] == w[len(w)/2:] }},
	}
}

func TestEveryLengthIsDefeated(t *testing.T) {
	for name, l := range irregular() {
		for p := 1; p <= 6; p++ {
			found, err := pumping.Defeat(t.Context(), l, p, 2*p+2, limit.Budget{})
			if err != nil || found == nil || !l.Contains(found.Word) || len(found.Word) < p {
				t.Fatalf("%s, p = %d: got %v, %v", name, p, found, err)
			}
			splits := map[pumping.Split]bool{}
			for _, f := range found.Failures {
				splits[f.Split] = true
				if f.Pump(1) != found.Word || f.Y == "" || len(f.X+f.Y) > p || l.Contains(f.Pump(f.Times)) {
					t.Errorf("%s, p = %d: %+v is no failure", name, p, f)
				}
			}
			if len(splits) != p*(p+1)/2 {
				t.Errorf("%s, p = %d: only %d splits fail", name, p, len(splits))
			}
		}
	}
}

func TestPrefixesAreToldApart(t *testing.T) {
	const n = 12
	for name, l := range irregular() {
		found, err := pumping.Distinguish(t.Context(), l, n, 8, limit.Budget{})
		if err != nil || len(found.Prefixes) != n {
			t.Fatalf("%s: got %q, %v", name, found.Prefixes, err)
		}
		for i, prefix := range found.Prefixes {
			for j, other := range found.Prefixes[:i] {
				if z := found.Extensions[i][j]; l.Contains(prefix+z) == l.Contains(other+z) {
					t.Errorf("%s: %q does not tell %q from %q", name, z, prefix, other)
				}
			}
		}
	}
}

func TestEvidenceRunsOutForARegularLanguage(t *testing.T) {
	d := minimalOf(t, "1*01*01*")
	l := pumping.Language{Alphabet: symbols.Of("01"), Contains: d.Accepts}
	for p, want := range map[int]bool{2: true, 3: false} {
		if found, err := pumping.Defeat(t.Context(), l, p, 8, limit.Budget{}); err != nil || (found != nil) != want {
			t.Errorf("p = %d: got %v, %v", p, found, err)
		}
	}
	if found, err := pumping.Distinguish(t.Context(), l, 10, 5, limit.Budget{}); err != nil || len(found.Prefixes) != d.States() {
		t.Errorf("got %q, %v, want a prefix for each of %d states", found.Prefixes, err, d.States())
	}
}

func TestEvidenceRefusesBadInput(t *testing.T) {
	if _, err := pumping.Defeat(t.Context(), irregular()["ss"], 0, 4, limit.Budget{}); err == nil {
		t.Error("0 was taken for a pumping length")
	}
	if _, err := pumping.Distinguish(t.Context(), pumping.Language{}, 2, 2, limit.Budget{}); err == nil {
		t.Error("a language without Contains was searched")
	}
}
