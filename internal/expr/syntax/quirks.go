package syntax

// quirks are the yes-or-no entries of a grammar: where it departs from Go's.
type quirks uint64

const (
	// Repeats.
	stackedRepeats    quirks = 1 << iota // a+? is (a+)?, and no repeat is lazy
	possessiveRepeats                    // a++ never gives symbols back
	atomicIterations                     // nor does any one iteration of it
	detachedSuffix                       // a comment may part a repeat from its ? or +
	openMinimum                          // {,n} is {0,n}
	paddedCounts                         // {01} is {1}
	cappedCounts                         // a count above MaxCount is an error
	strictBraces                         // a { that opens no count is an error
	fixedAnchors                         // an anchor cannot be repeated
	fixedLookahead                       // nor can lookahead
	fixedLookbehind                      // nor can lookbehind
	javaRepeats                          // see javarepeat.go

	// Text.
	strictClosers  // a ] or } that closes nothing is an error
	looseParen     // a ) that closes nothing is text
	quoting        // \Q…\E is text
	looseQuoting   // also in a class, and a lone \E is nothing
	comments       // (?#…) is nothing
	spacesAnywhere // \Q\E is nothing; verbose also reaches into a class, a count and (?
	escapedEnds    // a \ hides the end of a comment

	// Anchors.
	dollarBeforeNewline // $ also holds before a newline that ends the text
	wholeCRLF           // ^ and $ do not hold between \r and \n
	noLastLine          // under multiLine, ^ fails after such a newline

	// Groups.
	plainGroups        // (? opens nothing special
	uniqueNames        // two groups cannot have one name
	leadingFlags       // (?i) stands only at the start, and clears nothing
	emptyFlags         // (?-) is allowed
	resetFlags         // (?^) clears flags
	lookbehindBranches // the branches of a lookbehind may differ in length, and no count in it may vary

	// Classes.
	nestedBrackets // classes nest, and take &&
	emptyBrackets  // [] is a class, so ] is not text when first
	posixBrackets  // \ is text in a class, and [.x.] and [=x=] are x
	checkedPosix   // [: is text unless a name follows, and [:alpha:] alone is an error
	strictRanges   // [\d-x] is an error
	looseRanges    // [a-\d] is a, - and \d
	bracedProperty // \pL needs its braces
	forgetsWide    // \D, \W and \S lose their symbols above U+00FF beside some other members
	lowersText     // (?i) lowers the text but not the astral symbols of a class
)

func (p *parser) has(q quirks) bool { return p.quirks&q != 0 }
