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
