package words

import (
	"math"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// A sweeper bisects the bounds of a block with long cycles, round which power
// iteration moves one edge at a time.
//
// It solves x = Ax/λ in the order of the rows, which crosses a whole path in one
// sweep: only an edge that closes a cycle reads an old value. If all such values
// rise then λ is too small, and if all fall, too large. Values are logarithms,
// since a long path would overflow.
type sweeper struct {
	*block
	closing    []uint32 // the targets of the edges that close a cycle
	old, fresh []float64
}

func newSweeper(b *block) *sweeper {
	n := len(b.x)
	s := &sweeper{block: b, old: meter.Make[float64](b.meter, n), fresh: meter.Make[float64](b.meter, n)}
	closes := meter.Make[bool](b.meter, n)
	for i := range n {
		s.old[i] = math.Log(b.x[i])
		for _, e := range b.row(i) {
			if int(e.to) >= i && !closes[e.to] {
				closes[e.to], s.closing = true, meter.Append(b.meter, s.closing, e.to)
			}
		}
	}
	return s
}

// sweepCost is what an edge costs a sweep, against a round of power iteration.
const sweepCost = 8

// round tries the middle of the bounds, and takes the bounds that this gives.
func (s *sweeper) round() {
	guess := math.Sqrt(s.low * s.high)
	s.sweep(math.Log(guess))
	least, most := 0.0, 0.0
	base := (s.old[s.closing[0]] + s.fresh[s.closing[0]]) / 2
	for _, i := range s.closing {
		change := s.fresh[i] - s.old[i]
		least, most = min(least, change), max(most, change)
		s.old[i] = (s.old[i]+s.fresh[i])/2 - base
	}
	// Scaling λ by a factor scales every fresh value by at least as much.
	s.low, s.high = max(s.low, guess*math.Exp(least)), min(s.high, guess*math.Exp(most))
}

func (s *sweeper) sweep(logGuess float64) {
	s.meter.Work(sweepCost * len(s.edges))
	for i := range s.fresh {
		value := func(e edge) float64 {
			if int(e.to) < i {
				return s.fresh[e.to]
			}
			return s.old[e.to]
		}
		largest, sum := math.Inf(-1), 0.0
		for _, e := range s.row(i) {
			largest = max(largest, value(e))
		}
		for _, e := range s.row(i) {
			sum += float64(e.weight) * math.Exp(value(e)-largest)
		}
		s.fresh[i] = largest + math.Log(sum) - logGuess
	}
}
