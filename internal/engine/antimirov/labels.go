package antimirov

import (
	"slices"

	"github.com/rxalg/rxalg/internal/base/intern"
	"github.com/rxalg/rxalg/internal/base/meter"
	"github.com/rxalg/rxalg/internal/expr/term"
)

// A Label names a set of classes. Labels are numbered from 0.
type Label uint32

type labelInfo struct {
	classes []int32 // in rising order
	mask    uint64  // a bit for each of them among the first 64
	// A label is wide if it has most classes. Its exceptions are then the classes
	// that it lacks, and otherwise those that it has.
	wide       bool
	exceptions []int32

	// While a state is expanded: the last target of its edges with this label, and
	// whether the block at hand is an exception to it.
	lastTarget intern.Optional
	excepted   bool
}

// ClassesOf returns the classes of l in rising order.
func (a *Automaton) ClassesOf(l Label) []int32 { return a.labels[l].classes }

func (a *Automaton) labelOfSet(set term.ID) Label {
	info := a.info(set)
	if info.label.None() {
		a.classBuffer = a.Classes.AppendWithin(a.classBuffer[:0], a.Table.Symbols(set))
		info.label = intern.Some(uint32(a.labelOf(a.classBuffer)))
	}
	return Label(info.label.Number())
}

// labelOf returns the label of classes listed in rising order.
func (a *Automaton) labelOf(classes []int32) Label {
	a.meter.Work(len(classes))
	number, added := a.classLists.Intern(a.meter, classes)
	if !added {
		return Label(number)
	}
	classes = a.classLists.At(number)
	info := labelInfo{classes: classes, exceptions: classes, wide: 2*len(classes) > a.Classes.Len()}
	for _, class := range classes {
		info.mask |= 1 << class
	}
	if info.wide {
		info.exceptions = meter.Make[int32](a.meter, a.Classes.Len()-len(classes))[:0]
		for class := range int32(a.Classes.Len()) {
			if len(classes) > 0 && classes[0] == class {
				classes = classes[1:]
			} else {
				info.exceptions = append(info.exceptions, class)
			}
		}
	}
	a.labels = meter.Append(a.meter, a.labels, info)
	return Label(number)
}

// has reports whether the label has a class.
func (l *labelInfo) has(class int32) bool {
	_, found := slices.BinarySearch(l.exceptions, class)
	return found != l.wide
}
