package census

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// balanced returns the matrix scaled so that x becomes all ones. Solving for a
// correction to x keeps its small entries as accurate as its large ones.
func (b *block) balanced() *mat.Dense {
	n := len(b.x)
	b.meter.Work(n * n * n)
	a := mat.NewDense(n, n, nil)
	for i := range n {
		for _, e := range b.row(i) {
			a.Set(i, int(e.to), float64(e.weight)*b.x[e.to]/b.x[i])
		}
	}
	return a
}

// correct multiplies x by y, unless a solver has failed to keep y finite.
func (b *block) correct() {
	floats.Mul(b.y, b.x)
	if sum := floats.Sum(b.y); sum > 0 && !math.IsInf(sum, 1) {
		b.normalise()
	}
}

// takeEigenvector sets x to the eigenvector of the greatest eigenvalue.
func (b *block) takeEigenvector() {
	var eigen mat.Eigen
	if !eigen.Factorize(b.balanced(), mat.EigenRight) {
		return
	}
	values, top := eigen.Values(nil), 0
	for i, value := range values {
		if real(value) > real(values[top]) {
			top = i
		}
	}
	var vectors mat.CDense
	eigen.VectorsTo(&vectors)
	for i := range b.y {
		b.y[i] = cmplx.Abs(vectors.At(i, top))
	}
	b.correct()
}

// iterateInverse solves (σI − A)y = x for σ just above the upper bound, which is
// Noda's iteration. It converges even where the next eigenvalue is very close.
func (b *block) iterateInverse() {
	a, n := b.balanced(), len(b.x)
	ones := mat.NewVecDense(n, nil)
	for i := range n {
		a.Set(i, i, a.At(i, i)-b.high*(1+tolerance/8))
		ones.SetVec(i, 1)
	}
	// The matrix is meant to be nearly singular, and correct checks the outcome.
	_ = mat.NewVecDense(n, b.y).SolveVec(a, ones)
	for i, y := range b.y {
		b.y[i] = math.Abs(y)
	}
	b.correct()
}
