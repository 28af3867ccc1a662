package words

import (
	"math"
	"slices"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// tolerance is the relative width at which bounds on a rate count as met.
const tolerance = 1e-12

const (
	// largestDense is the most states for which a matrix is factorised, in cubic time.
	largestDense = 512
	// quickRounds of power iteration settle a component whose paths mix well.
	quickRounds = 400
	// quickSweeps settle one whose cycles share a state, and denseRounds most others.
	quickSweeps, denseRounds = 64, 40
	// patience is the edges that each sparse method may visit after that, in the
	// whole graph, before the bounds are reported as they stand.
	patience = 100_000_000
)

// Rate bounds the spectral radius of the graph, which is the largest of its
// components'. It is 0 for a finite language.
func (g *Graph) Rate() (low, high float64) {
	local := meter.Make[uint32](g.meter, g.table.Len())
	b := block{meter: g.meter, patience: patience}
	for component := range g.components.Len() {
		if !g.hasCycle(component) {
			continue
		}
		b.load(g, component, local)
		b.narrow(low)
		low, high = max(low, b.low), max(high, b.high)
	}
	return low, high
}

// Cycles returns the most components with a cycle that one path goes through.
func (g *Graph) Cycles() int {
	most := meter.Make[int32](g.meter, g.components.Len())
	for component := range most {
		for _, state := range g.components.Members(component) {
			for _, e := range g.edgesOf(state) {
				most[component] = max(most[component], most[g.components.Of[e.to]])
			}
		}
		if g.hasCycle(component) {
			most[component]++
		}
	}
	if len(most) == 0 {
		return 0
	}
	return int(most[len(most)-1])
}

// A block is the matrix A of one component, and bounds on its spectral radius.
//
// For any positive x the radius lies between the least and the greatest of the
// ratios (Ax)ᵢ/xᵢ, by Collatz and Wielandt. So the bounds hold however poor a
// guess x is, and they meet when it is the eigenvector.
type block struct {
	meter     *meter.Meter
	patience  int
	edges     []edge
	bounds    []int
	x, y      []float64
	low, high float64
}

func (b *block) load(g *Graph, component int, local []uint32) {
	members := g.components.Members(component)
	b.edges, b.bounds, b.x = b.edges[:0], append(b.bounds[:0], 0), b.x[:0]
	for i, state := range members {
		local[state] = uint32(i)
	}
	for _, state := range members {
		for _, e := range g.edgesOf(state) {
			if int(g.components.Of[e.to]) == component {
				b.edges = meter.Append(b.meter, b.edges, edge{local[e.to], e.weight})
			}
		}
		b.bounds, b.x = meter.Append(b.meter, b.bounds, len(b.edges)), meter.Append(b.meter, b.x, 1)
	}
	b.y = meter.Grow(b.meter, b.y[:0], len(b.x))[:len(b.x)]
	b.low, b.high = 1, math.Inf(1)
}

func (b *block) row(i int) []edge { return b.edges[b.bounds[i]:b.bounds[i+1]] }

// narrow brings the bounds together, or under floor, where they no longer matter.
func (b *block) narrow(floor float64) {
	open := func() bool { return b.high > floor && b.high-b.low > tolerance*b.high }
	b.iterate()
	for round := 0; round < quickRounds && open(); round++ {
		b.iterate()
	}
	if !open() {
		return
	}
	s := newSweeper(b)
	for round := 0; round < quickSweeps && open(); round++ {
		s.round()
	}
	for round := 0; round < denseRounds && open() && len(b.x) <= largestDense; round++ {
		b.iterateInverse()
		b.iterate()
	}
	for ; open() && b.patience > 0; b.patience -= sweepCost * len(b.edges) {
		s.round()
	}
	for ; open() && b.patience > -patience; b.patience -= len(b.edges) {
		b.iterate()
	}
}

// smallest keeps x positive, and its ratios exact, where it would underflow.
const smallest = 1e-280

// iterate takes the bounds that x gives, and improves x. Adding a multiple of x
// to Ax damps the swings of a periodic component.
func (b *block) iterate() {
	b.meter.Work(len(b.edges))
	low, high := math.Inf(1), 0.0
	for i, x := range b.x {
		sum := 0.0
		for _, e := range b.row(i) {
			sum += float64(float64(e.weight) * b.x[e.to])
		}
		b.y[i], low, high = sum, min(low, sum/x), max(high, sum/x)
	}
	b.low, b.high = max(b.low, low), min(b.high, high)
	damping := math.Sqrt(b.low*b.high) / 2
	for i, x := range b.x {
		b.y[i] += float64(damping * x)
	}
	b.normalise()
}

// normalise sets x to a multiple of y.
func (b *block) normalise() {
	largest := slices.Max(b.y)
	for i, y := range b.y {
		b.x[i] = max(y/largest, smallest)
	}
}
