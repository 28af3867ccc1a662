package scan

import (
	"math/bits"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// A window knows which bytes can stand at each of the first places of a match,
// and finds where a text fits by the shift-or method of Baeza-Yates and Gonnet.
// That serves where there is no good literal, as in a date or with (?i).
type window struct {
	misfits [256]uint64 // by byte: a bit for each place where it cannot stand
	width   int
}

const (
	// widest leaves room in a word for the outcomes of eight bytes.
	widest = 64 - 7
	// windowSteps bounds the work of making a window, which is only an aid.
	windowSteps = 1 << 16
	// A window is of use if it would fit at most one place in this many, in a text
	// drawn evenly from likelyBytes bytes.
	leastSelectivity, likelyBytes = 200, 64
)

// newWindow returns the window for the matches of e, or nil if it would be of no use.
func newWindow(t *term.Table, e term.ID) *window {
	b := windowBuilder{t: t, width: widest}
	b.stopAt(b.spread(e, 1), 0)
	w, selectivity := &window{width: b.width}, 1.0
	for c, fits := range b.fits {
		w.misfits[c] = ^fits & (1<<w.width - 1)
	}
	for place := range w.width {
		fitting := 0
		for _, fits := range b.fits[:utf8.RuneSelf] {
			fitting += int(fits >> place & 1)
		}
		selectivity *= likelyBytes / float64(min(max(fitting, 1), likelyBytes))
	}
	if selectivity < leastSelectivity {
		return nil
	}
	return w
}

// A windowBuilder holds sets of places as bits.
type windowBuilder struct {
	t     *term.Table
	fits  [256]uint64
	width int
	steps int
}

// stopAt ends the window that many bytes past the first of places.
func (b *windowBuilder) stopAt(places uint64, past int) {
	b.width = min(b.width, bits.TrailingZeros64(places)+past)
}

// spread returns where e can end if it starts at one of places, and marks its
// bytes on the way. It takes every assertion to hold.
func (b *windowBuilder) spread(e term.ID, places uint64) (ends uint64) {
	t := b.t
	if places &= 1<<b.width - 1; places == 0 {
		return 0
	}
	b.steps++
	if b.steps > windowSteps || t.Op(e) == term.OpNot || t.Op(e) == term.OpState {
		b.stopAt(places, 0)
		return 0
	}
	switch t.Op(e) {
	case term.OpSet:
		b.mark(e, places)
		return places << 1
	case term.OpConcat:
		for e != term.Epsilon && places != 0 {
			var head term.ID
			head, e = t.Split(e)
			places = b.spread(head, places)
		}
	case term.OpInter:
		return b.spread(t.Operands(e)[0], places)
	case term.OpUnion:
		for _, operand := range t.Operands(e) {
			ends |= b.spread(operand, places)
		}
		return ends
	case term.OpRepeat:
		// Past widest iterations, more can only be empty or leave the window.
		body, lo, hi := t.Counted(e)
		for count := uint32(0); count < min(hi, widest) && places != 0; count++ {
			if count >= lo {
				ends |= places
			}
			places = b.spread(body, places)
		}
	}
	return ends | places
}

func (b *windowBuilder) mark(set term.ID, places uint64) {
	for r := range b.t.Symbols(set).Ranges() {
		last := int(r.Hi)
		if r.Hi >= utf8.RuneSelf { // of any length, and perhaps a broken byte
			last = len(b.fits) - 1
			b.stopAt(places, 1)
		}
		for c := min(int(r.Lo), utf8.RuneSelf); c <= last; c++ {
			b.fits[c] |= places
		}
		if r.Hi >= utf8.RuneSelf {
			return
		}
	}
}

// index returns the first place where the window fits text, or -1.
func (w *window) index(text string) int {
	// Bit k of state is 0 if the last k+1 bytes fit the first places. The bits past
	// the window's width keep the outcomes for the bytes before.
	m, state, last := &w.misfits, ^uint64(0), uint(w.width-1)%64
	i := 0
	for ; i+8 <= len(text); i += 8 {
		b := text[i : i+8]
		state = state<<8 | (m[b[0]]<<7 | m[b[1]]<<6) | (m[b[2]]<<5 | m[b[3]]<<4) | (m[b[4]]<<3 | m[b[5]]<<2) | (m[b[6]]<<1 | m[b[7]])
		if fitted := ^uint8(state >> last); fitted != 0 {
			return i + bits.LeadingZeros8(fitted) - int(last)
		}
	}
	for ; i < len(text); i++ {
		state = state<<1 | m[text[i]]
		if state>>last&1 == 0 {
			return i - int(last)
		}
	}
	return -1
}
