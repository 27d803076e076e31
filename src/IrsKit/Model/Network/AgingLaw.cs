namespace IrsKit;

/// <summary>
/// How a channel correlates with itself some instants later:
/// the J0 of equation (3), or a law of your own, such as a first-order autoregression:
/// <c>network with { AgingLaw = new("ar1", (doppler, lag) => Math.Pow(Jakes.Correlation(doppler, 1), lag)) }</c>.
/// </summary>
public sealed class AgingLaw
{
    private readonly Func<double, int, double> _correlation;

    /// <summary>A law of your own. It is code, so a network that has one cannot be saved.</summary>
    /// <param name="name">For messages.</param>
    /// <param name="correlation">
    /// From −1 to 1, given a UE's f_d T_s and a lag of 1 or more. It is called from several threads at once.
    /// </param>
    public AgingLaw(string name, Func<double, int, double> correlation)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(correlation);
        (Name, _correlation) = (name, correlation);
    }

    /// <summary>J0(2π f_d T_s · lag), as in the paper.</summary>
    public static AgingLaw Jakes { get; } = new("jakes", (doppler, lag) => IrsKit.Jakes.Correlation(doppler, lag));

    /// <summary>The name in messages.</summary>
    public string Name { get; }

    /// <summary>
    /// The correlation of a channel with itself <paramref name="lag"/> instants earlier or later.
    /// It is 1 for a lag of 0.
    /// </summary>
    /// <exception cref="ArgumentException">The law's function gave no correlation.</exception>
    public double Correlation(double normalizedDoppler, int lag)
    {
        double value = lag == 0 ? 1 : _correlation(normalizedDoppler, Math.Abs(lag));
        if (!(Math.Abs(value) <= 1))
            throw Guard.Bad($"Aging law {Name} gives {value} for f_d T_s = {normalizedDoppler} and lag {Math.Abs(lag)}, but a correlation is from −1 to 1.");
        return value;
    }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>
    /// For a law that fits equation (3), which relates two instants only, but no process over more of them.
    /// </summary>
    internal ArgumentException NoProcess() => Guard.Bad(
        $"No channel can have the correlations of aging law {Name} between all pairs of instants: their matrix is not positive semidefinite.");
}
