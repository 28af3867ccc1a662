package dfafile_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/rxalg/rxalg/dfa/dfafile"
)

// randomATT returns a random DFA over a and b.
func randomATT(states int) []byte {
	random := rand.New(rand.NewPCG(1, 1))
	var text []byte
	for state := range states {
		text = fmt.Appendf(text, "%d\t%d\ta\ta\n%[1]d\t%[3]d\tb\tb\n", state, random.IntN(states), random.IntN(states))
	}
	for state := 0; state < states; state += 2 {
		text = fmt.Appendf(text, "%d\n", state)
	}
	return text
}

func TestReadingATTDoesNotAllocateForEachLine(t *testing.T) {
	const states = 20_000
	text := randomATT(states)
	if n := testing.AllocsPerRun(1, func() { must(dfafile.ReadNFA(t.Context(), text, dfafile.ReadOptions{})) }); n > 100 {
		t.Errorf("%v allocations for %d states", n, states)
	}
}

func BenchmarkATT(b *testing.B) {
	text := randomATT(300_000)
	b.Run("read", func(b *testing.B) {
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			must(dfafile.ReadNFA(b.Context(), text, dfafile.ReadOptions{}))
		}
	})
	b.Run("write", func(b *testing.B) {
		d := must(dfafile.Read(b.Context(), text, dfafile.ReadOptions{})).DFA
		b.SetBytes(int64(len(text)))
		for b.Loop() {
			must(dfafile.Write(b.Context(), io.Discard, d, dfafile.WriteOptions{Format: dfafile.ATT}))
		}
	})
}

func BenchmarkReadGrammar(b *testing.B) {
	d := must(dfafile.Read(b.Context(), randomATT(50_000), dfafile.ReadOptions{})).DFA
	text := []byte(written(b, d, dfafile.WriteOptions{Format: dfafile.Grammar}))
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		must(dfafile.ReadNFA(b.Context(), text, dfafile.ReadOptions{}))
	}
}
