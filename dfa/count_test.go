package dfa_test

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/dfa"
)

func TestCount(t *testing.T) {
	power := func(base, n int64) string { return new(big.Int).Exp(big.NewInt(base), big.NewInt(n), nil).String() }
	for _, c := range []struct {
		pattern string
		length  int
		want    string
	}{
		{`\d{1,3}`, dfa.AnyLength, "1110"},
		{`a|a|(a)`, dfa.AnyLength, "1"},
		{`()`, dfa.AnyLength, "1"},
		{`a&b`, dfa.AnyLength, "0"},
		{`x|a*&a*b`, dfa.AnyLength, "1"}, // its cycle leads nowhere
		{`[\s\S]{40}`, dfa.AnyLength, power(0x110000-0x800, 40)},
		{`[ab]*a[ab]{10}`, 1000, power(2, 999)},
		{`[ab]*a[ab]{2}`, 50_000, power(2, 49_999)},
		{`(a|bb)*`, 99, "354224848179261915075"}, // Fibonacci's hundredth
		{`a*b*`, math.MaxInt32 - 1, "2147483647"},
		{`(aa)*`, math.MaxInt, "0"},
		{`\d{1,3}`, math.MaxInt, "0"},
	} {
		if got, err := wordsDFA(t, c.pattern).Count(t.Context(), c.length, limit.Budget{}); err != nil || got.String() != c.want {
			t.Errorf("%s at length %d: got %.60s, %v, want %.60s", c.pattern, c.length, got.String(), err, c.want)
		}
	}
}

func TestCountAndSampleRefuse(t *testing.T) {
	ctx, d, source := t.Context(), wordsDFA(t, "[ab]*"), rand.NewPCG(1, 1)
	kind := func(err error) limit.Kind {
		if reached, ok := errors.AsType[*limit.Error](err); ok {
			return reached.Kind
		}
		return ""
	}
	if _, err := d.Count(ctx, dfa.AnyLength, limit.Budget{}); !errors.Is(err, dfa.ErrInfinite) {
		t.Errorf("counting all: %v", err)
	}
	if _, err := d.Sample(ctx, dfa.AnyLength, 1, source, limit.Budget{}); !errors.Is(err, dfa.ErrInfinite) {
		t.Errorf("drawing from all: %v", err)
	}
	if _, err := d.Count(ctx, -2, limit.Budget{}); err == nil {
		t.Error("a negative length was counted")
	}
	if _, err := d.Count(ctx, math.MaxInt, limit.Budget{Length: 1000}); kind(err) != limit.OnLength {
		t.Errorf("a huge count: %v", err)
	}
	for _, size := range [][2]int{{math.MaxInt, 1}, {1, math.MaxInt}, {math.MaxInt, math.MaxInt}} {
		if _, err := d.Sample(ctx, size[0], size[1], source, limit.Budget{Memory: 1 << 20}); kind(err) != limit.OnMemory {
			t.Errorf("drawing %v: %v", size, err)
		}
	}
}

func TestGrowth(t *testing.T) {
	for _, c := range []struct {
		pattern string
		rate    float64
		degree  int
	}{
		{`abc`, 0, 0},
		{`a&b`, 0, 0},
		{`a*`, 1, 0},
		{`(aaa)*|b*`, 1, 0},
		{`a*(bc)*d*|e*f*`, 1, 2},
		{`(a|bb)*`, math.Phi, 0},
		{`a*[bc]*[def]*x*`, 3, 0},
		{`([abcd]x)*`, 2, 0},
		{`[ab]*a[ab]{9}`, 2, 0},
		{`[ab]*a[ab]{9}&~(.*bb.*)`, math.Phi, 0},
		{`(a{700}|b{700}|c{700})*`, math.Pow(3, 1.0/700), 0},
		{`([\s\S]{40}a{40})*`, math.Sqrt(0x110000 - 0x800), 0},
		{`([\s\S]{400}a{400})*`, math.Sqrt(0x110000 - 0x800), 0}, // its eigenvector is beyond a float's range
	} {
		got, err := wordsDFA(t, c.pattern).Growth(t.Context(), limit.Budget{})
		if err != nil || math.Abs(got.Rate-c.rate) > 1e-11*c.rate || got.Margin > 1e-12*c.rate || got.Degree != c.degree {
			t.Errorf("%s: got %+v, %v, want rate %v and degree %d", c.pattern, got, err, c.rate, c.degree)
		}
	}
}

// Brackets nested to a bounded depth mix slowly, and their rate has a closed form.
func TestGrowthIsWithinItsMargin(t *testing.T) {
	for _, n := range []int{3, 100, 200} {
		states := make([]dfa.State, n)
		states[0].Accepting = true
		for i := range n - 1 {
			states[i].Edges = append(states[i].Edges, dfa.Edge{Symbols: symbols.Of("("), To: i + 1})
			states[i+1].Edges = append(states[i+1].Edges, dfa.Edge{Symbols: symbols.Of(")"), To: i})
		}
		d, err := dfa.New(t.Context(), symbols.Of("()"), states, limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		got, err := d.Growth(t.Context(), limit.Budget{})
		if want := 2 * math.Cos(math.Pi/float64(n+1)); err != nil || math.Abs(got.Rate-want) > got.Margin+1e-14 || got.Margin > 1e-11 {
			t.Errorf("%d states: got %+v, %v, want %v", n, got, err, want)
		}
	}
}

// Each language is lopsided, so that a fair choice at each symbol would fail.
func TestSampleIsUniform(t *testing.T) {
	const drawsPerWord = 200
	for pattern, length := range map[string]int{
		`a{3}|[b-e][a-c][ax]`: 3,
		`(a|bb|[cdé]{3})*`:    5,
		`(a|b)*&~(.*bb.*)`:    10,
		`[a-c]{0,3}|x|yz`:     dfa.AnyLength,
	} {
		d := wordsDFA(t, pattern)
		words := firstWords(t, d.Words(t.Context(), length, limit.Budget{}), -1, 100)
		drawn, err := d.Sample(t.Context(), length, drawsPerWord*len(words), rand.NewPCG(5, 6), limit.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		times, chiSquared := map[string]float64{}, 0.0
		for _, word := range drawn {
			times[word]++
		}
		for _, word := range words {
			excess := times[word] - drawsPerWord
			chiSquared += excess * excess / drawsPerWord
		}
		if p := (distuv.ChiSquared{K: float64(len(words) - 1)}).CDF(chiSquared); len(times) != len(words) || p < 0.001 || p > 0.999 {
			t.Errorf("%s: drew %d of %d words, with χ² at the %.4f quantile", pattern, len(times), len(words), p)
		}
	}
}

// Ranks here take many machine words, and every position must still be fair.
func TestSampleOfLongWords(t *testing.T) {
	const length, n = 300, 600
	d := wordsDFA(t, `[abc]*a[abc]{2}`)
	words, err := d.Sample(t.Context(), length, n, rand.NewPCG(7, 8), limit.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	for at := range length {
		count := 0
		for _, word := range words {
			count += strings.Count(word[at:at+1], "a")
		}
		if fair := n/3-55 < count && count < n/3+55; at == length-3 && count != n || at != length-3 && !fair {
			t.Errorf("%d of %d words have an a at %d", count, n, at)
		}
	}
	if fewer, err := d.Sample(t.Context(), length, 3, rand.NewPCG(7, 8), limit.Budget{}); err != nil || !slices.Equal(fewer, words[:3]) {
		t.Errorf("fewer draws from the same source are not the first ones: %v", err)
	}
}

// Two heavy loops, far apart on one cycle, have eigenvalues that all but coincide.
func TestGrowthOfNearlySeparateLoops(t *testing.T) {
	const loop = 0x110000 - 0x800 - 1
	got, err := wordsDFA(t, `([^a]*a{6}[^b]*b{6})*`).Growth(t.Context(), limit.Budget{})
	if err != nil || math.Abs(got.Rate-loop) > 1e-5 || got.Margin > 1e-5 {
		t.Errorf("got %+v, %v, want %d", got, err, loop)
	}
}
