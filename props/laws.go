package props

import "slices"

// Laws returns the results of the paper as laws about rxalg, in the paper's order,
// and then laws about what rxalg adds: NFAs, operations and the matches of engines.
// Each is decided by the slow semantics and by rxalg, which must both agree with
// it. Where the paper's statement is false, the law is the corrected one.
//
// s bounds what is drawn for a law's variables. The law itself may use any operator.
func (s Space) Laws() []Law { return s.judge(nil).laws() }

func (j judge) laws() []Law {
	return slices.Concat(
		j.languageLaws(), j.nullableLaws(), j.derivativeLaws(), j.classLaws(),
		j.regularLaws(), j.expressionLaws(), j.automatonLaws(), j.similarityLaws(),
		j.anchorLaws(), j.tagLaws(), j.submatchLaws(), j.nfaLaws(), j.operationLaws(), j.matchLaws(),
	)
}

// An Implementation is a regex engine to hold to the laws.
type Implementation interface {
	// Compile returns a function that reports whether t matches the whole of a
	// word. Tree.Pattern writes t for most engines. An error fails the law.
	Compile(t Tree) (matches func(word string) bool, err error)
}

// LawsFor returns those of the Laws that need only a matcher and the operators of
// s, as laws about impl, which is never given any other operator. Each tree that a
// law mentions must match as the slow semantics says, on short words and on words
// that take every move of its minimal DFA. A nil impl stands for rxalg.
func (s Space) LawsFor(impl Implementation) []Law {
	j := s.judge(impl)
	return slices.DeleteFunc(j.laws(), func(l Law) bool { return l.needs == 0 || l.needs&^always&^j.Operators != 0 })
}

// always stands for the leaves in a law's needs, since every Space has them.
const always Operators = 1 << 31
