// Package props tests claims about regular expressions on generated cases.
//
// A [Space] says which cases: an alphabet, the operators and the sizes. It gives
// gopter generators, with shrinkers, for words, expressions, DFAs, NFAs and pairs
// of equal expressions. A generated expression is a [Tree], which stays as it was
// written, so that no simplification stands between a claim and its test.
//
// A [Law] is a named property. [Space.Laws] has the theorems of Ola Wingbrant's
// "Regular languages, derivatives and finite automata", checked against rxalg;
// [Space.LawsFor] checks them against an [Implementation] of your own;
// [Space.Conjecture] reads a law such as "(r+s)* = r*+s*"; and [ForAll] makes one
// of a function.
//
// Laws are judged by a slow, obvious semantics that shares no code with rxalg's
// constructors, derivatives or automata. It decides each case exactly, for words
// of every length. So a counterexample is a proof, while a pass is evidence about
// the cases tried.
//
// Every value here is immutable, and may be shared between goroutines.
package props
