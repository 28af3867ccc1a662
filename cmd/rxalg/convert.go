package main

import "github.com/spf13/cobra"

func init() { commands["convert"] = convertCommand }

func convertCommand() *cobra.Command {
	a := newAsker(&cobra.Command{
		Use: "convert A --to SYNTAX", GroupID: groupConstruct,
		Short: "Print the same pattern for another engine",
		Long: `Print A for another engine. Its groups, names, anchors, order and lazy repeats
stay, and only what that engine lacks or reads differently is respelled.

The result is proved against A as a search, on every text. Without a note it
gives the same match and groups. Otherwise a note says that it keeps only the
match, or only which texts have one, with the cause and a text that shows it.
--json has this as "keeps": groups, spans or texts.

Two differences are tolerated, each with a note, and neither under --exact: on
symbols that the engines' versions of Unicode class differently, and on those
above U+FFFF for JavaScript without the flag u. If the texts are known to be
plain, as with --alphabet '[ -~]', most patterns come back unchanged.

--split turns lookaheads, & and ~( ) into several short patterns, which must
or must not be found. A glob is for whole paths, so its result has anchors.`,
		Example: `  rxalg convert --syntax pcre --to js '(?i)^(?P<key>\w+)\h*=\h*(.*)$'
  rxalg convert --syntax pcre --to re2 '(?<=#)\d+'
  rxalg convert --syntax js --to re2 --split '^(?=.*\d)(?=.*[A-Z]).{8,}$'
  rxalg convert --syntax glob --to python 'src/**/*.{c,h}'`,
	}, 1).withTo().withAnchored()
	flags := a.Flags()
	flags.Lookup("to").Usage = "write the pattern in `SYNTAX`"
	flags.Lookup("search").Usage = "take a glob for a part of a text; any other pattern is taken so anyway"
	flags.BoolVar(&a.question.Exact, "exact", false, "tolerate no difference, however long the result")
	flags.BoolVar(&a.question.Split, "split", false, "print several patterns that must or must not be found")
	return a.Command
}
