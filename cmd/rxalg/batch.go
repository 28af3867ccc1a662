package main

import (
	"io"
	"runtime"

	"github.com/rxalg/rxalg/internal/base/heap"

	"github.com/spf13/cobra"

	"github.com/rxalg/rxalg/cmd/internal/batch"
)

// longBatch is the number of answers after which a ballast is likely to pay.
const longBatch = 16

func init() { commands["batch"] = batchCommand }

func batchCommand() *cobra.Command {
	options := batch.Options{Jobs: runtime.GOMAXPROCS(0)}
	cmd := &cobra.Command{
		Use: "batch", GroupID: groupMany,
		Short: "Answer many questions, given as JSON Lines",
		Long: `Read one JSON question a line from stdin, and write one JSON answer a line, in
order and each as soon as it can. A question has an "op", which is the name of
a command, and operands "a" and "b". Its "id" is echoed.

A bad line gets an error for its answer, and the rest go on. Limits apply to
each question. The flags on patterns hold for lines that do not say otherwise.`,
		Example: `  echo '{"id":1,"op":"equiv","a":"a*","b":"a+"}' | rxalg batch`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return usageError(cmd, "batch reads its questions from stdin: rxalg batch < FILE")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, _ []string) error {
			tuneCollector(options.Limits)
			stderr := cmd.ErrOrStderr()
			if isTerminal(cmd.OutOrStdout()) {
				stderr = io.Discard // the answers are the progress
			}
			progress := showProgress(stderr, "answers")
			defer progress.stop()
			options.Answered = func() {
				if progress.count.Add(1) == longBatch {
					heap.AddBallast(options.Limits.Budget.Memory)
				}
			}
			return batch.Run(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), options)
		},
	}
	cmd.Flags().VarP((*positiveInt)(&options.Jobs), "jobs", "j", "answer `N` questions at a time")
	addPatternFlags(cmd, &options.Defaults)
	addEncodingFlag(cmd, &options.Defaults)
	addLimitFlags(cmd, &options.Limits)
	return cmd
}
