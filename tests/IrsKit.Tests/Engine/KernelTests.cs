using System.Numerics;
using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Tests;

[Trait("Category", "Kernels")]
public class KernelTests
{
    private static Matrix<Complex> Random(int rows, int columns) => Matrix<Complex>.Build.Random(rows, columns, rows + (7 * columns));

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(5, 3, 17)]
    [InlineData(18, 261, 33)]
    [InlineData(133, 150, 135)]
    public void ProductsEqualMathNets(int rows, int depth, int columns)
    {
        Matrix<Complex> a = Random(rows, depth), b = Random(depth, columns);
        Cases.Close(a * b, SplitMatrix.From(a).Times(SplitMatrix.From(b)).ToMatrix(), 1e-14);
        Cases.Close(a * b, SplitMatrix.From(a).Adjoint().AdjointTimes(SplitMatrix.From(b)).ToMatrix(), 1e-14);
        Cases.Close(b.ConjugateTranspose() * b, SplitMatrix.From(b).Gram().ToMatrix(), 1e-14);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(37)]
    public void SolvesEqualMathNets(int size)
    {
        Matrix<Complex> root = Random(size, 2 * size), r = root * root.ConjugateTranspose(), b = Random(size, 19);
        SplitMatrix u = Factor.Cholesky(SplitMatrix.From(r)), x = SplitMatrix.From(b);
        Factor.SolveAdjoint(u, x);
        Factor.Solve(u, x);
        Cases.Close(r.LU().Solve(b), x.ToMatrix(), 1e-12);
    }

    [Fact]
    public void ALargeBandedProductSkipsOnlyZeros()
    {
        Matrix<Complex> a = Random(3, 141).Stack(Random(141, 141).UpperTriangle()), b = Random(144, 64);
        var product = new SplitMatrix(141, 64);
        Gemm.Multiply(SplitMatrix.From(a), SplitMatrix.From(b), product, new GemmForm { Adjoint = true, Band = 3 });
        Cases.Close(a.ConjugateTranspose() * b, product.ToMatrix(), 1e-14);
    }

    [Fact]
    public void SingularMatricesAreFactored()
    {
        Matrix<Complex> root = Random(50, 35);
        root.ClearRow(3);
        SplitMatrix r = SplitMatrix.From(root).Adjoint().Gram(), low = Factor.LowRank(HermitianMatrix.FromUpper(r.Rows, (m, n) => r[m, n]));
        Assert.Equal(35, low.Rows);
        Cases.Close(r.ToMatrix(), low.Gram().ToMatrix(), 1e-12);
        Cases.Close(r.ToMatrix(), Factor.Cholesky(r, 1e-13).Gram().ToMatrix(), 1e-12);
    }

    [Fact]
    public void RoundingNoiseOnTheDiagonalDoesNotStopAFactor()
    {
        Matrix<Complex> r = Matrix<Complex>.Build.DenseOfArray(new Complex[,] { { 1, 1e-9, 0 }, { 1e-9, 1e-20, 0 }, { 0, 0, -1e-17 } });
        Cases.Close(r, Factor.Root(HermitianMatrix.FromUpper(r.RowCount, r.At)).Gram().ToMatrix(), 1e-12);
    }

    [Fact]
    public void ReleasedMemoryComesBackZeroedAndItsOldOwnerFails()
    {
        SplitMatrix old = SplitMatrix.From(Random(71, 43));
        SplitMatrix.Release(old, old);
        Assert.Throws<IndexOutOfRangeException>(() => old[0, 0]);
        SplitMatrix first = new(71, 43), second = new(71, 43);
        Assert.Equal(0, first.ToMatrix().FrobeniusNorm());
        first[1, 1] = 1;
        Assert.Equal(0, second.ToMatrix().FrobeniusNorm());
    }

    [Fact]
    public void VectorDrawsEqualScalarOnesAndAreGaussian()
    {
        var draws = new SplitMatrix(5000, 16);
        BoxMuller.Fill(draws, [.. Enumerable.Range(0, 16).Select(column => new RandomStream(column))], phasorRows: 2);
        var scalar = new RandomStream(11);
        for (int row = 0; row < draws.Rows; row++)
            Assert.InRange(((row < 2 ? scalar.Phasor() : scalar.Gaussian()) - draws[row, 11]).Magnitude, 0, 1e-13);

        Matrix<Complex> all = draws.ToMatrix();
        Cases.Close(Matrix<Complex>.Build.DenseIdentity(16), all.ConjugateTranspose() * all / 5000, 0.07);
        Assert.Equal(2, all.Enumerate().Average(z => Math.Pow(z.Magnitude, 4)), 0.06);
        Assert.Equal(0, all.Enumerate().Average(z => (z * z).Real), 0.015);
    }
}
