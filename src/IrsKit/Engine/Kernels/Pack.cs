using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IrsKit.Kernels;

/// <summary>A register of complex numbers, so that element-wise formulas on split matrices read as they do on paper.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Pack(Vector<double> re, Vector<double> im)
{
    public readonly Vector<double> Re = re, Im = im;

    /// <summary>The squared magnitudes.</summary>
    public Vector<double> Power
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (Re * Re) + (Im * Im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pack Of(Complex value) => new(new Vector<double>(value.Real), new Vector<double>(value.Imaginary));

    /// <summary>Real factors, one per column, padded with zeros as a row of a split matrix is.</summary>
    public static Vector<double>[] Padded(ReadOnlySpan<double> values)
    {
        var padded = new Vector<double>[SplitMatrix.RoundUp(values.Length, SplitMatrix.ColumnTile) / Vector<double>.Count];
        values.CopyTo(MemoryMarshal.Cast<Vector<double>, double>(padded.AsSpan()));
        return padded;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pack operator +(Pack a, Pack b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pack operator *(Pack a, Pack b) => new((a.Re * b.Re) - (a.Im * b.Im), (a.Re * b.Im) + (a.Im * b.Re));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pack operator *(Vector<double> a, Pack b) => new(a * b.Re, a * b.Im);

    /// <summary>This times the conjugate of the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pack TimesConjugate(Pack b) => new((Re * b.Re) + (Im * b.Im), (Im * b.Re) - (Re * b.Im));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Complex Sum() => new(Vector.Sum(Re), Vector.Sum(Im));
}

/// <summary>One row of a split matrix, with its padding, as packs. Whatever is written must leave the padding zero.</summary>
internal readonly ref struct PackRow
{
    private readonly Span<Vector<double>> _values;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public PackRow(SplitMatrix matrix, int row)
    {
        _values = MemoryMarshal.Cast<double, Vector<double>>(matrix.Row(row));
        Count = _values.Length / 2;
    }

    public int Count { get; }

    public Pack this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_values[index], _values[Count + index]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            _values[index] = value.Re;
            _values[Count + index] = value.Im;
        }
    }
}
