package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
)

// withSteps adds --steps, and --latex, which implies it.
func (a *asker) withSteps() *asker {
	a.Flags().BoolVar(&a.question.Steps, "steps", false, "show the working")
	a.Flags().BoolVar(&a.question.LaTeX, "latex", false, "show the working as a LaTeX document, as --steps does with -o FILE.tex")
	run := a.RunE
	a.RunE = func(cmd *cobra.Command, args []string) error {
		q := &a.question
		q.Steps = q.Steps || q.LaTeX
		if q.Steps && !cmd.Flags().Changed("latex") && strings.EqualFold(filepath.Ext(a.output), ".tex") {
			q.LaTeX = true
		}
		return run(cmd, args)
	}
	return a
}

// withWord takes a word after the operand.
func (a *asker) withWord(required bool) *asker {
	a.prepare = func(rest []string) error {
		switch {
		case len(rest) > 1:
			return usageError(a.Command, a.Name()+" takes one word; quote one that has spaces")
		case len(rest) == 1:
			a.question.Text = &rest[0]
		case required:
			return usageError(a.Command, a.Name()+" needs a word; write '' for the empty one")
		}
		return nil
	}
	return a
}
