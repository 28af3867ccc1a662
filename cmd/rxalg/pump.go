package main

import "github.com/spf13/cobra"

func init() { commands["pump"] = pumpCommand }

func pumpCommand() *cobra.Command {
	return newAsker(&cobra.Command{
		Use: "pump A [WORD]", GroupID: groupConstruct,
		Short: "Print the pumping lengths of a pattern, or pump a word",
		Long: `Print the pumping length that the minimal DFA gives, and the minimum pumping
length with a word that shows that no smaller one works.

With a word, split it into x, y and z so that it matches however often y is
repeated, with xy as short as can be. If it has no such split, say why the
pumping lemma does not apply, and exit with 1.`,
		Example: `  rxalg pump --syntax math '1*01*01*'
  rxalg pump '(ab)*c' ababc`,
	}, 1).withWord(false).Command
}
