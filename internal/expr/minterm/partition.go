// Package minterm cuts an alphabet into classes of symbols that no set in play
// tells apart, so that algorithms work once a class and never once a symbol.
package minterm

import (
	"iter"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/internal/base/bitset"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// Outside is the class of a value that is not in the alphabet.
const Outside = -1

// A Partition divides an alphabet into non-empty classes, numbered in the order
// of their least symbols. It never changes.
type Partition struct {
	alphabet symbols.Set
	starts   []rune  // interval i runs from starts[i] up to starts[i+1]
	class    []int32 // by interval; the last is Outside
	least    []rune  // by class
	ascii    [utf8.RuneSelf]int32
}

// New returns the coarsest partition of alphabet in which each of the sets is a
// union of classes, as far as it lies in the alphabet.
func New(m *meter.Meter, alphabet symbols.Set, sets []symbols.Set) *Partition {
	cuts := cutsOf(m, alphabet, sets)
	starts := cuts.starts

	// Each set moves its intervals from their block to a new one. Block 0 is
	// outside the alphabet, and nothing leaves it but for the alphabet itself.
	block := meter.Make[int32](m, len(starts))
	movedTo := meter.Make[int32](m, len(starts))[:1]
	split := func(set symbols.Set, isAlphabet bool) {
		firstNew := int32(len(movedTo))
		for r := range set.Ranges() {
			from := cuts.index(r.Lo)
			i := from
			for ; starts[i] <= r.Hi; i++ {
				old := block[i]
				if old == 0 && !isAlphabet {
					continue
				}
				if movedTo[old] < firstNew {
					movedTo[old] = int32(len(movedTo))
					movedTo = meter.Append(m, movedTo, 0)
				}
				block[i] = movedTo[old]
			}
			m.Work(i - from)
		}
	}
	split(alphabet, true)
	for _, set := range sets {
		split(set, false)
	}
	for i := range block {
		block[i]--
	}
	return renumbered(alphabet, starts, block, len(movedTo))
}

// cuts are 0 and the places where a range of some set starts or ends, in rising order.
type cuts struct {
	starts []rune
	ascii  [2]uint64 // a bit for each that is ASCII, as most are
}

func cutsOf(m *meter.Meter, alphabet symbols.Set, sets []symbols.Set) cuts {
	c := cuts{ascii: [2]uint64{1}}
	var others []rune
	add := func(set symbols.Set) {
		for r := range set.Ranges() {
			for _, cut := range [...]rune{r.Lo, r.Hi + 1} {
				if cut < utf8.RuneSelf {
					c.ascii[cut/64] |= 1 << (cut % 64)
				} else {
					others = meter.Append(m, others, cut)
				}
			}
		}
	}
	add(alphabet)
	for _, set := range sets {
		add(set)
	}
	slices.Sort(others)
	others = slices.Compact(others)
	c.starts = meter.Make[rune](m, bitset.Set(c.ascii[:]).Count()+len(others))[:0]
	for cut := range bitset.Set(c.ascii[:]).Members() {
		c.starts = append(c.starts, rune(cut))
	}
	c.starts = append(c.starts, others...)
	return c
}

// index returns the number of cuts below r.
func (c *cuts) index(r rune) int {
	if r < utf8.RuneSelf {
		return bits.OnesCount64(c.ascii[0]&(1<<r-1)) + bits.OnesCount64(c.ascii[1]&(1<<max(r-64, 0)-1))
	}
	i, _ := slices.BinarySearch(c.starts, r)
	return i
}

// renumbered builds a Partition from intervals labelled below labels, or Outside.
func renumbered(alphabet symbols.Set, starts []rune, label []int32, labels int) *Partition {
	n := len(starts)
	space := make([]int32, 3*n+labels)
	p := &Partition{alphabet: alphabet, starts: space[:0:n], class: space[n : n : 2*n], least: space[2*n : 2*n : 3*n]}
	classOf := space[3*n:] // by label, plus one
	for i, start := range starts {
		class := int32(Outside)
		if l := label[i]; l != Outside {
			if classOf[l] == 0 {
				p.least = append(p.least, start)
				classOf[l] = int32(len(p.least))
			}
			class = classOf[l] - 1
		}
		if i == 0 || class != p.class[len(p.class)-1] {
			p.starts, p.class = append(p.starts, start), append(p.class, class)
		}
	}
	interval := 0
	for r := range rune(utf8.RuneSelf) {
		if interval+1 < len(p.starts) && p.starts[interval+1] == r {
			interval++
		}
		p.ascii[r] = p.class[interval]
	}
	return p
}

// Merge returns the partition that joins classes with the same group, a number
// below Len.
func (p *Partition) Merge(group []int32) *Partition {
	label := slices.Clone(p.class)
	for i, class := range label {
		if class != Outside {
			label[i] = group[class]
		}
	}
	return renumbered(p.alphabet, p.starts, label, p.Len())
}

// Alphabet returns the union of the classes.
func (p *Partition) Alphabet() symbols.Set { return p.alphabet }

// Len returns the number of classes, which is 0 for an empty alphabet.
func (p *Partition) Len() int { return len(p.least) }

// Least returns the least symbol of a class.
func (p *Partition) Least(class int) rune { return p.least[class] }

// Of returns the class of r, or Outside.
func (p *Partition) Of(r rune) int {
	if uint32(r) < utf8.RuneSelf {
		return int(p.ascii[r])
	}
	return p.search(r)
}

func (p *Partition) search(r rune) int {
	i, found := slices.BinarySearch(p.starts, r)
	if !found {
		i--
	}
	if i < 0 {
		return Outside
	}
	return int(p.class[i])
}

// AppendWithin appends, in order, the classes of a set that is a union of classes.
func (p *Partition) AppendWithin(list []int32, set symbols.Set) []int32 {
	for r := range set.Ranges() {
		class, _ := slices.BinarySearch(p.least, r.Lo)
		for ; class < len(p.least) && p.least[class] <= r.Hi; class++ {
			list = append(list, int32(class))
		}
	}
	return list
}

// Sets returns the symbols of each class.
func (p *Partition) Sets() []symbols.Set {
	ranges := make([][]symbols.Range, p.Len())
	for i, class := range p.class {
		if class != Outside {
			ranges[class] = append(ranges[class], symbols.Range{Lo: p.starts[i], Hi: p.starts[i+1] - 1})
		}
	}
	sets := make([]symbols.Set, p.Len())
	for class := range sets {
		sets[class] = symbols.FromRanges(ranges[class]...)
	}
	return sets
}

// Grouped yields each distinct value of a list by class with the symbols that
// have it, ordered by least symbol.
func (p *Partition) Grouped(values []uint32) iter.Seq2[uint32, symbols.Set] {
	return func(yield func(uint32, symbols.Set) bool) {
		var order []uint32
		ranges := map[uint32][]symbols.Range{}
		for i, class := range p.class {
			if class == Outside {
				continue
			}
			value := values[class]
			if ranges[value] == nil {
				order = append(order, value)
			}
			ranges[value] = append(ranges[value], symbols.Range{Lo: p.starts[i], Hi: p.starts[i+1] - 1})
		}
		for _, value := range order {
			if !yield(value, symbols.FromRanges(ranges[value]...)) {
				return
			}
		}
	}
}
