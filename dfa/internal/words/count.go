package words

import (
	"math"
	"math/big"

	"github.com/rxalg/rxalg/internal/base/meter"
)

// Total returns the number of words in a Finite language.
func (g *Graph) Total() *big.Int {
	total := new(big.Int)
	reaching := meter.Make[*big.Int](g.meter, g.table.Len())
	reaching[0] = big.NewInt(1)
	var spare []*big.Int // a long chain of large numbers needs only a few at once
	for component := g.components.Len() - 1; component >= 0; component-- {
		state := g.components.Members(component)[0]
		for _, e := range g.edgesOf(state) {
			if last := len(spare) - 1; reaching[e.to] == nil && last >= 0 {
				reaching[e.to], spare = spare[last].SetUint64(0), spare[:last]
			} else if reaching[e.to] == nil {
				reaching[e.to] = &meter.Make[big.Int](g.meter, 1)[0]
			}
			g.addProduct(reaching[e.to], reaching[state], g.factor(e))
		}
		if g.table.Accept()[state] {
			g.addProduct(total, reaching[state], g.one)
		}
		spare = meter.Append(g.meter, spare, reaching[state])
	}
	return total
}

// OfLength returns the number of words of a length that is not negative.
func (g *Graph) OfLength(length int) *big.Int {
	// Stepping takes length·edges additions. Squaring takes states³ multiplications,
	// each worth about √length additions.
	if math.Pow(float64(g.useful), 3) < math.Sqrt(float64(length))*float64(len(g.edges)) {
		return g.bySquaring(length)
	}
	return g.byStepping(length)
}

func (g *Graph) byStepping(length int) *big.Int {
	t, next, index := g.startTally(), new(tally), g.newIndex()
	for ; length > 0 && len(t.states) > 0; length-- {
		g.step(next, t, index)
		t, next = next, t
	}
	return g.addAccepted(new(big.Int), t)
}

func (g *Graph) bySquaring(length int) *big.Int {
	t, next, index := g.startTally(), new(tally), g.newIndex()
	power, square := meter.Make[tally](g.meter, g.table.Len()), meter.Make[tally](g.meter, g.table.Len())
	for state := range power {
		for _, e := range g.edgesOf(uint32(state)) {
			power[state].push(g.meter, e.to).Set(g.factor(e))
		}
	}
	for ; length > 0; length /= 2 {
		if length%2 == 1 {
			g.multiply(next, t, power, index)
			t, next = next, t
		}
		if length > 1 {
			for state := range power {
				g.multiply(&square[state], &power[state], power, index)
			}
			power, square = square, power
		}
	}
	return g.addAccepted(new(big.Int), t)
}

// multiply sets product to t times the matrix with those rows.
func (g *Graph) multiply(product, t *tally, rows []tally, index tallyIndex) {
	product.clear()
	for i, state := range t.states {
		row := &rows[state]
		for j, to := range row.states {
			g.meter.Work(len(row.counts[j].Bits()))
			g.addProduct(index.findOrPush(g.meter, product, to), &t.counts[i], &row.counts[j])
		}
	}
}
