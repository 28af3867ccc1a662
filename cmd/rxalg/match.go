package main

import "github.com/spf13/cobra"

func init() { commands = append(commands, matchCommand) }

func matchCommand() *cobra.Command {
	a := newAsker(&cobra.Command{
		Use: "match A TEXT", GroupID: groupWords,
		Short:   "Tell whether a text matches",
		Example: `  rxalg match 'ab*' abb`,
	}, 1).withGroups()
	a.prepare = func(rest []string) error {
		if len(rest) != 1 {
			return usageError(a.Command, "match needs one text")
		}
		a.question.Text = &rest[0]
		return nil
	}
	return a.Command
}

// withGroups adds --groups.
func (a *asker) withGroups() *asker {
	a.Flags().BoolVar(&a.question.Groups, "groups", false, "report capture groups")
	return a
}
