package main

import "github.com/spf13/cobra"

func init() { commands["derive"] = deriveCommand }

func deriveCommand() *cobra.Command {
	return newAsker(&cobra.Command{
		Use: "derive A WORD", GroupID: groupConstruct,
		Short: "Print the derivative by each symbol of a word in turn",
		Long: `Print the derivative of a pattern by each symbol of a word in turn, and whether
the last one is nullable, which is whether the word matches. For an automaton,
print the states that the word goes through. The exit code is 0 either way.

--steps shows how each derivative is taken, and the similarity rules that tidy it.`,
		Example: `  rxalg derive --syntax math 'ab*' abb
  rxalg derive --syntax math --steps '(a+ab+b)*' ab
  rxalg derive --steps -o derive.tex '\d{2,3}x' 12x`,
	}, 1).withWord(true).withTo().withSteps().withGroups().Command
}
