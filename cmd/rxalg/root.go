package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/rxalg/rxalg/cmd/internal/buildinfo"
)

// The groups of commands in help.
const (
	groupDecide    = "decide"
	groupConstruct = "construct"
	groupWords     = "words"
	groupMany      = "many"
)

// commands holds a maker for each command by its name, added by the file that
// defines it.
var commands = map[string]func() *cobra.Command{}

// version is set by the linker in a release archive.
var version string

// newRoot returns the command line for args. If they start with a command's name
// it makes that one alone, since the flags of all would be much of a short run.
func newRoot(args ...string) *cobra.Command {
	root := &cobra.Command{
		Use:   "rxalg",
		Short: "Compare regular expressions, build their DFAs, and turn automata back into expressions",
		Long: `rxalg answers questions about regular expressions exactly.

A pattern stands for the whole texts that it matches; with --search, for the
texts that contain a match. Put -- before a pattern that starts with -.

Exit codes: 0 yes or done, 1 no, 2 bad input, 3 a limit was reached.`,
		Example: `  rxalg equiv '(a|b)*' '(a*b*)*'
  rxalg minimize --syntax math '(a+b)*abb'
  rxalg toregex '[a-c]+&~(.*b.*)'`,
		Version:       buildinfo.Version(version),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.AddGroup(
		&cobra.Group{ID: groupDecide, Title: "Decide:"},
		&cobra.Group{ID: groupConstruct, Title: "Construct:"},
		&cobra.Group{ID: groupWords, Title: "Texts and words:"},
		&cobra.Group{ID: groupMany, Title: "Many questions:"},
	)
	if len(args) > 0 && commands[args[0]] != nil {
		root.AddCommand(commands[args[0]]())
	} else {
		for _, command := range commands {
			root.AddCommand(command())
		}
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if _, badValue := errors.AsType[*pflag.InvalidValueError](err); badValue {
			return err
		}
		return fmt.Errorf("%w\nPut -- before a pattern that starts with -, or see '%s --help'", err, cmd.CommandPath())
	})
	return root
}

// completeWith offers fixed values for a flag in shell completion.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that is missing or has completion already.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}
