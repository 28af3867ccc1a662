package main

import "github.com/spf13/cobra"

func init() {
	commands["toregex"] = toRegexCommand
	commands["simplify"] = simplifyCommand
	commands["equations"] = equationsCommand
}

func (a *asker) withAnchored() *asker {
	a.Flags().BoolVar(&a.question.Anchored, "anchored", false, "give the result anchors, so that a search finds it in just the texts that it matches whole")
	return a
}

func toRegexCommand() *cobra.Command {
	return newAsker(&cobra.Command{
		Use: "toregex A", GroupID: groupConstruct,
		Short: "Print an expression for the minimal DFA; equal languages print the same",
		Long: `Print a short expression for the language of a pattern or an automaton, found by
solving its minimal DFA's equations. It depends on the language alone, so equal
languages print the same.

The expression has no &, ~( ), anchor or lookaround, and by default Go's regexp
reads it. No engine backtracks exponentially on it. It stands for whole texts, even
with --search: use it with a full match, or add --anchored to use it in a search.

--steps shows each substitution and each use of Arden's rule. For a file it solves
the automaton, equations or grammar as they are written.

Where the minimal DFA is out of reach, use simplify.`,
		Example: `  rxalg toregex 'b|aa*b'
  rxalg toregex '[a-z]+&~(if|in)'
  rxalg toregex --anchored --to python '\d{4}&~(0+)'
  rxalg toregex --syntax math --steps '(a+bb*a)*'`,
	}, 1).withTo().withAnchored().withSteps().Command
}

func simplifyCommand() *cobra.Command {
	a := newAsker(&cobra.Command{
		Use: "simplify A", GroupID: groupConstruct,
		Short: "Print the shortest equal pattern found, never longer than A",
		Long: `Print the shortest pattern found that matches the same texts as A. It is proved
equal before it is printed, and in A's own syntax it is never longer than A.

By default only what matches is kept. Capture groups are lost, which earns a
note, and so is the choice among several matches that lazy repeats and the order
of alternatives make. For a pattern that is used to search, add --search: the
result then keeps the anchors that it needs. --spans, --groups and --all keep
what the engine reports as well, as equiv compares it.

The result lets an engine backtrack exponentially only if A does, and a note then
says so. An NFA is solved by its own equations, so no DFA is needed.`,
		Example: `  rxalg simplify '[0-9][0-9]*(?:\.[0-9]{1,}){0,1}'
  rxalg simplify --search '^(?:https://|http://).*'
  rxalg simplify --syntax math '(a*b*)*(a+b)'`,
	}, 1).withTo().withAnchored()
	a.Flags().BoolVar(&a.question.Spans, "spans", false, "keep the first match (implies --search)")
	a.Flags().BoolVar(&a.question.Groups, "groups", false, "keep the match and the groups")
	a.Flags().BoolVar(&a.question.All, "all", false, "keep that for every match in turn (implies --search)")
	return a.Command
}

func equationsCommand() *cobra.Command {
	return newAsker(&cobra.Command{
		Use: "equations A", GroupID: groupConstruct,
		Short: "Print the characteristic equations",
		Long: `Print the characteristic equations: for each state, its language in terms of the
languages of the states that it leads to. The start comes first. A pattern gives
those of its minimal DFA, and a DFA or NFA its own, under its states' names.

-f reads them back, and toregex --steps solves them.`,
		Example: `  rxalg equations --syntax math --alphabet abc '(a+bb*a)*'
  rxalg equations '\d+(\.\d+)?'`,
	}, 1).withTo().Command
}
