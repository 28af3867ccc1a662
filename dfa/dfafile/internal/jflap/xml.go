package jflap

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/rxalg/rxalg/algebra/limit"
	"github.com/rxalg/rxalg/dfa/dfafile/internal/reading"
	"github.com/rxalg/rxalg/dfa/internal/stored"
	"github.com/rxalg/rxalg/internal/base/meter"
)

// An element is a node of XML. Names are in lower case. A nil element is an empty one.
type element struct {
	name       string
	line       int
	attributes []xml.Attr
	text       []byte
	children   []*element
}

// parseXML returns the root. encoding/xml expands no entity that a file declares,
// so nothing is fetched and nothing grows.
func parseXML(r *reading.Reader) *element {
	const elementSize = 160
	decoder := xml.NewDecoder(strings.NewReader(r.Text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	open := []*element{{}}
	for {
		token, err := decoder.Token()
		line, _ := decoder.InputPos()
		if errors.Is(err, io.EOF) {
			break
		}
		if fault, ok := errors.AsType[*xml.SyntaxError](err); ok {
			r.Fail(fault.Line, "the XML is broken: %s", stored.Shortened(fault.Msg, 100))
		} else if err != nil {
			r.Fail(line, "%v", err)
		}
		r.Meter.Work(16)
		switch parent := open[len(open)-1]; token := token.(type) {
		case xml.StartElement:
			if len(open) > limit.Nesting {
				meter.Fail(&limit.Error{Kind: limit.OnNesting, Limit: limit.Nesting})
			}
			r.Meter.Charge(elementSize * (1 + len(token.Attr)))
			e := &element{name: strings.ToLower(token.Name.Local), line: line, attributes: token.Attr}
			parent.children, open = append(parent.children, e), append(open, e)
		case xml.EndElement:
			open = open[:len(open)-1]
		case xml.CharData:
			if len(parent.children) == 0 {
				parent.text = append(parent.text, token...)
			}
		}
	}
	roots := open[0].children
	if len(roots) == 0 {
		r.Fail(0, "the XML has no element")
	}
	if len(roots) > 1 {
		r.Fail(roots[1].line, "there is more XML after the automaton")
	}
	return roots[0]
}

func (e *element) attribute(name string) string {
	if e != nil {
		for _, a := range e.attributes {
			if strings.EqualFold(a.Name.Local, name) {
				return a.Value
			}
		}
	}
	return ""
}

// all returns the children with that name.
func (e *element) all(name string) (found []*element) {
	if e != nil {
		for _, c := range e.children {
			if c.name == name {
				found = append(found, c)
			}
		}
	}
	return found
}

// child returns the first child with that name, or nil.
func (e *element) child(name string) *element {
	if found := e.all(name); found != nil {
		return found[0]
	}
	return nil
}

// find returns the first element, from e down, of which wanted holds, or nil.
func (e *element) find(wanted func(*element) bool) *element {
	if wanted(e) {
		return e
	}
	for _, c := range e.children {
		if found := c.find(wanted); found != nil {
			return found
		}
	}
	return nil
}

// content is the text within e, without what an editor adds in indenting it.
func (e *element) content() string {
	if e == nil {
		return ""
	}
	text := string(e.text)
	if trimmed := strings.Trim(text, " \t\r\n"); len(text) > 1 && strings.Contains(strings.Replace(text, trimmed, "", 1), "\n") {
		return trimmed
	}
	return text
}

func (e *element) word() string { return strings.TrimSpace(e.content()) }
