package main

import "github.com/spf13/cobra"

func init() { commands = append(commands, toRegexCommand) }

func toRegexCommand() *cobra.Command {
	return newAsker(&cobra.Command{
		Use: "toregex A", GroupID: groupConstruct,
		Short:   "Print an expression for the minimal DFA; equal languages print the same",
		Example: `  rxalg toregex 'b|aa*b'`,
	}, 1).withTo().withSteps().Command
}
