namespace IrsKit;

/// <summary>
/// What the designer of an MMSE receiver puts into <see cref="Proposition1"/>.
/// Every built-in receiver but MRC is such a rule.
/// </summary>
/// <param name="Knows">What is not taken to be ideal.</param>
/// <param name="Interferers">How many of the other cells' UEs count, the strongest first. Null means all.</param>
/// <param name="Regularization">The assumed noise power over the true one.</param>
/// <param name="LeavesOutOwn">Whether the UE's own signal is taken out of R.</param>
/// <param name="IsGenie">Whether the UE's true channel stands beside R⁻¹, in place of its estimate.</param>
internal sealed record MmseRule(
    Awareness Knows, int? Interferers = null, double Regularization = 1, bool LeavesOutOwn = false, bool IsGenie = false)
{
    public static MmseRule Aware { get; } = new(Awareness.All);

    public static MmseRule Ideal { get; } = new(Awareness.EstimationError);

    public bool Has(Awareness part) => (Knows & part) != 0;

    /// <param name="network">The powers and the hardware.</param>
    /// <param name="cell">The BS.</param>
    /// <param name="kept">A UE's ϑ².</param>
    /// <param name="gain">A UE's tr(C) at this BS.</param>
    public MmseWeights WeightsAt(Network network, int cell, Func<int, double> kept, Func<int, double> gain)
    {
        IEnumerable<int> others = Enumerable.Range(0, network.Users).Except(network.Roster.Served[cell]);
        HashSet<int> ignored = Interferers is int count
            ? [.. others.OrderByDescending(u => network.DataPowerW[u] * gain(u)).Skip(count)]
            : [];
        double Radiated(int u) => Hardware.Radiated(
            alpha: Has(Awareness.Dac) ? network.DacGain[u] : 1,
            power: network.DataPowerW[u],
            evm: Has(Awareness.UserRf) ? network.UserEvmOf(u) : 0);
        double StationEvm(int m) => Has(Awareness.StationRf) ? network.StationEvmOf(cell, m) : 0;

        double[] power = [.. Lists.Of(network.Users, u => ignored.Contains(u) ? 0 : Radiated(u))];
        double[] keptPower = [.. power.Select((p, u) => Has(Awareness.Aging) ? p * kept(u) : p)];
        double[] a = [.. network.AdcGain[cell].Select(value => Has(Awareness.Adc) ? value : 1)];
        double[] w = [.. a.Select((value, m) => Hardware.Distortion(value, StationEvm(m)))];
        double surfaceNoise = Knows == Awareness.None ? 0 : 1;

        // A designer who ignores estimation errors takes Ĉ for C.
        double[] agedPower = [.. power.Zip(keptPower, (all, left) => all - left)];
        return Has(Awareness.EstimationError)
            ? new MmseWeights(keptPower, power, keptPower, surfaceNoise, a, w)
            : new MmseWeights(keptPower, agedPower, new double[power.Length], surfaceNoise, a, w);
    }
}

/// <summary>
/// The antenna signal S = Σ_u (OfEstimate ĝ ĝᴴ + OfCovariance C − OfExplained Ĉ) + OfSurfaceNoise Q,
/// and the diagonals of A and W, as a designer assumes them. One who knows all has the weights P ϑ², P, P ϑ² and 1.
/// </summary>
internal sealed record MmseWeights(
    double[] OfEstimate, double[] OfCovariance, double[] OfExplained, double OfSurfaceNoise,
    double[] AdcGain, double[] Distortion);
