package query

// WordOptions are the fields that only the words ops read.
type WordOptions struct{}
