namespace IrsKit;

/// <summary>
/// Every built-in receiver but MRC: v_k = R⁻¹ A ĝ_k with R = A S A + W diag(S) + regularization · A, where S is the covariance of the
/// antenna signal given the estimates. Each quantity is taken as the designer believes it to be.
/// </summary>
/// <param name="Knows">What is not believed ideal.</param>
/// <param name="Interferers">How many of the other cells' UEs count, the strongest first. Null means all.</param>
/// <param name="Regularization">The believed noise power over the true one.</param>
/// <param name="LeavesOutOwn">Whether the UE's own signal is taken out of R.</param>
internal sealed record MmseRule(Awareness Knows, int? Interferers = null, double Regularization = 1, bool LeavesOutOwn = false, bool IsGenie = false)
{
    public static MmseRule Aware { get; } = new(Awareness.All);

    public static MmseRule Ideal { get; } = new(Awareness.EstimationError);

    public bool Has(Awareness part) => (Knows & part) != 0;

    /// <param name="network">The true powers and hardware.</param>
    /// <param name="cell">The BS.</param>
    /// <param name="kept">A UE's true ϑ².</param>
    /// <param name="gain">A UE's tr(C) at this BS.</param>
    public Beliefs BeliefsAt(Network network, int cell, Func<int, double> kept, Func<int, double> gain)
    {
        IEnumerable<int> others = Enumerable.Range(0, network.Users).Except(network.Roster.Served[cell]);
        HashSet<int> ignored = Interferers is int count ? [.. others.OrderByDescending(u => network.DataPowerW[u] * gain(u)).Skip(count)] : [];
        double userEvm = Has(Awareness.UserRf) ? network.UserEvm : 0, stationEvm = Has(Awareness.StationRf) ? network.StationEvm : 0;
        double[] power = [.. network.DataPowerW.Select((p, u) => ignored.Contains(u) ? 0 : (Has(Awareness.Dac) ? network.DacGain[u] : 1) * p * (1 + (userEvm * userEvm)))];
        double[] weight = [.. power.Select((p, u) => Has(Awareness.Aging) ? p * kept(u) : p)];
        double[] a = [.. network.AdcGain[cell].Select(value => Has(Awareness.Adc) ? value : 1)];
        return Has(Awareness.EstimationError)
            ? new Beliefs(weight, power, weight, a, stationEvm)
            : new Beliefs(weight, [.. power.Zip(weight, (p, w) => p - w)], new double[power.Length], a, stationEvm);
    }
}

/// <summary>S = Σ_u (OfEstimate ĝ ĝᴴ + OfCovariance C − OfExplained Ĉ), and the believed hardware of the BS. A designer who knows all has P ϑ², P and P ϑ².</summary>
internal sealed record Beliefs(double[] OfEstimate, double[] OfCovariance, double[] OfExplained, double[] AdcGain, double StationEvm)
{
    /// <summary>The diagonal of W.</summary>
    public double[] Distortion { get; } = Array.ConvertAll(AdcGain, a => Station.DistortionOf(a, StationEvm));
}
