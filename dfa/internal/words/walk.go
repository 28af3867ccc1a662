package words

import "github.com/rxalg/rxalg/internal/base/meter"

// A walk counts through the words of one length, as an odometer does.
type walk struct {
	word    []rune
	runOf   []int32   // by position in word
	reached stateSets // by position: the useful states that the symbols before it lead to
}

// begin moves to the first word of the current length.
func (l *lister) begin() {
	n := l.length()
	l.word, l.runOf = meter.Grow(l.meter, l.word[:0], n)[:n], meter.Grow(l.meter, l.runOf[:0], n)[:n]
	l.reached.truncate(0)
	for _, state := range l.useful.at(n) {
		l.reached.add(l.meter, state)
	}
	l.reached.close(l.meter)
	l.fillFrom(0)
}

// advance moves to the next word of the current length, if there is one.
func (l *lister) advance() bool {
	l.meter.Work(len(l.word) + 1)
	for at := len(l.word) - 1; at >= 0; at-- {
		if l.word[at] < l.runs[l.runOf[at]].Hi {
			l.word[at]++
		} else if !l.choose(at, int(l.runOf[at])+1) {
			continue
		}
		l.fillFrom(at + 1)
		return true
	}
	return false
}

func (l *lister) fillFrom(at int) {
	for ; at < len(l.word); at++ {
		l.choose(at, 0)
	}
}

// choose puts at a position the least symbol, from that run on, that leads to a word.
func (l *lister) choose(at, run int) bool {
	onward := l.useful.at(len(l.word) - at - 1)
	keep := func(to uint32) {
		if contains(onward, to) {
			l.reached.add(l.meter, to)
		}
	}
	for ; run < len(l.runs); run++ {
		l.reached.truncate(at + 1)
		for _, state := range l.reached.at(at) {
			l.meter.Work(1)
			l.moves(state, l.runs[run].class, keep)
		}
		if len(l.reached.close(l.meter)) > 0 {
			l.word[at], l.runOf[at] = l.runs[run].Lo, int32(run)
			return true
		}
	}
	return false
}
