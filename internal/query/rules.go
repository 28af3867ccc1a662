package query

// RuleOptions are the fields that only the rules ops read.
type RuleOptions struct{}
