// Package algebra builds, parses and prints regular expressions with union,
// concatenation, star, intersection, complement, counted repetition and
// assertions, over sets of Unicode symbols.
//
// An [Expr] denotes the set of whole texts that it matches. An assertion has no
// width, and holds or fails at a position of the whole text wherever it stands.
//
// Expressions are made by a [Store], whose constructors normalise by expanded
// similarity (Definition 31 of Wingbrant's "Regular languages, derivatives and
// finite automata") and intern the result. Two expressions of one Store are
// similar exactly when they are ==. Similar expressions are equal as languages;
// package boolean decides the converse.
//
// # Ownership and goroutines
//
// A Store only grows, and is freed with the last Expr that it made. Its
// constructors, and the functions that say they add to it, need it to
// themselves. Everything else only reads it, and may run on many goroutines at
// once: the methods of Expr, decisions, and building DFAs and matchers.
//
// Expressions of different Stores may be mixed freely: each keeps its own
// language, and a constructor copies a foreign operand in, less any words that
// its alphabet cannot spell. They are never ==, however alike.
package algebra
