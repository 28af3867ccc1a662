package words

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/heap"
	"github.com/rxalg/rxalg/internal/base/meter"
)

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
		} else if !l.choose(at, l.runOf[at]+1) {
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
func (l *lister) choose(at int, from int32) bool {
	onward, least := l.useful.at(len(l.word)-at-1), int32(len(l.runs))
	offer := func(label, to uint32) {
		runs := l.runsOf(label)
		i, _ := slices.BinarySearch(runs, from)
		if i == len(runs) || runs[i] > least || !contains(onward, to) {
			return
		}
		if runs[i] < least {
			least = runs[i]
			l.reached.truncate(at + 1)
		}
		l.reached.add(l.meter, to)
	}
	for _, state := range l.reached.at(at) {
		l.moves(state, offer)
	}
	if int(least) == len(l.runs) {
		return false
	}
	l.reached.close(l.meter)
	l.word[at], l.runOf[at] = l.runs[least].Lo, least
	return true
}

func (l *lister) runsOf(label uint32) []int32 {
	l.labelRuns = meter.Reach(l.meter, l.labelRuns, int(label))
	if l.labelRuns[label] == nil {
		var runs []int32
		for _, class := range l.classesOf(label) {
			runs = append(runs, l.classRuns[class]...)
		}
		l.meter.Charge(heap.Bytes[int32](cap(runs)))
		slices.Sort(runs)
		l.labelRuns[label] = runs
	}
	return l.labelRuns[label]
}
