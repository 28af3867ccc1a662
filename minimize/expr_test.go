package minimize_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/dfa/nfa"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/minimize"
)

// checkExprs compares Expr with another subset construction and another form of rows.
// It keeps every result until the end, when later calls have reused their memory.
func checkExprs(t *testing.T, store *algebra.Store, patterns ...string) {
	t.Helper()
	var results []*dfa.DFA
	for _, pattern := range patterns {
		results = append(results, meter.Must(minimize.Expr(t.Context(), store.MustParse(pattern, algebra.Ext), limit.Budget{})))
	}
	for i, pattern := range patterns {
		n := meter.Must(nfa.FromExpr(t.Context(), store.MustParse(pattern, algebra.Ext), limit.Budget{}))
		want := meter.Must(minimize.DFA(t.Context(), meter.Must(n.DFA(t.Context(), limit.Budget{})), limit.Budget{}))
		if !automaton.Equal((*automaton.Table)(results[i]), (*automaton.Table)(want)) {
			t.Errorf("%.200q: got %d states, which are not the %d wanted", pattern, results[i].States(), want.States())
		}
	}
}

func TestSmallExpressionsGiveTheCanonicalDFA(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	patterns := []string{`ac?|bc?(c&d)?`, `a(x&y)|bc|cd`, `(?s).*`, `a&b`}
	for range 200 {
		patterns = append(patterns, oracle.Plain.Pattern(random, 4), oracle.Boolean.Pattern(random, 3))
	}
	checkExprs(t, algebra.NewStore(), patterns...)
	checkExprs(t, algebra.NewStore(algebra.WithAlphabet(symbols.Set{})), ``, `.`)
}

// randomWords joins words of 1 to 6 symbols from an alphabet of that size.
func randomWords(random *rand.Rand, count int, alphabet int32) string {
	words := make([]string, count)
	for i := range words {
		for range 1 + random.IntN(6) {
			words[i] += string('一' + random.Int32N(alphabet))
		}
	}
	return "(" + strings.Join(words, "|") + ")"
}

// These have more edges than are read as masks, and classes on either side of 64.
func TestWideExpressionsGiveTheCanonicalDFA(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for _, alphabet := range []int32{40, 62, 63, 64, 65, 200} {
		words := randomWords(random, 150, alphabet)
		checkExprs(t, algebra.NewStore(), words, "(?s).*"+words, words+"[^丁]"+words, "(?s)("+words+"|.x)y")
	}
}

func TestLargeExpressionsGiveTheCanonicalDFA(t *testing.T) {
	checkExprs(t, algebra.NewStore(),
		`[ab]*a[ab]{13}|cab|d[ab]{2}`,             // as masks, under a simulation
		`[ab]*a[ab]{12}|[ab]*ab[ab]|c{70}`,        // started again, with too many terms for masks
		`([ab]{1,300}c){230}`,                     // in dense rows from some point on
		`[ab]*a[ab]{14}|cdefghijklmnopqrstuvwxyz`, // looked up many at a time, and sparse
	)
}

// The index keeps 32 bits of a hash, so among this many sets a few collide.
func TestMasksWithOneHashStayApart(t *testing.T) {
	d := meter.Must(minimize.Expr(t.Context(), algebra.NewStore().MustParse(`[ab]*a[ab]{18}`, algebra.Ext), limit.Budget{}))
	if d.States() != 1<<19+1 {
		t.Errorf("got %d states", d.States())
	}
}
