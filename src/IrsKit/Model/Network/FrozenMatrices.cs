using System.Collections;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace IrsKit;

/// <summary>Matrices that a caller cannot change: they are copied on the way in, and again on the way out.</summary>
/// <typeparam name="T">The form in which they are kept.</typeparam>
internal abstract class Frozen<T>(IReadOnlyList<T> stored, Func<T, Matrix<Complex>> copy) : IReadOnlyList<Matrix<Complex>>
{
    /// <summary>Not to be changed.</summary>
    public IReadOnlyList<T> Stored => stored;

    public int Count => stored.Count;

    public Matrix<Complex> this[int index] => copy(stored[index]);

    public IEnumerator<Matrix<Complex>> GetEnumerator() => stored.Select(copy).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Dense matrices, such as the X from all surfaces to one BS.</summary>
internal sealed class FrozenMatrices(
    IReadOnlyList<Matrix<Complex>> dense) : Frozen<Matrix<Complex>>(dense, matrix => matrix.Clone())
{
    public static FrozenMatrices Freeze(string key, IReadOnlyList<Matrix<Complex>> matrices) =>
        matrices as FrozenMatrices ?? new([.. Lists.Copy(key, matrices).Select((matrix, i) =>
        {
            Guard.Finite(Invariant($"{key}[{i}]"), matrix.Enumerate());
            return Matrix<Complex>.Build.DenseOfMatrix(matrix);
        })]);
}

/// <summary>Covariance matrices, such as those of the noise at the surfaces.</summary>
internal sealed class FrozenCovariances(
    IReadOnlyList<HermitianMatrix> rows) : Frozen<HermitianMatrix>(rows, matrix => matrix.ToMatrix())
{
    public static FrozenCovariances Freeze(string key, IReadOnlyList<Matrix<Complex>> matrices) =>
        matrices as FrozenCovariances ?? new([.. Lists.Copy(key, matrices).Select((matrix, i) =>
        {
            Guard.That(matrix.RowCount == matrix.ColumnCount && matrix.RowCount > 0,
                $"{key}[{i}] is {matrix.RowCount} × {matrix.ColumnCount}, but a covariance must be square and not empty.");
            return Semidefinite.Checked(Invariant($"{key}[{i}]"), matrix);
        })]);
}
