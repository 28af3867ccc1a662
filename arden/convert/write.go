package convert

import (
	"errors"
	"unicode/utf8"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/algebra/symbols"
	"github.com/rxalg/rxalg/arden/convert/internal/rewrite"
	"github.com/rxalg/rxalg/arden/internal/backtrack"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/printer"
	"github.com/rxalg/rxalg/internal/expr/syntax"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// written returns root as a text that is no trap, not yet proved.
func (c *conversion) written(root *syntax.Node, r *rewrite.Rewriter, byCodeUnit bool) *candidate {
	if c.to.Engine == syntax.POSIXEngine {
		root = rewrite.Greedy(root)
	}
	if c.source.Dialect.Engine == syntax.JavaEngine && c.to.Engine != syntax.PythonEngine && rewrite.Find(c.root, isJavaBoundary) != nil {
		root = rewrite.ByPlanes(root, []symbols.Set{category(syntax.Java, "L"), category(syntax.Java, "Nd"), category(syntax.Java, "Mn")})
	}
	root, groups := rewrite.Numbered(r.Counted(root), c.to.Engine == syntax.PCREEngine)
	tree := c.treeWith(root)
	tree.Groups, tree.Units = c.namesFor(groups), byCodeUnit
	return c.readBack(meter.Must(printer.Tree(tree, c.to, c.printing())), r, groups...)
}

func isJavaBoundary(n *syntax.Node) bool {
	return n.Form == syntax.WordBoundary || n.Form == syntax.NotWordBoundary
}

func (c *conversion) parseResult(text string) *syntax.Tree {
	if utf8.RuneCountInString(text) > c.budget.Length {
		meter.Fail(&limit.Error{Kind: limit.OnLength, Limit: int64(c.budget.Length)})
	}
	tree, err := syntax.Parse(c.meter(), text, c.to, term.ASCIIWord)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		err = &printer.UnsupportedError{Dialect: c.to.Name, Operator: "this pattern: " + fault.Cause}
	}
	meter.Must(tree, err).Searched = true
	return tree
}

func (c *conversion) readBack(text string, r *rewrite.Rewriter, groups ...int) *candidate {
	tree, mending := c.fittedToEngine(text)
	if risk := backtrack.Find(c.meter(), tree.Root).Risk; risk >= backtrack.Counted && risk > c.risk {
		meter.Fail(meter.Refusal("each equal pattern that was found for " + c.to.Name + " can backtrack exponentially"))
	}
	return &candidate{tree: tree, rewriter: r, groups: groups, mending: []string{mending}}
}
