package query

// SMTOptions are the fields that only the smt ops read.
type SMTOptions struct{}
