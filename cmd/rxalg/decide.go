package main

import "github.com/spf13/cobra"

func init() {
	commands["equiv"] = equivCommand
	commands["subset"] = subsetCommand
	commands["overlap"] = overlapCommand
	commands["empty"] = emptyCommand
	commands["compare"] = compareCommand
}

func equivCommand() *cobra.Command {
	a := newAsker(&cobra.Command{
		Use: "equiv A B", GroupID: groupDecide,
		Short: "Tell whether two patterns match the same texts, or give the same matches",
		Long: `Tell whether two patterns match the same texts. If they do not, print a
shortest text that only one of them matches, and exit with 1.

A program sees more than yes or no: in|int and int|in match the same texts, but
a search for them finds different matches. --spans, --groups and --all compare
what the engine of each syntax returns, on every text.`,
		Example: `  rxalg equiv '(a|b)*' '(a*b*)*'
  rxalg equiv --syntax math '(a+b)(a+b)' 'aa+ab+ba+bb'
  rxalg equiv --search '\d+' '\d'
  rxalg equiv --search --groups --syntax python '<(.*?)>' '<(.*)>'
  rxalg equiv --all --syntax-a js --syntax-b re2 'a*' 'a*'`,
	}, 2)
	a.Flags().BoolVar(&a.question.Spans, "spans", false, "require the same first match (implies --search)")
	a.Flags().BoolVar(&a.question.Groups, "groups", false, "require the same match and the same groups")
	a.Flags().BoolVar(&a.question.All, "all", false, "require that of every match in turn (implies --search)")
	return a.Command
}

func subsetCommand() *cobra.Command {
	return newAsker(&cobra.Command{
		Use: "subset A B", GroupID: groupDecide,
		Short: "Tell whether B matches every text that A does",
		Long: `Tell whether B matches every text that A does. If it does not, print a
shortest text that only A matches, and exit with 1.`,
		Example: `  rxalg subset '\d{4}-\d\d' '[\d-]+'`,
	}, 2).Command
}

func overlapCommand() *cobra.Command {
	return newAsker(&cobra.Command{
		Use: "overlap A B", GroupID: groupDecide,
		Short: "Tell whether some text matches both patterns",
		Long: `Tell whether some text matches both patterns, and print a shortest one.
If there is none, exit with 1.`,
		Example: `  rxalg overlap '/users/[^/]+' '/\w+/new'`,
	}, 2).Command
}

func emptyCommand() *cobra.Command {
	return newAsker(&cobra.Command{
		Use: "empty A", GroupID: groupDecide,
		Short: "Tell whether a pattern matches no text at all",
		Long: `Tell whether a pattern matches no text at all. If it matches one, print a
shortest one, and exit with 1.`,
		Example: `  rxalg empty 'a\bb'`,
	}, 1).Command
}

func compareCommand() *cobra.Command {
	return newAsker(&cobra.Command{
		Use: "compare A B", GroupID: groupDecide,
		Short: "Tell how two patterns relate, with a text from each region",
		Long: `Tell whether A is equal to B, a subset or a superset of it, disjoint from it,
or overlapping. Print a shortest text that only A matches, one that only B
matches, and one that both do, where there are such.`,
		Example: `  rxalg compare '[a-z]+' '[a-f0-9]{2,}'`,
	}, 2).Command
}
