// Package bitset holds sets of small numbers, a bit for each.
package bitset

import (
	"iter"
	"math/bits"
)

// A Set has a fixed length. The operands of a method have the same length.
type Set []uint64

// Words returns the length of a Set for the numbers below n.
func Words(n int) int { return (n + 63) / 64 }

// Has reports whether i is a member.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add makes i a member.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// AddAll adds the members of other.
func (s Set) AddAll(other Set) {
	for i, word := range other {
		s[i] |= word
	}
}

// Retain removes the members that other lacks, and reports whether there were any.
func (s Set) Retain(other Set) (changed bool) {
	var removed uint64
	for i, word := range other {
		removed |= s[i] &^ word
		s[i] &= word
	}
	return removed != 0
}

// Within reports whether other has every member of s.
func (s Set) Within(other Set) bool { return s.WordsWithin(other) == len(s) }

// WordsWithin counts the leading words of s that lie within those of other.
func (s Set) WordsWithin(other Set) int {
	for i, word := range s {
		if word&^other[i] != 0 {
			return i
		}
	}
	return len(s)
}

// Count returns the number of members.
func (s Set) Count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// Members yields the members in rising order.
func (s Set) Members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
