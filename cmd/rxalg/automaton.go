package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
)

func init() { commands = append(commands, toDFACommand, minimizeCommand) }

func toDFACommand() *cobra.Command {
	return newAutomatonAsker(&cobra.Command{
		Use: "todfa A", GroupID: groupConstruct,
		Short:   "Print the DFA of derivatives, each state with its expression",
		Example: `  rxalg todfa --syntax math --alphabet abc 'ab*'`,
	}).withTo().withSteps().withGroups().Command
}

func minimizeCommand() *cobra.Command {
	return newAutomatonAsker(&cobra.Command{
		Use: "minimize A", GroupID: groupConstruct,
		Short:   "Print the minimal DFA; equal languages print the same",
		Example: `  rxalg minimize --syntax math '(a+b)*abb'`,
	}).withSteps().Command
}

func newAutomatonAsker(cmd *cobra.Command) *asker {
	a := newAsker(cmd, 1)
	cmd.Flags().StringVar(&a.question.Format, "format", "", "write the automaton as `FORMAT`: table, json or dot")
	cmd.PreRun = func(*cobra.Command, []string) {
		if extension := strings.TrimPrefix(filepath.Ext(a.output), "."); a.question.Format == "" && extension != "txt" {
			a.question.Format = extension
		}
	}
	return a
}
