using System.Numerics;

namespace IrsKit.Symbols;

/// <summary>Sums over sent symbols x and combiner outputs r, which are all that the measurement sees.</summary>
/// <param name="Symbols">Their number.</param>
/// <param name="Sent">Σ |x|².</param>
/// <param name="Cross">Σ r x*.</param>
/// <param name="Received">Σ |r|².</param>
/// <param name="Errors">Wrong decisions.</param>
internal readonly record struct Tally(double Symbols, double Sent, Complex Cross, double Received, double Errors)
{
    /// <summary>
    /// The use-and-then-forget SINR of equation (16): fit r = c x with one c for all trials, and divide the power of the fit by the
    /// power of the rest. The rest is a difference, so it is not trusted below the rounding of the whole.
    /// </summary>
    public double Sinr
    {
        get
        {
            double wanted = Cross.Power() / Sent;
            return wanted > 0 ? wanted / Math.Max(Received - wanted, 1e-15 * wanted) : 0;
        }
    }

    public static Tally operator +(Tally a, Tally b) =>
        new(a.Symbols + b.Symbols, a.Sent + b.Sent, a.Cross + b.Cross, a.Received + b.Received, a.Errors + b.Errors);

    public static Tally operator -(Tally a, Tally b) =>
        new(a.Symbols - b.Symbols, a.Sent - b.Sent, a.Cross - b.Cross, a.Received - b.Received, a.Errors - b.Errors);
}
