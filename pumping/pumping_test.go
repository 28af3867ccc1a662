package pumping_test

import (
	"context"
	"errors"
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rxalg/rxalg/algebra"
	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
	"github.com/rxalg/rxalg/internal/oracle"
	"github.com/rxalg/rxalg/minimize"
	"github.com/rxalg/rxalg/pumping"
)

var scale = flag.Int("scale", 1, "multiplies the number of random languages")

func minimalOf(t *testing.T, pattern string) *dfa.DFA {
	t.Helper()
	d, err := minimize.Expr(t.Context(), algebra.NewStore().MustParse(pattern, algebra.Ext), limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// bruteSplit tries every split of an ASCII word in Decompose's order. More pumps
// than there are states reach no new one.
func bruteSplit(d *dfa.DFA, word string) (pumping.Split, bool) {
	for end := 1; end <= len(word); end++ {
		for start := end - 1; start >= 0; start-- {
			split, times := pumping.Split{X: word[:start], Y: word[start:end], Z: word[end:]}, 0
			for times <= d.States() && d.Accepts(split.Pump(times)) {
				times++
			}
			if times > d.States() {
				return split, true
			}
		}
	}
	return pumping.Split{}, false
}

// defeated returns the largest number that word defeats, or 0.
func defeated(d *dfa.DFA, word string) int {
	if !d.Accepts(word) {
		return 0
	}
	if split, found := bruteSplit(d, word); found {
		return len(split.X+split.Y) - 1
	}
	return len(word)
}

func TestKnownMinimums(t *testing.T) {
	for pattern, want := range map[string]int{
		`1*01*01*`: 3, `0*1*`: 1, `0001*`: 4, `001|0*1*`: 1, `0*1+0+1*|10*1`: 3, `(01)*`: 2, `10(11*0)*0`: 4, `1011`: 5,
		`()`: 1, `a&b`: 1, `[\s\S]*`: 1, `é+`: 2,
		`(a{7})*|(a{11})*`: 11, // of 78 states
		`[ab]*a[ab]{6}`:    8,  // of 129
		`(a{500})*`:        500,
		`.{500,}`:          501,
		`a{20000}`:         20_001,
	} {
		if got, err := pumping.MinimumLength(t.Context(), minimalOf(t, pattern), limit.Budget{}); err != nil || got.Length != want {
			t.Errorf("%s: got %d, %v, want %d", pattern, got.Length, err, want)
		}
	}
}

func randomLanguage(t *testing.T, random *rand.Rand) *dfa.DFA {
	t.Helper()
	var d *dfa.DFA
	var err error
	if random.IntN(2) == 0 {
		d, err = minimalOf(t, oracle.Boolean.Pattern(random, 3)).Restrict(t.Context(), symbols.Of("ab"), limit.Budget{})
	} else {
		states := make([]dfa.State, 2+random.IntN(8))
		for i := range states {
			states[i].Accepting = random.IntN(2) == 0
			for _, symbol := range []string{"a", "b"} {
				if to := random.IntN(len(states) + 1); to < len(states) {
					states[i].Edges = append(states[i].Edges, dfa.Edge{Symbols: symbols.Of(symbol), To: to})
				}
			}
		}
		d, err = dfa.New(t.Context(), symbols.Of("ab"), states, limit.Budget{})
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// The witness shows that the minimum is not too high, and every short word that
// it is not too low.
func TestMinimumAgainstBruteForce(t *testing.T) {
	random, belowLiveStates, trials := rand.New(rand.NewPCG(1, 2)), 0, 600**scale
	for trial := range trials {
		d := randomLanguage(t, random)
		got, err := pumping.MinimumLength(t.Context(), d, limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		if shown := defeated(d, got.Witness); shown != got.Length-1 {
			t.Fatalf("trial %d: %+v, but the witness defeats %d", trial, got, shown)
		}
		for word := range oracle.Words("ab", 10) {
			if defeated(d, word) >= got.Length {
				t.Fatalf("trial %d: %+v, but %q defeats that", trial, got, word)
			}
		}
		if minimal, _ := minimize.DFA(t.Context(), d, limit.Budget{}); got.Length < minimal.States()-1 {
			belowLiveStates++
		}
	}
	if belowLiveStates < trials/10 {
		t.Errorf("only %d of %d minimums were below the obvious bound", belowLiveStates, trials)
	}
}

func TestDecomposeAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for trial := range 150 * *scale {
		d := randomLanguage(t, random)
		for word := range oracle.Words("ab", 6) {
			var wantErr error
			want, found := bruteSplit(d, word)
			if !d.Accepts(word) {
				wantErr = pumping.ErrNotInLanguage
			} else if !found {
				wantErr = pumping.ErrNoSplit
			}
			if got, err := pumping.Decompose(t.Context(), d, word, limit.Budget{}); got != want || !errors.Is(err, wantErr) {
				t.Fatalf("trial %d, %q: got %v, %v, want %v, %v", trial, word, got, err, want, wantErr)
			}
		}
	}
}

func TestLimitsLeaveTheQuestionOpen(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	d := minimalOf(t, `[ab]*a[ab]{8}`)
	all := pumping.Language{Alphabet: symbols.Of("ab"), Contains: func(string) bool { return true }}
	_, minimumErr := pumping.MinimumLength(t.Context(), d, limit.Budget{Memory: 200_000})
	_, splitErr := pumping.Decompose(cancelled, d, strings.Repeat("a", 9), limit.Budget{})
	_, defeatErr := pumping.Defeat(t.Context(), all, 3, 100, limit.Budget{States: 1000})
	_, distinguishErr := pumping.Distinguish(cancelled, all, 3, 100, limit.Budget{})
	for i, err := range []error{minimumErr, splitErr, defeatErr, distinguishErr} {
		if _, ok := errors.AsType[*limit.Error](err); !ok {
			t.Errorf("call %d: got %v, want a limit", i, err)
		}
	}
}
