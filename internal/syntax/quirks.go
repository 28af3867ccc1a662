package syntax

// quirks are the yes-or-no entries of a Dialect's table: where its grammar
// departs from Go's.
type quirks uint64

// Repeats.
const (
	stackedRepeats quirks = 1 << iota // a+? is (a+)?, and no repeat is lazy
	openMinimum                       // {,n} is {0,n}
	paddedCounts                      // {01} is {1}
	strictBraces                      // a { that opens no count is an error
	plainGroups                       // (? opens nothing special
	looseParen                        // a ) that closes nothing is text
	posixBrackets                     // \ is text in a class, and [.x.] and [=x=] are x
	posixEscapes                      // \ quotes punctuation, and spells no symbol
)

func (p *parser) has(q quirks) bool { return p.dialect.quirks&q != 0 }
