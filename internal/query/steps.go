package query

// StepOptions say how the working is shown.
type StepOptions struct{}
