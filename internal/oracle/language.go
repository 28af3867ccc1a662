package oracle

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// MaxStates bounds every automaton built here: Moore's algorithm is quadratic.
// Passing it calls meter.Fail with a *limit.Error.
const MaxStates = 2000

// A Language is a regular language, held so that questions about words of every
// length have exact answers. It is a minimal automaton with a move for each single
// symbol, made by the textbook's products and subset constructions.
type Language struct {
	alphabet []rune
	next     [][]int // by state and index of symbol; state 0 is the start
	accept   []bool
}

// Explore returns the language of the deterministic machine that starts at start.
// step takes the index of a symbol in alphabet.
func Explore[S comparable](alphabet []rune, start S, step func(S, int) S, accepts func(S) bool) Language {
	all := reachable(alphabet, start, step, accepts)
	class, member := all.moore()
	return reachable(alphabet, class[0],
		func(c, symbol int) int { return class[all.next[member[c]][symbol]] },
		func(c int) bool { return all.accept[member[c]] })
}

// reachable numbers states breadth first, and does not minimise.
func reachable[S comparable](alphabet []rune, start S, step func(S, int) S, accepts func(S) bool) Language {
	l, states, number := Language{alphabet: alphabet}, []S{start}, map[S]int{start: 0}
	for i := 0; i < len(states); i++ {
		if len(states) > MaxStates {
			meter.Fail(&limit.Error{Kind: limit.OnStates, Limit: MaxStates})
		}
		row := make([]int, len(alphabet))
		for symbol := range row {
			to := step(states[i], symbol)
			if _, seen := number[to]; !seen {
				number[to], states = len(states), append(states, to)
			}
			row[symbol] = number[to]
		}
		l.next, l.accept = append(l.next, row), append(l.accept, accepts(states[i]))
	}
	return l
}

// moore returns each state's class of equivalent states, and a member of each class.
func (l Language) moore() (class, member []int) {
	class = make([]int, len(l.next))
	for classes := 0; ; classes = len(member) {
		finer := make([]int, len(class))
		member = member[:0]
		for p := range class {
			finer[p] = slices.IndexFunc(member, func(q int) bool {
				return class[p] == class[q] && l.accept[p] == l.accept[q] &&
					slices.EqualFunc(l.next[p], l.next[q], func(x, y int) bool { return class[x] == class[y] })
			})
			if finer[p] < 0 {
				finer[p], member = len(member), append(member, p)
			}
		}
		class = finer
		if len(member) == classes {
			return class, member
		}
	}
}

// LanguageOf returns the words over alphabet that n matches. An assertion has no
// language of its own, and calls meter.Fail.
func LanguageOf(n *syntax.Node, alphabet []rune) Language {
	subs := make([]Language, len(n.Subs))
	for i, sub := range n.Subs {
		subs[i] = LanguageOf(sub, alphabet)
	}
	fold := func(join func(a, b Language) Language) Language {
		l := subs[0]
		for _, sub := range subs[1:] {
			l = join(l, sub)
		}
		return l
	}
	switch n.Kind {
	case syntax.Literal:
		return Word(alphabet, n.Text)
	case syntax.Class:
		return chain(alphabet, 1, func(_ int, c rune) bool { return n.Set.Contains(c) })
	case syntax.Concat, syntax.Group:
		if len(subs) == 0 {
			return Word(alphabet, "")
		}
		return fold(Language.Concat)
	case syntax.Alternate:
		return fold(Language.Union)
	case syntax.Intersect:
		return fold(Language.Intersect)
	case syntax.Complement:
		return subs[0].combine(subs[0], func(in, _ bool) bool { return !in })
	case syntax.Repeat:
		return subs[0].repeat(n.Min, n.Max)
	}
	meter.Fail(fmt.Errorf("the language of an assertion: %w", errors.ErrUnsupported))
	return Language{}
}

// Word returns the language of text alone.
func Word(alphabet []rune, text string) Language {
	word := []rune(text)
	return chain(alphabet, len(word), func(i int, c rune) bool { return word[i] == c })
}

// chain returns the words of one length in which each symbol fits its place.
func chain(alphabet []rune, length int, fits func(i int, c rune) bool) Language {
	return Explore(alphabet, 0, func(read, symbol int) int {
		if read < length && fits(read, alphabet[symbol]) {
			return read + 1
		}
		return length + 1
	}, func(read int) bool { return read == length })
}

func (l Language) combine(m Language, keep func(inL, inM bool) bool) Language {
	return Explore(l.alphabet, [2]int{},
		func(p [2]int, symbol int) [2]int { return [2]int{l.next[p[0]][symbol], m.next[p[1]][symbol]} },
		func(p [2]int) bool { return keep(l.accept[p[0]], m.accept[p[1]]) })
}

// Union returns the words of l or m, which like all operands share an alphabet.
func (l Language) Union(m Language) Language {
	return l.combine(m, func(inL, inM bool) bool { return inL || inM })
}

// Intersect returns the words of both l and m.
func (l Language) Intersect(m Language) Language {
	return l.combine(m, func(inL, inM bool) bool { return inL && inM })
}

// Minus returns the words of l that m lacks.
func (l Language) Minus(m Language) Language {
	return l.combine(m, func(inL, inM bool) bool { return inL && !inM })
}

// A stateSet has a byte for each state, which is 1 for a member.
type stateSet string

// stepAll moves every state of set on a symbol.
func (l Language) stepAll(set stateSet, symbol int) stateSet {
	to := make([]byte, len(l.next))
	for state := range len(set) {
		to[l.next[state][symbol]] |= set[state]
	}
	return stateSet(to)
}

// restart adds the start state to set if it is asked to.
func (l Language) restart(set stateSet, asked bool) stateSet {
	if !asked {
		return set
	}
	return "\x01" + set[1:]
}

func (l Language) noStates() stateSet { return stateSet(strings.Repeat("\x00", len(l.next))) }

func (l Language) anyAccepts(set stateSet) bool {
	return exists(0, len(set)-1, func(state int) bool { return set[state] == 1 && l.accept[state] })
}

// Concat returns each word of l followed by each word of m.
func (l Language) Concat(m Language) Language {
	type state struct {
		first  int
		second stateSet
	}
	enter := func(first int, second stateSet) state { return state{first, m.restart(second, l.accept[first])} }
	return Explore(l.alphabet, enter(0, m.noStates()),
		func(s state, symbol int) state { return enter(l.next[s.first][symbol], m.stepAll(s.second, symbol)) },
		func(s state) bool { return m.anyAccepts(s.second) })
}

// plus returns the concatenations of one or more words of l.
func (l Language) plus() Language {
	return Explore(l.alphabet, l.restart(l.noStates(), true), func(set stateSet, symbol int) stateSet {
		set = l.stepAll(set, symbol)
		return l.restart(set, l.anyAccepts(set))
	}, l.anyAccepts)
}

func (l Language) repeat(lo, hi uint32) Language {
	epsilon := Word(l.alphabet, "")
	result := epsilon
	if hi == term.Unbounded {
		result = l.plus().Union(epsilon)
	} else {
		optional := l.Union(epsilon)
		for range hi - lo {
			result = optional.Concat(result)
		}
	}
	for range lo {
		result = l.Concat(result)
	}
	return result
}

// walk returns the state after word, whose symbols must be in the alphabet.
func (l Language) walk(word string) int {
	state := 0
	for _, c := range word {
		state = l.next[state][slices.Index(l.alphabet, c)]
	}
	return state
}

// Has reports whether word, which must be over the alphabet, is in l.
func (l Language) Has(word string) bool { return l.accept[l.walk(word)] }

// After returns what may follow word: the derivative, by its definition.
func (l Language) After(word string) Language {
	return reachable(l.alphabet, l.walk(word),
		func(state, symbol int) int { return l.next[state][symbol] },
		func(state int) bool { return l.accept[state] })
}

// Derivatives returns how many different derivatives l has.
func (l Language) Derivatives() int { return len(l.next) }

// Prefixes returns for each derivative the first word that gives it, by length
// and then in the order of the alphabet.
func (l Language) Prefixes() []string {
	words := []string{""}
	for state, row := range l.next {
		for symbol, to := range row {
			if to == len(words) {
				words = append(words, words[state]+string(l.alphabet[symbol]))
			}
		}
	}
	return words
}

// Shortest returns the first word of l, if it has one.
func (l Language) Shortest() (word string, ok bool) {
	state := slices.Index(l.accept, true)
	if state < 0 {
		return "", false
	}
	return l.Prefixes()[state], true
}

// Equal reports whether l and m have the same words.
func (l Language) Equal(m Language) bool {
	return slices.Equal(l.accept, m.accept) && slices.EqualFunc(l.next, m.next, slices.Equal)
}

// Differ returns the first word that is in only one of l and m, if there is one.
func (l Language) Differ(m Language) (word string, ok bool) {
	if l.Equal(m) {
		return "", false
	}
	return l.combine(m, func(inL, inM bool) bool { return inL != inM }).Shortest()
}
