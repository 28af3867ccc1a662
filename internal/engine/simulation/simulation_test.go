package simulation

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// byDefinition strikes pairs until none breaks the definition. above[p][q] says that q simulates p.
func byDefinition(accept []bool, moves []term.Move, classesOf [][]int32) (above [][]bool) {
	for p := range accept {
		above = append(above, nil)
		for q := range accept {
			above[p] = append(above[p], accept[q] || !accept[p])
		}
	}
	answers := func(q int, class int32, to uint32) bool {
		return slices.ContainsFunc(moves, func(m term.Move) bool {
			return int(m.From) == q && slices.Contains(classesOf[m.Set], class) && above[to][m.To]
		})
	}
	for changed := true; changed; {
		changed = false
		for _, move := range moves {
			for q := range accept {
				unanswered := func(class int32) bool { return !answers(q, class, move.To) }
				if above[move.From][q] && slices.ContainsFunc(classesOf[move.Set], unanswered) {
					above[move.From][q], changed = false, true
				}
			}
		}
	}
	return above
}

func TestGreatestIsTheDefinitionOrGivesUp(t *testing.T) {
	random, classesOf, gaveUp := rand.New(rand.NewPCG(1, 0)), [][]int32{{0}, {1}, {0, 1}}, 0
	for trial := range 300 {
		accept := make([]bool, 1+random.IntN([]int{12, 80}[trial%20/19]))
		var moves []term.Move
		for state := range accept {
			accept[state] = random.IntN(4) > 0
			for range random.IntN(4) {
				moves = append(moves, term.Move{From: uint32(state), To: uint32(random.IntN(len(accept))), Set: random.Int32N(3)})
			}
		}
		want := byDefinition(accept, moves, classesOf)
		for _, maxWork := range []int{math.MaxInt32, 25 * len(moves)} {
			got, ok := Greatest(nil, accept, moves, classesOf, maxWork)
			if !ok && maxWork < math.MaxInt32 {
				gaveUp++
				continue
			}
			for pair := range len(accept) * len(accept) {
				if p, q := pair/len(accept), pair%len(accept); got[p].Has(q) != want[p][q] {
					t.Fatalf("%v with %v, in %d steps: that %d simulates %d is %v", accept, moves, maxWork, q, p, want[p][q])
				}
			}
		}
	}
	if gaveUp == 0 {
		t.Error("the limit on work was never reached")
	}
}
