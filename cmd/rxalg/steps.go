package main

// withSteps adds --steps.
func (a *asker) withSteps() *asker {
	a.Flags().BoolVar(&a.question.Steps, "steps", false, "show the working")
	return a
}
