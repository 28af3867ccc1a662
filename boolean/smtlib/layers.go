package smtlib

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/antimirov"
	"github.com/rxalg/rxalg/internal/expr/minterm"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// layers tells which lengths the words of a language have, however large. Layer n
// is the terms of its NFA that the words of length n lead to. Each layer follows
// from the one before and there are finitely many, so they come to repeat.
type layers struct {
	*antimirov.Automaton
	meter    *meter.Meter
	samples  []minterm.Sample
	sampleOf []int32 // by class
	list     [][]arrival
	// period, once not 0, says that the last layer has the terms of the one so many before.
	period int
}

// An arrival is a term of a layer, and one way there. A layer is sorted by term.
type arrival struct {
	term   term.ID
	from   int32 // an index in the layer before
	sample int32
}

// findByLayers returns a shortest word of e whose length is in a range, or nil. It
// gives up, undecided, once the layers have more than maxTerms terms.
func findByLayers(m *meter.Meter, e term.Ref, r lengthRange, maxTerms int) (_ *word, decided bool) {
	a, roots := antimirov.New(m, e)
	l := &layers{Automaton: a, meter: m, samples: a.Classes.Samples(), sampleOf: make([]int32, a.Classes.Len())}
	for i, sample := range l.samples {
		l.sampleOf[sample.Class] = int32(i)
	}
	seen, terms := map[string]int{}, 0
	for layer := []arrival{{term: roots[0]}}; l.period == 0; layer = l.after(layer) {
		length := big.NewInt(int64(len(l.list)))
		l.list, terms = meter.Append(m, l.list, layer), terms+len(layer)
		switch {
		case len(layer) == 0 || r.endsBy(length):
			return nil, true
		case r.has(length) && l.accepting(length) >= 0:
			return l.spell(length), true
		case terms > maxTerms:
			return nil, false
		}
		m.States(terms)
		key := l.keyOf(layer)
		if earlier, repeated := seen[key]; repeated {
			l.period = len(l.list) - 1 - earlier
		}
		seen[key] = len(l.list) - 1
	}
	r = r.from(big.NewInt(int64(len(l.list))))
	for i := range l.period {
		if length := plus(r.lo, i); r.has(length) && l.accepting(length) >= 0 {
			return l.spell(length), true
		}
	}
	return nil, true
}

func (l *layers) keyOf(layer []arrival) string {
	var key []byte
	for _, at := range layer {
		key = binary.AppendUvarint(key, uint64(at.term))
	}
	l.meter.Charge(len(key) + term.MapEntryBytes)
	return string(key)
}

func (l *layers) after(layer []arrival) []arrival {
	var next []arrival
	for i, at := range layer {
		for _, edge := range l.Edges(at.term) {
			best := int32(len(l.samples))
			for _, class := range l.ClassesOf(edge.Label) {
				best = min(best, l.sampleOf[class])
			}
			next = append(next, arrival{edge.To, int32(i), best})
		}
	}
	l.meter.Work(len(next))
	slices.SortFunc(next, func(x, y arrival) int {
		return cmp.Or(cmp.Compare(x.term, y.term), cmp.Compare(x.sample, y.sample), cmp.Compare(x.from, y.from))
	})
	next = slices.CompactFunc(next, func(x, y arrival) bool { return x.term == y.term })
	return append(meter.Make[arrival](l.meter, len(next))[:0], next...)
}

// index returns where in the list the layer for a length is.
func (l *layers) index(length *big.Int) int {
	if atMost(length, len(l.list)-1) {
		return int(length.Int64())
	}
	first := len(l.list) - l.period
	return first + int(new(big.Int).Mod(plus(length, -first), big.NewInt(int64(l.period))).Int64())
}

// accepting returns the index of an accepting term in the layer for a length, or -1.
func (l *layers) accepting(length *big.Int) int {
	return slices.IndexFunc(l.list[l.index(length)], func(at arrival) bool { return l.Table.Nullable(at.term) })
}

// spell returns a word of a length that is accepted, by going back through the layers.
func (l *layers) spell(length *big.Int) *word {
	if !atMost(length, min(l.meter.Budget().Length, hugeLength-1)) {
		return &word{length: length}
	}
	symbols := meter.Make[rune](l.meter, int(length.Int64()))
	layer, at := l.index(length), int32(l.accepting(length))
	for i := len(symbols) - 1; i >= 0; i-- {
		way := l.list[layer][at]
		symbols[i], at = l.samples[way.sample].Symbol, way.from
		layer--
		if layer < i && layer == len(l.list)-1-l.period {
			layer += l.period
		}
	}
	return newWord(string(symbols))
}
