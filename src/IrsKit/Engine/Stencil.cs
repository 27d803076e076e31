using System.Runtime.CompilerServices;

namespace IrsKit.Engine;

/// <summary>The polynomial through the nodes on both sides of a point and the nearest others, in Newton's form.</summary>
internal sealed class Stencil
{
    public const int MostNodes = 9;

    /// <summary>About how far the poles lie from the real axis in the coordinates of <see cref="InstantInterpolator"/>.</summary>
    private const double PoleDistance = 2;

    private readonly double[] _x;
    private readonly int[] _order;
    private readonly double _at;

    /// <summary>The point lies between <paramref name="x"/>[gap] and the next node. There are at least four nodes, in rising order.</summary>
    public Stencil(double[] x, int gap, double at)
    {
        (_x, _at, _order) = (x, at, new int[Math.Min(MostNodes, x.Length)]);
        (_order[0], _order[1]) = (gap, gap + 1);
        for (int i = 2, first = gap, last = gap + 1; i < _order.Length; i++)
            _order[i] = first > 0 && (last == x.Length - 1 || at - x[first - 1] < x[last + 1] - at) ? --first : ++last;
    }

    /// <summary>
    /// The polynomial's value, and an estimate of its error: the next term of Newton's series, as each of the last two foretells it.
    /// Two are used because one can vanish by chance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Error) Interpolate(double[] y)
    {
        Span<double> differences = stackalloc double[_order.Length];
        double value = 0, product = 1, foretold = 0, foretoldEarlier = 0;
        for (int i = 0; i < _order.Length; i++)
        {
            differences[i] = y[_order[i]];
            for (int j = i - 1; j >= 0; j--)
                differences[j] = (differences[j + 1] - differences[j]) / (_x[_order[i]] - _x[_order[j]]);
            double term = differences[0] * product, distance = _at - _x[_order[i]], growth = Math.Max(1, Math.Abs(distance) / PoleDistance);
            (value, product) = (value + term, product * distance);
            (foretoldEarlier, foretold) = (foretold * growth, Math.Abs(term) * growth);
        }

        return (value, Math.Max(foretold, foretoldEarlier / 1.5));
    }
}
