package oracle

import "slices"

// All returns every word over an alphabet.
func All(alphabet []rune) Language {
	return Explore(alphabet, 0, func(int, int) int { return 0 }, func(int) bool { return true })
}

// Star returns the concatenations of any number of words of l.
func (l Language) Star() Language { return l.plus().Union(Word(l.alphabet, "")) }

// Reverse returns the words of l read backwards. A state of its machine is the
// states of l from which what has been read, turned around, is accepted.
func (l Language) Reverse() Language {
	where := func(holds func(state int) bool) stateSet {
		set := make([]byte, len(l.next))
		for state := range set {
			if holds(state) {
				set[state] = 1
			}
		}
		return stateSet(set)
	}
	return Explore(l.alphabet, where(func(state int) bool { return l.accept[state] }), func(set stateSet, symbol int) stateSet {
		return where(func(state int) bool { return set[l.next[state][symbol]] == 1 })
	}, func(set stateSet) bool { return set[0] == 1 })
}

// RightQuotient returns the words that some word of m completes to a word of l.
func (l Language) RightQuotient(m Language) Language {
	words := l.Prefixes()
	return Explore(l.alphabet, 0, func(state, symbol int) int { return l.next[state][symbol] }, func(state int) bool {
		return slices.Contains(l.After(words[state]).Intersect(m).accept, true)
	})
}

// LeftQuotient returns the union of the derivatives of l by the words of m.
func (l Language) LeftQuotient(m Language) Language {
	quotient := l.Minus(l)
	for state, word := range l.Prefixes() {
		leadingHere := Explore(l.alphabet, 0, func(from, symbol int) int { return l.next[from][symbol] }, func(at int) bool { return at == state })
		if slices.Contains(leadingHere.Intersect(m).accept, true) {
			quotient = quotient.Union(l.After(word))
		}
	}
	return quotient
}
