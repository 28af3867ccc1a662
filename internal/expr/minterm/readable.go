package minterm

import "unicode"

// A Sample is the symbol that stands for its class in a word shown to a person.
type Sample struct {
	Class  int32
	Symbol rune
	rank   int
}

// Readable reports whether the symbol can be seen and typed.
func (s Sample) Readable() bool { return s.rank <= len(preferred) }

// ASCII reports whether the symbol is printable ASCII.
func (s Sample) ASCII() bool { return s.rank < len(preferred) }

// preferred lists printable ASCII from the most readable down. After it come
// other printable symbols, then those with a short escape, then the rest.
const preferred = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ" +
	"_-.,:;/@#%+=!?*&^~|<>()[]{}$`'\"\\ "

// Samples returns the most readable symbol of each class, the best first.
func (p *Partition) Samples() []Sample {
	samples := make([]Sample, 0, p.Len())
	sampled := make([]bool, p.Len())
	offer := func(class int, r rune, rank int) {
		if class != Outside && !sampled[class] {
			sampled[class] = true
			samples = append(samples, Sample{int32(class), r, rank})
		}
	}
	for rank, r := range preferred {
		offer(p.Of(r), r, rank)
	}
	for i, class := range p.class {
		for r := p.starts[i]; class != Outside && !sampled[class] && r < p.starts[i+1]; r++ {
			if unicode.IsPrint(r) && !unicode.IsMark(r) {
				offer(int(class), r, len(preferred))
			}
		}
	}
	for _, r := range "\n\t\r" {
		offer(p.Of(r), r, len(preferred)+1)
	}
	for class, r := range p.least {
		offer(class, r, len(preferred)+2)
	}
	return samples
}
