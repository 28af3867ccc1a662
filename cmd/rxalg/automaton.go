package main

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/cmd/internal/query"
	"github.com/rxalg/rxalg/dfa/dfafile"
)

func init() {
	commands["todfa"] = toDFACommand
	commands["tonfa"] = toNFACommand
	commands["minimize"] = minimizeCommand
}

const (
	extensionsHelp = `-o takes the format from the extension: .txt .json .dot .gv .svg .mmd .tex .jff
.att .syms .mata. svg needs Graphviz.`
	formatsHelp = `In the table, -> marks the start and * an accepting state. The count of states
includes the dead state, which the formats other than table and json leave out
unless --show-dead is given.
` + extensionsHelp
)

func toDFACommand() *cobra.Command {
	a := newAutomatonAsker(&cobra.Command{
		Use: "todfa A", GroupID: groupConstruct,
		Short: "Print the DFA of derivatives, each state with its expression",
		Long: `Print the DFA whose states are the derivatives of a pattern. It need not be
minimal. For an automaton given with -f, print it as a DFA under its own names,
by the subset construction if it is nondeterministic; --steps shows that.

` + formatsHelp,
		Example: `  rxalg todfa --syntax math --alphabet abc 'ab*'
  rxalg todfa --syntax math --derivatives --format mermaid '(a+b)*ab'
  rxalg todfa -o ab.jff 'ab*' && rxalg todfa -f ab.jff`,
	})
	a.Flags().BoolVar(&a.question.Derivatives, "derivatives", false, "label the states of a picture with their expressions")
	return a.withTo().withSteps().withGroups().Command
}

func toNFACommand() *cobra.Command {
	a := newAutomatonAsker(&cobra.Command{
		Use: "tonfa A", GroupID: groupConstruct,
		Short: "Print an NFA: of partial derivatives, Thompson's or Glushkov's",
		Long: `Print the NFA whose states are the partial derivatives of a pattern, or another
by --construction. For an automaton given with -f, print it as it is, which
converts it from one format to another, or draws it.

In the table, -> marks a start and * an accepting state.
` + extensionsHelp,
		Example: `  rxalg tonfa --syntax math '(a+b)*abb'
  rxalg tonfa --construction thompson --format dot '(a|b)*abb'
  rxalg tonfa --construction glushkov -o ab.jff '(a|b)*' && rxalg tonfa --reduce -f ab.jff`,
	})
	q, flags := &a.question, a.Flags()
	flags.StringVar(&q.Construction, "construction", "", "build the NFA by `METHOD`: "+strings.Join(query.Constructions(), ", "))
	completeWith(a.Command, "construction", query.Constructions()...)
	flags.BoolVar(&q.Reduce, "reduce", false, "remove ε-moves, then merge states and prune moves by simulation")
	flags.BoolVar(&q.Derivatives, "derivatives", false, "label the states of a picture with their expressions")
	flags.Lookup("show-dead").Hidden = true // an NFA is always written whole
	return a.withTo().Command
}

func minimizeCommand() *cobra.Command {
	return newAutomatonAsker(&cobra.Command{
		Use: "minimize A", GroupID: groupConstruct,
		Short: "Print the minimal DFA; equal languages print the same",
		Long: `Print the minimal DFA, numbered so that equal languages over one alphabet print
the same. For an automaton given with -f, notes say which states were merged.

` + formatsHelp,
		Example: `  rxalg minimize --syntax math '(a+b)*abb'
  rxalg minimize -o number.tex '\d+(\.\d+)?'
  rxalg todfa --format json 'a*a*' | rxalg minimize -f -`,
	}).withSteps().Command
}

func newAutomatonAsker(cmd *cobra.Command) *asker { return newAsker(cmd, 1).withAutomatonOutput() }

// withAutomatonOutput adds the flags that say how an automaton is written.
func (a *asker) withAutomatonOutput() *asker {
	cmd, q, flags := a.Command, &a.question, a.Flags()
	var formats []string
	for _, format := range dfafile.Formats() {
		formats = append(formats, string(format))
	}
	flags.StringVar(&q.Format, "format", "", "write the automaton as `FORMAT`: "+strings.Join(formats, ", "))
	completeWith(cmd, "format", formats...)
	flags.BoolVar(&q.ShowDead, "show-dead", false, "keep the dead state in a picture")
	q.MaxDrawn = dfafile.DefaultMaxDrawn
	flags.Var((*positiveInt)(&q.MaxDrawn), "max-drawn", "draw no picture of more than `N` states")
	a.prepare = func(rest []string) error {
		if len(rest) > 0 {
			return usageError(cmd, fmt.Sprintf("%s takes one pattern, and %q is a second; quote a pattern that has spaces", cmd.Name(), rest[0]))
		}
		q.Graphviz, q.TextOnly = "dot", !a.json
		return a.inferFormat()
	}
	return a
}

// inferFormat takes the format from the name of the output file, unless that file
// is to hold more than an automaton.
func (a *asker) inferFormat() error {
	q := &a.question
	if q.Format != "" || a.json || filepath.Ext(a.output) == "" {
		return nil
	}
	format, known := dfafile.FormatOfFile(a.output)
	switch {
	case q.Steps && known && format != dfafile.Table && format != dfafile.TikZ:
		return fmt.Errorf("the steps are text, and would spoil a file of %s; write them to a .txt or .tex file", format)
	case q.Steps:
		return nil
	case !known:
		return fmt.Errorf("the extension %q names no format: give --format, or end the name in .txt, .json, .dot, .svg, .mmd, .tex, .jff, .att or .mata",
			filepath.Ext(a.output))
	}
	q.Format = string(format)
	return nil
}
