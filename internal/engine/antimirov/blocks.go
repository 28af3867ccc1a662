package antimirov

import "slices"

// A splitter groups classes into the blocks that some labels do not tell apart.
// Its work follows the labels' exceptions, not the size of the alphabet.
type splitter struct {
	blockOf []int32 // by class
	moved   []int32 // the classes that are not in block 0
	blocks  []block
}

// A block is the classes of its parent that are exceptions to one more label.
// Block 0 has those that are an exception to none.
type block struct {
	parent    int32
	label     Label
	movedTo   int32 // its part in the latest label to meet it
	successor successor
}

// reset makes the whole alphabet one block.
func (s *splitter) reset() {
	for _, class := range s.moved {
		s.blockOf[class] = 0
	}
	s.moved, s.blocks = s.moved[:0], append(s.blocks[:0], block{successor: noSuccessor})
}

// split moves the exceptions to a label into blocks of their own.
func (s *splitter) split(l Label, exceptions []int32) {
	firstNew := int32(len(s.blocks))
	for _, class := range exceptions {
		old := s.blockOf[class]
		if old == 0 {
			s.moved = append(s.moved, class)
		}
		if s.blocks[old].movedTo < firstNew {
			s.blocks[old].movedTo = int32(len(s.blocks))
			s.blocks = append(s.blocks, block{parent: old, label: l, successor: noSuccessor})
		}
		s.blockOf[class] = s.blocks[old].movedTo
	}
}

// lists returns the classes of each non-empty block, in rising order.
func (s *splitter) lists() [][]int32 {
	lists := make([][]int32, len(s.blocks))
	sizes, classes := make([]int, len(s.blocks)), make([]int32, len(s.blockOf))
	for _, b := range s.blockOf {
		sizes[b]++
	}
	for b, size := range sizes {
		lists[b], classes = classes[:0:size], classes[size:]
	}
	for class, b := range s.blockOf {
		lists[b] = append(lists[b], int32(class))
	}
	return slices.DeleteFunc(lists, func(list []int32) bool { return len(list) == 0 })
}
