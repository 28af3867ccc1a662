package scan

import (
	"strings"

	"github.com/rxalg/rxalg/internal/expr/term"
)

// A needle is a literal, which is looked for by the bytes that seem least common.
type needle struct {
	text           string
	rarest, second int  // places in text, which differ unless it has only one
	rare           bool // the rarest byte is worth looking for alone
	// lead is how many symbols before the needle matching must start. It is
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
	n.rare = rarity(text[n.rarest]) == len(commonBytes)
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

// isSelective reports that the needle should be in few texts.
func (n *needle) isSelective() bool {
	return len(n.text) > 2 || n.rare
}

// index is strings.Index, and faster where the needle's first byte is common.
func (n *needle) index(text string) int {
	places := len(text) - len(n.text) + 1
	if places < block || len(n.text) == 1 {
		return strings.Index(text, n.text)
	}
	at := 0
	if n.rare {
		at = strings.IndexByte(text[n.rarest:], n.text[n.rarest])
		if at < 0 || strings.HasPrefix(text[at:], n.text) {
			return at
		}
	}
	for ; at < places; at += block {
		at = n.nextBlock(text[n.rarest:][:places], text[n.second:][:places], at)
		if at < 0 {
			break
		}
		if ahead := strings.Index(text[at:at+block-1+len(n.text)], n.text); ahead >= 0 {
			return at + ahead
		}
	}
	return -1
}

// block is how many places are tried at a time.
const block = 16

// nextBlock returns the start of a block that has the needle's two rare bytes at
// one place of rarests and seconds, with no such place between at and it; or -1.
func (n *needle) nextBlock(rarests, seconds string, at int) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	rarest, second := ones*uint64(n.text[n.rarest]), ones*uint64(n.text[n.second])
	for last := len(rarests) - block; at < len(rarests); at += block {
		at = min(at, last)
		x, y := rarests[at:at+block], seconds[at:at+block]
		low := (eightBytes(x) ^ rarest) | (eightBytes(y) ^ second)
		high := (eightBytes(x[8:]) ^ rarest) | (eightBytes(y[8:]) ^ second)
		if ((low-ones)&^low|(high-ones)&^high)&highs != 0 { // some byte is zero
			return at
		}
	}
	return -1
}

// eightBytes compiles to one load.
func eightBytes(b string) uint64 {
	return uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |
		uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56
}
