using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Complex;

namespace IrsKit.Kernels;

/// <summary>
/// A complex matrix stored by rows, each row as its real parts followed by its imaginary parts.
/// Rows are padded with zeros to a multiple of 4 and columns to a multiple of 16, so that kernels have no edge cases.
/// </summary>
internal sealed class SplitMatrix
{
    public const int RowTile = 4;
    public const int ColumnTile = 16;
    private const int CacheLine = 8;

    private readonly int _start;
    private double[] _data;

    public unsafe SplitMatrix(int rows, int columns)
    {
        Rows = rows;
        Columns = columns;
        Width = RoundUp(columns, ColumnTile);
        // The extra line keeps a column from falling into a few cache sets.
        Stride = (2 * Width) + CacheLine;
        _data = ArrayCache.Take(checked((RoundUp(rows, RowTile) * Stride) + CacheLine));
        // Best effort: if the collector moves the array, only the alignment is lost.
        _start = (int)((0 - (nuint)Unsafe.AsPointer(ref _data[0])) % 64 / sizeof(double));
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The padded column count, and the distance from a real part to its imaginary part.</summary>
    public int Width { get; }

    /// <summary>The distance between rows, in doubles.</summary>
    public int Stride { get; }

    /// <summary>Whether it belongs to an <see cref="Arena"/>, which takes it back by itself.</summary>
    public bool IsLent { get; init; }

    /// <summary>All rows with their padding. Two matrices of one shape line up element by element.</summary>
    public Span<double> Data => _data.AsSpan(_start, Rows * Stride);

    public Complex this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int at = _start + (row * Stride) + column;
            return new Complex(_data[at], _data[at + Width]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            int at = _start + (row * Stride) + column;
            _data[at] = value.Real;
            _data[at + Width] = value.Imaginary;
        }
    }

    public static int RoundUp(int value, int multiple) => (value + multiple - 1) / multiple * multiple;

    public static SplitMatrix From(Matrix<Complex> matrix)
    {
        var copy = new SplitMatrix(matrix.RowCount, matrix.ColumnCount);
        for (int column = 0; column < copy.Columns; column++)
        {
            for (int row = 0; row < copy.Rows; row++)
                copy[row, column] = matrix.At(row, column);
        }

        return copy;
    }

    /// <summary>Hands the memory on to later matrices. It is never required, and any later use of these throws.</summary>
    public static void Release(params ReadOnlySpan<SplitMatrix?> matrices)
    {
        foreach (SplitMatrix? matrix in matrices)
        {
            if (matrix is { IsLent: false })
                ArrayCache.Put(Interlocked.Exchange(ref matrix._data, []));
        }
    }

    public ref double GetPinnableReference() => ref _data[_start];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Re(int row) => _data.AsSpan(_start + (row * Stride), Columns);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Im(int row) => _data.AsSpan(_start + (row * Stride) + Width, Columns);

    /// <summary>One row with its padding: real parts, then imaginary parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Row(int row) => _data.AsSpan(_start + (row * Stride), 2 * Width);

    public Matrix<Complex> ToMatrix()
    {
        var values = new Complex[Rows * Columns];
        for (int column = 0; column < Columns; column++)
        {
            for (int row = 0; row < Rows; row++)
                values[(column * Rows) + row] = this[row, column];
        }

        return new DenseMatrix(Rows, Columns, values);
    }

    public SplitMatrix Clone() => Resized(Rows);

    /// <summary>A copy with rows cut off or zero rows added.</summary>
    public SplitMatrix Resized(int rows)
    {
        SplitMatrix copy = rows > Rows ? Arena.Zeros(rows, Columns) : Arena.Any(rows, Columns);
        Data[..(Math.Min(rows, Rows) * Stride)].CopyTo(copy.Data);
        return copy;
    }

    /// <summary>The conjugate transpose.</summary>
    public SplitMatrix Adjoint() => this.CopyAdjointTo(Arena.Any(Columns, Rows), 0);

    /// <summary>Makes the matrix Hermitian from its upper triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MirrorUpper()
    {
        for (int row = 0; row < Rows; row++)
        {
            Span<double> re = Re(row), im = Im(row);
            for (int column = 0, at = _start + row; column < row; column++, at += Stride)
            {
                re[column] = _data[at];
                im[column] = -_data[at + Width];
            }

            im[row] = 0;
        }
    }

    /// <summary>The real parts of the diagonal.</summary>
    public double[] Diagonal()
    {
        var diagonal = new double[Rows];
        for (int i = 0; i < Rows; i++)
            diagonal[i] = this[i, i].Real;
        return diagonal;
    }

    public void ClearColumnsFrom(int first)
    {
        for (int row = 0; row < Rows && first < Columns; row++)
        {
            Re(row)[first..].Clear();
            Im(row)[first..].Clear();
        }
    }

    /// <summary>Adds scale · other, which has the same shape.</summary>
    public void Add(double scale, SplitMatrix other) => Spans.Add(Data, scale, other.Data);

    /// <summary>Overwrites this with Σ weight_i · part_i. The parts have its shape.</summary>
    public void SetSum(ReadOnlySpan<double> weights, SplitMatrix[] parts)
    {
        Data.Clear();
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] != 0)
                Add(weights[i], parts[i]);
        }
    }

    /// <summary>Multiplies by diag(scales) from the left.</summary>
    public void ScaleRows(ReadOnlySpan<double> scales)
    {
        for (int row = 0; row < Rows; row++)
            Spans.Scale(Row(row), scales[row]);
    }

    /// <summary>Multiplies by diag(scales) from the right.</summary>
    public void ScaleColumns(ReadOnlySpan<double> scales)
    {
        for (int row = 0; row < Rows; row++)
        {
            Spans.Multiply(Re(row), scales);
            Spans.Multiply(Im(row), scales);
        }
    }
}
