package words

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// arithmetic charges for big numbers, and refuses one with more digits than the
// length limit: a single operation on it could not be interrupted.
type arithmetic struct {
	meter        *meter.Meter
	mostBits     int
	one, product *big.Int
}

func newArithmetic(m *meter.Meter) arithmetic {
	mostBits := min(float64(m.Budget().Length)*math.Log2(10)+1, math.MaxInt32)
	return arithmetic{m, int(mostBits), big.NewInt(1), new(big.Int)}
}

// addProduct adds a·b to sum.
func (c *arithmetic) addProduct(sum, a, b *big.Int) {
	room := cap(sum.Bits())
	if b != c.one {
		a = c.product.Mul(a, b)
	}
	size := max(len(sum.Bits()), len(a.Bits())) + 1
	if size > room { // math/big would grow it by a few words at a time
		room = size + size/4
		c.meter.Charge(room * bits.UintSize / 8)
		sum.SetBits(append(make([]big.Word, 0, room), sum.Bits()...))
	}
	c.meter.Work(1 + size/16)
	sum.Add(sum, a)
	if size*bits.UintSize > c.mostBits && sum.BitLen() > c.mostBits {
		meter.Fail(&limit.Error{Kind: limit.OnLength, Limit: int64(c.meter.Budget().Length)})
	}
}

// A tally is a sparse vector: how many words lead to each of some states. It
// keeps its numbers' memory when it is cleared.
type tally struct {
	states []uint32
	counts []big.Int // beside states, and spare ones after those
}

func (t *tally) clear() { t.states = t.states[:0] }

// push adds a state with a count of zero.
func (t *tally) push(m *meter.Meter, state uint32) *big.Int {
	t.states = meter.Append(m, t.states, state)
	if len(t.counts) < len(t.states) {
		t.counts = meter.Append(m, t.counts, big.Int{})
	}
	return t.counts[len(t.states)-1].SetUint64(0)
}

// A tallyIndex finds states in a tally. Entries left from other tallies do no harm.
type tallyIndex []uint32

func (x tallyIndex) find(t *tally, state uint32) *big.Int {
	if i := int(x[state]); i < len(t.states) && t.states[i] == state {
		return &t.counts[i]
	}
	return nil
}

func (x tallyIndex) findOrPush(m *meter.Meter, t *tally, state uint32) *big.Int {
	if count := x.find(t, state); count != nil {
		return count
	}
	x[state] = uint32(len(t.states))
	return t.push(m, state)
}

func (g *Graph) newIndex() tallyIndex { return meter.Make[uint32](g.meter, g.table.Len()) }

// startTally counts the empty word.
func (g *Graph) startTally() *tally {
	t := new(tally)
	if g.isUseful(0) {
		t.push(g.meter, 0).SetUint64(1)
	}
	return t
}

// step sets next to count the words that are one symbol longer than those of t.
func (g *Graph) step(next, t *tally, index tallyIndex) {
	next.clear()
	for i, state := range t.states {
		for _, e := range g.edgesOf(state) {
			g.addProduct(index.findOrPush(g.meter, next, e.to), &t.counts[i], g.factor(e))
		}
	}
}

// addAccepted adds to sum the words of t that the DFA accepts.
func (g *Graph) addAccepted(sum *big.Int, t *tally) *big.Int {
	for i, state := range t.states {
		if g.table.Accept()[state] {
			g.addProduct(sum, &t.counts[i], g.one)
		}
	}
	return sum
}

func (g *Graph) copyTally(to, from *tally) *tally {
	to.clear()
	for i, state := range from.states {
		g.addProduct(to.push(g.meter, state), &from.counts[i], g.one)
	}
	return to
}
