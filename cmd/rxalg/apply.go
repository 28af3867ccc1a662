package main

import (
	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/dfa/dfafile"
)

func init() { commands["apply"] = applyCommand }

func applyCommand() *cobra.Command {
	a := newAsker(&cobra.Command{
		Use: "apply OP A [B]", GroupID: groupConstruct,
		Short: "Print the union, complement, reversal, prefixes or another function of languages",
		Long: `Print an expression for what an operation makes of patterns or automata.

  union, intersect, minus A B   the words of either, of both, or of A alone
  complement A                  the other words over the alphabet
  concat A B                    a word of A, and then one of B
  star A                        any number of words of A
  reverse A                     the words of A, read backwards
  prefixes A                    their beginnings: what can still become a match
  suffixes A                    their endings
  left-quotient A B             the words of A, less a beginning that is in B
  right-quotient A B            the words of A, less an ending that is in B

The expression has no & or ~( ). It stands for whole texts: use it with a full
match, or add --anchored to use it in a search.

With --format or -o the result is an automaton: the minimal DFA, or an NFA where
that would be much larger.
` + extensionsHelp,
		Example: `  rxalg apply prefixes '\d{4}-\d\d'
  rxalg apply minus --to js --anchored '[a-z]+' 'if|in'
  rxalg apply reverse --syntax math --format table '(a+b)*abb'`,
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return nil, cobra.ShellCompDirectiveNoFileComp
			}
			return query.Operations(), cobra.ShellCompDirectiveNoFileComp
		},
	}, 2).withTo().withAnchored().withAutomatonOutput()
	q, run, prepare := &a.question, a.RunE, a.prepare
	a.operands.leading = 1
	a.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if len(args) > 0 {
			q.Operation, args = args[0], args[1:]
		}
		a.operands.wanted, err = query.Arity(q.Operation)
		if err != nil {
			return a.refuse(usageError(cmd, err.Error()))
		}
		return run(cmd, args)
	}
	a.prepare = func(rest []string) error {
		if len(rest) > 0 {
			return tooManyArguments(a.Command, rest)
		}
		err := prepare(nil)
		if q.Format == "" && a.output != "" && !a.json {
			q.Format = string(dfafile.Table)
		}
		return err
	}
	return a.Command
}
