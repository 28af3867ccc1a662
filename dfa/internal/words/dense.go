package words

import "math"

// iterateInverse solves (σI − A)y = x for σ just above the upper bound, which is
// Noda's iteration. It converges even where the next eigenvalue is very close.
//
// The matrix is scaled so that x becomes all ones: solving for a correction to x
// keeps its small entries as accurate as its large ones.
func (b *block) iterateInverse() {
	n := len(b.x)
	b.meter.Work(n * n * n)
	a := make([]float64, n*n)
	for i := range n {
		for _, e := range b.row(i) {
			a[i*n+int(e.to)] = -float64(e.weight) * b.x[e.to] / b.x[i]
		}
		a[i*n+i] += b.high * (1 + tolerance/8)
		b.y[i] = 1
	}
	solveDominant(a, b.y)
	sum := 0.0
	for i, y := range b.y {
		b.y[i] = math.Abs(y) * b.x[i]
		sum += b.y[i]
	}
	// The matrix is meant to be nearly singular, so y may not be finite.
	if sum > 0 && !math.IsInf(sum, 1) {
		b.normalise()
	}
}

// solveDominant replaces y with the solution of a·z = y, and spoils a. The diagonal
// of a dominates its rows, so Gaussian elimination needs no pivoting. gonum's
// solver would link LAPACK into every program that imports dfa.
func solveDominant(a, y []float64) {
	n := len(y)
	for k := range n {
		pivot := a[k*n:][:n]
		for i := k + 1; i < n; i++ {
			row := a[i*n:][:n]
			if row[k] == 0 {
				continue
			}
			factor := row[k] / pivot[k]
			for j := k + 1; j < n; j++ {
				row[j] -= float64(factor * pivot[j])
			}
			y[i] -= float64(factor * y[k])
		}
	}
	for i := n - 1; i >= 0; i-- {
		for j := i + 1; j < n; j++ {
			y[i] -= float64(a[i*n+j] * y[j])
		}
		y[i] /= a[i*n+i]
	}
}
