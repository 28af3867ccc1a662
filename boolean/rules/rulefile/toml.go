package rulefile

import (
	"errors"
	"fmt"

	"github.com/pelletier/go-toml/v2/unstable"
)

// isTOML reports whether text is well formed.
func isTOML(text string) bool {
	var p unstable.Parser
	p.Reset([]byte(text))
	for p.NextExpression() {
	}
	return p.Error() == nil
}

type tomlParser struct {
	*document
	*cursor
}

// parseTOML uses the library's parser, since its decoder keeps no places.
func (d *document) parseTOML(text string) error {
	var parser unstable.Parser
	parser.Reset([]byte(text))
	p, table := tomlParser{d, newCursor(text)}, place{}
	for parser.NextExpression() {
		if e := parser.Expression(); e.Kind == unstable.KeyValue {
			p.value(e, table)
		} else {
			table = p.underKey(place{}, e)
		}
	}
	fault, placed := errors.AsType[*unstable.ParserError](parser.Error())
	if !placed {
		return parser.Error()
	}
	// The highlight is a slice of the data.
	at := newCursor(text).ruleAt(cap(parser.Data())-cap(fault.Highlight), "")
	return fmt.Errorf("line %d, column %d: %w", at.Line, at.Column, fault)
}

func (p tomlParser) underKey(at place, keyed *unstable.Node) place {
	for parts := keyed.Key(); parts.Next(); {
		at = p.under(at, string(parts.Node().Data))
	}
	return at
}

func (p tomlParser) value(n *unstable.Node, at place) {
	switch n.Kind {
	case unstable.KeyValue:
		p.ruleAt(int(n.Raw.Offset), "") // for a value that has no place of its own
		p.value(n.Value(), p.underKey(at, n))
	case unstable.Array, unstable.InlineTable:
		if n.Kind == unstable.Array {
			at = at.item()
		}
		for children := n.Children(); children.Next(); {
			p.value(children.Node(), at)
		}
	default:
		rule := p.ruleAt(int(n.Raw.Offset), string(n.Data))
		if n.Kind != unstable.String {
			rule.Err = errNoString
		}
		p.add(leaf{Rule: rule, place: at})
	}
}
