using System.Collections;
using System.Numerics;
using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>Matrices that a caller cannot change: kept as their adjoints for the engine, and handed out as copies.</summary>
internal sealed class FrozenMatrices(IReadOnlyList<SplitMatrix> adjoints) : IReadOnlyList<Matrix<Complex>>
{
    public IReadOnlyList<SplitMatrix> Adjoints => adjoints;

    public int Count => adjoints.Count;

    public Matrix<Complex> this[int index] => adjoints[index].Adjoint().ToMatrix();

    public static FrozenMatrices Freeze(string key, IReadOnlyList<Matrix<Complex>> matrices) =>
        matrices as FrozenMatrices ?? new FrozenMatrices([.. Lists.Copy(key, matrices).Select((matrix, i) =>
        {
            Link.CheckFinite(FormattableString.Invariant($"{key}[{i}]"), matrix.Enumerate());
            return SplitMatrix.From(matrix).Adjoint();
        })]);

    public IEnumerator<Matrix<Complex>> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
