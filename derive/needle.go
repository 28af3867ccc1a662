package derive

import (
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/rxalg/rxalg/internal/term"
)

// A needle is a literal, which is looked for by the bytes that seem least common.
type needle struct {
	text           string
	rarest, second int // places in text, which differ unless it has only one
	// lead is the most symbols of a match that can come before the needle. It is
	// unbounded unless the needle is the only one, and what precedes a match cannot matter.
	lead int64
}

const unbounded = term.Unbounded

// commonBytes guesses at the order of bytes in prose, code and logs, from the
// most common down. The others count as rarer still.
const commonBytes = " 0e1t2aoinsr./3:-4l5c9d86h7upm\"g,fb_=wyvk"

func rarity(b byte) int {
	if rank := strings.IndexByte(commonBytes, b); rank >= 0 {
		return rank
	}
	return len(commonBytes)
}

func newNeedle(text string, lead int64) needle {
	n := needle{text: text, lead: lead}
	for i := 1; i < len(text); i++ {
		if rarity(text[i]) > rarity(text[n.rarest]) {
			n.rarest, n.second = i, n.rarest
		} else if n.second == n.rarest || rarity(text[i]) > rarity(text[n.second]) {
			n.second = i
		}
	}
	return n
}

// worth is 0 for no needles, and grows with how little text they should leave to match.
func worth(needles []needle) int {
	const step = 16 // what one more byte is worth, of the first few
	least := 0
	for i, n := range needles {
		own := rarity(n.text[n.rarest]) + step*min(len(n.text), 4) + len(n.text)
		if n.lead != unbounded {
			own += step
		}
		if i == 0 || own < least {
			least = own
		}
	}
	return 2 * least / (1 + len(needles))
}

// start returns a place in text before which no match starts, or -1 if text
// lacks the needle.
func (n *needle) start(text string) int {
	at := n.index(text)
	if at < 0 || n.lead >= int64(at) {
		return min(at, 0)
	}
	for lead := n.lead; lead > 0 && at > 0; lead-- {
		_, size := utf8.DecodeLastRuneInString(text[:at])
		at -= size
	}
	return at
}

// index is strings.Index, and faster where the needle's first byte is common.
func (n *needle) index(text string) int {
	if len(text) < len(n.text) {
		return -1
	}
	at := strings.IndexByte(text[n.rarest:], n.text[n.rarest])
	if at < 0 || strings.HasPrefix(text[at:], n.text) {
		return at
	}
	// The byte is not so rare here, so try eight places at a time for two bytes.
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	rarest, second := ones*uint64(n.text[n.rarest]), ones*uint64(n.text[n.second])
	for last := len(text) - len(n.text) - 7; at <= last; at += 8 {
		differ := eightBytes(text, at+n.rarest) ^ rarest | (eightBytes(text, at+n.second) ^ second)
		for equal := (differ - ones) &^ differ & highs; equal != 0; equal &= equal - 1 {
			if place := at + bits.TrailingZeros64(equal)/8; strings.HasPrefix(text[place:], n.text) {
				return place
			}
		}
	}
	if ahead := strings.Index(text[at:], n.text); ahead >= 0 {
		return at + ahead
	}
	return -1
}

// eightBytes compiles to one load.
func eightBytes(text string, i int) uint64 {
	b := text[i : i+8]
	return uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |
		uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
}
