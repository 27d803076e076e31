using System.Globalization;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>Checks of input. Every message names the key, the value and what is allowed.</summary>
internal static class Guard
{
    public static ArgumentException Bad(FormattableString message) => new(message.ToString(CultureInfo.InvariantCulture));

    public static void That(bool holds, FormattableString message)
    {
        if (!holds)
            throw Bad(message);
    }

    /// <summary>Both ends are allowed; NaN is not.</summary>
    public static void InRange(string key, double value, double least, double most, string hint = "")
    {
        if (!(value >= least && value <= most))
            throw Bad($"{key} is {value}, but must be from {least} to {most}.{(hint.Length == 0 ? "" : " ")}{hint}");
    }

    public static void Index(string name, int index, int count)
    {
        if (index < 0 || index >= count)
            throw Bad($"{name} is {index}, but must be from 0 to {count - 1}: arguments count from 0.");
    }

    public static void Count(string key, int count, int expected, string what)
    {
        if (count != expected)
            throw Bad($"{key} has {count} {(count == 1 ? "entry" : "entries")}, but needs {expected}: one per {what}.");
    }

    public static void Finite(string key, IEnumerable<Complex> values)
    {
        foreach (Complex value in values)
        {
            if (!(Math.Abs(value.Real) <= 1e100 && Math.Abs(value.Imaginary) <= 1e100))
                throw Bad($"{key} holds {(Math.Abs(value.Real) <= 1e100 ? value.Imaginary : value.Real)}, but every entry must be a finite number below 1e100.");
        }
    }

    /// <summary>A user's matrix must be there, have this shape and be finite.</summary>
    public static void Shape(string key, Matrix<Complex>? matrix, int rows, int columns, string meaning)
    {
        if (matrix is null)
            throw Bad($"{key} is null, but must be {rows} × {columns}: {meaning}.");
        if (matrix.RowCount != rows || matrix.ColumnCount != columns)
            throw Bad($"{key} is {matrix.RowCount} × {matrix.ColumnCount}, but must be {rows} × {columns}: {meaning}.");
        Finite(key, matrix.AsColumnMajorArray() ?? matrix.Enumerate());
    }

    /// <summary>Refuses an error vector magnitude that can only be a percentage.</summary>
    public static void Evm(string key, double value)
    {
        if (value is >= 1 and <= 100)
            throw Bad($"{key} is {value}, but must be a fraction from 0 to below 1, not a percentage: for {value}% write {value / 100}.");
        That(value is >= 0 and < 1, $"{key} is {value}, but must be a fraction from 0 to below 1.");
    }
}
