using System.Runtime.CompilerServices;

namespace IrsKit.Engine;

/// <summary>The polynomial through the nodes on both sides of a point and the nearest others.</summary>
internal sealed class Stencil
{
    /// <summary>
    /// About how far the poles usually lie from the nodes, in the coordinates of <see cref="InstantInterpolator"/>.
    /// </summary>
    private const double PoleDistance = 2;

    private readonly double[] _x, _weights;
    private readonly int[] _order;
    private readonly double _at;

    /// <summary>
    /// The point lies between <paramref name="x"/>[gap] and the next node. There are at least four nodes, in rising order.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Stencil(double[] x, int gap, double at, int mostNodes)
    {
        (_x, _at, _order) = (x, at, new int[Math.Min(mostNodes, x.Length)]);
        (_order[0], _order[1]) = (gap, gap + 1);
        for (int i = 2, first = gap, last = gap + 1; i < _order.Length; i++)
            _order[i] = first > 0 && (last == x.Length - 1 || at - x[first - 1] < x[last + 1] - at) ? --first : ++last;
        _weights = new double[_order.Length];
        for (int i = 0; i < _order.Length; i++)
        {
            double above = 1, below = 1;
            foreach (int other in _order)
            {
                if (other != _order[i])
                    (above, below) = (above * (at - x[other]), below * (x[_order[i]] - x[other]));
            }

            _weights[i] = above / below;
        }
    }

    /// <summary>The polynomial's value, by Lagrange's weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Value(double[] y)
    {
        double value = 0;
        for (int i = 0; i < _order.Length; i++)
            value += _weights[i] * y[_order[i]];
        return value;
    }

    /// <summary>The least value at its nodes.</summary>
    public double Least(double[] y) => _order.Min(node => y[node]);

    /// <summary>
    /// An estimate of its error: the next term of Newton's series, as each of the last two foretells it.
    /// Two are used because one can vanish by chance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Error(double[] y)
    {
        Span<double> differences = stackalloc double[_order.Length];
        double product = 1, foretold = 0, foretoldEarlier = 0;
        for (int i = 0; i < _order.Length; i++)
        {
            differences[i] = y[_order[i]];
            for (int j = i - 1; j >= 0; j--)
                differences[j] = (differences[j + 1] - differences[j]) / (_x[_order[i]] - _x[_order[j]]);
            double term = differences[0] * product, distance = _at - _x[_order[i]];
            double growth = Math.Max(1, Math.Abs(distance) / PoleDistance);
            product *= distance;
            (foretoldEarlier, foretold) = (foretold * growth, Math.Abs(term) * growth);
        }

        return Math.Max(foretold, foretoldEarlier / 1.5);
    }
}
