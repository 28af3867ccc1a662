package words

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/engine/automaton"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// Sample draws n of the words whose length is from shortest to longest, or none
// if there is no such word.
//
// It draws a number below the count of those words, and finds the word with that
// rank, last symbol first. That needs the tally of every length in falling order.
// Only one in about √longest is kept, and those between are worked out again.
func (g *Graph) Sample(shortest, longest, n int, source rand.Source) []string {
	if g.Finite() {
		longest = min(longest, g.useful)
	}
	if shortest > longest || g.useful == 0 {
		return nil
	}
	s := sampler{Graph: g, shortest: shortest, index: g.newIndex(), spellings: map[[2]uint32]*spelling{}}
	// The words themselves must fit, which refuses a hopeless request at once.
	g.meter.Charge(int(min(float64(n)*(float64(shortest)*bytesPerSymbol+bytesPerDraw), math.MaxInt/2)))
	stride := int(math.Sqrt(float64(longest))) + 1
	kept, total := s.countForward(longest, stride)
	if total.Sign() == 0 {
		return nil
	}
	s.draws = make([]draw, n)
	for i := range s.draws {
		g.meter.Charge(total.BitLen() / 8)
		g.meter.Work(1 + total.BitLen()/64)
		s.draws[i].state = automaton.None
		below(&s.draws[i].rank, total, source)
	}
	s.findSources()
	block := meter.Make[tally](g.meter, stride)
	for i, first := range slices.Backward(kept) {
		size := min(stride, longest+1-i*stride)
		g.copyTally(&block[0], first)
		for j := 1; j < size; j++ {
			g.step(&block[j], &block[j-1], s.index)
		}
		for j := size - 1; j >= 0; j-- {
			s.retreat(&block[j], i*stride+j)
		}
	}
	words := make([]string, n)
	for i := range s.draws {
		words[i] = string(s.draws[i].word)
	}
	return words
}

// A symbol is held as a rune, and then in UTF-8.
const bytesPerSymbol, bytesPerDraw = 8, 128

type sampler struct {
	*Graph
	shortest  int
	index     tallyIndex
	sources   [][]edge // by state: the edges into it, each with where it comes from
	spellings map[[2]uint32]*spelling
	draws     []draw

	share, remainder big.Int
}

// A draw is a word whose end is known. The rest is the word of that rank among
// those that lead to state.
type draw struct {
	rank  big.Int
	state uint32 // None until the length is known
	word  []rune
}

// below sets n to a uniform number under bound, the same on every platform.
func below(n, bound *big.Int, source rand.Source) {
	words := (bound.BitLen() + 63) / 64
	for buffer := make([]byte, 0, 8*words); ; buffer = buffer[:0] {
		for range words {
			buffer = binary.BigEndian.AppendUint64(buffer, source.Uint64())
		}
		if n.Rsh(n.SetBytes(buffer), uint(64*words-bound.BitLen())).Cmp(bound) < 0 {
			return
		}
	}
}

func (s *sampler) countForward(longest, stride int) (kept []*tally, total *big.Int) {
	t, next, total := s.startTally(), new(tally), new(big.Int)
	for length := 0; ; length++ {
		if length%stride == 0 {
			kept = meter.Append(s.meter, kept, s.copyTally(new(tally), t))
		}
		if length >= s.shortest {
			s.addAccepted(total, t)
		}
		if length == longest || len(t.states) == 0 {
			return kept, total
		}
		s.step(next, t, s.index)
		t, next = next, t
	}
}

func (s *sampler) findSources() {
	s.sources = meter.Make[[]edge](s.meter, s.table.Len())
	s.meter.Charge(2 * 8 * len(s.edges))
	for state := range uint32(s.table.Len()) {
		for _, e := range s.edgesOf(state) {
			s.meter.Work(1)
			s.sources[e.to] = append(s.sources[e.to], edge{state, e.weight})
		}
	}
}

// retreat takes every draw back to the words of t, which have that length.
func (s *sampler) retreat(t *tally, length int) {
	var accepting []int
	for i, state := range t.states {
		s.index[state] = uint32(i)
		if length >= s.shortest && s.table.Accept()[state] {
			accepting = append(accepting, i)
		}
	}
	for i := range s.draws {
		s.meter.Work(1)
		if d := &s.draws[i]; d.state != automaton.None {
			s.chooseSymbol(d, t, length)
		} else {
			s.chooseEnd(d, t, accepting, length)
		}
	}
}

// passes takes count from the rank of d, unless the rank is among that many.
func (s *sampler) passes(d *draw, count *big.Int) bool {
	s.meter.Work(1 + len(count.Bits())/4)
	if d.rank.Cmp(count) < 0 {
		return false
	}
	d.rank.Sub(&d.rank, count)
	return true
}

func (s *sampler) chooseEnd(d *draw, t *tally, accepting []int, length int) {
	for _, i := range accepting {
		if !s.passes(d, &t.counts[i]) {
			s.meter.Charge((length - s.shortest) * bytesPerSymbol)
			d.state, d.word = t.states[i], make([]rune, length)
			return
		}
	}
}

func (s *sampler) chooseSymbol(d *draw, t *tally, position int) {
	for _, e := range s.sources[d.state] {
		count := s.index.find(t, e.to)
		if count == nil || s.passes(d, s.share.Mul(count, s.factor(e))) {
			continue
		}
		d.rank.QuoRem(&d.rank, s.factor(e), &s.remainder)
		d.word[position], d.state = s.spellingOf(e.to, d.state).at(rune(s.remainder.Uint64())), e.to
		return
	}
}

// A spelling numbers the symbols of an edge.
type spelling struct {
	ranges []symbols.Range
	before []rune // by range: how many symbols the earlier ones have
}

func (p *spelling) at(n rune) rune {
	i := sort.Search(len(p.before), func(i int) bool { return p.before[i] > n }) - 1
	return p.ranges[i].Lo + n - p.before[i]
}

func (s *sampler) spellingOf(from, to uint32) *spelling {
	if known := s.spellings[[2]uint32{from, to}]; known != nil {
		return known
	}
	p, size := new(spelling), rune(0)
	for target, set := range s.table.Classes().Grouped(s.table.Row(from)) {
		s.meter.Work(1)
		if target != to {
			continue
		}
		for r := range set.Ranges() {
			p.ranges, p.before = append(p.ranges, r), append(p.before, size)
			size += r.Hi - r.Lo + 1
		}
	}
	s.meter.Charge(2*term.MapEntryBytes + 12*cap(p.ranges))
	s.spellings[[2]uint32{from, to}] = p
	return p
}
