using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// A Gaussian process with a UE's correlation ρ, at its pilots and at one more instant, as weighted sums
/// of independent copies. There is one copy for each pilot, and a last one for what is new at that instant.
/// </summary>
internal sealed class PilotProcess
{
    private readonly Func<int, double[]> _correlations;
    private readonly AgingLaw _law;

    // L Lᵀ = K, the correlations between the pilots. A standing UE's K is singular, so its diagonal is loaded a little.
    private readonly Matrix<double> _root;

    public PilotProcess(Network network, PilotBlocks blocks, int user)
    {
        (_correlations, _law) = (instant => Prediction.Correlations(network, blocks, user, instant), network.AgingLaw);
        Instants = blocks.InstantsOf(network, network.Roster.PilotOf[user]);
        Matrix<double> k = Matrix<double>.Build.DenseOfRowArrays(Instants.Select(_correlations));
        try
        {
            _root = (k + (Semidefinite.Loading * Matrix<double>.Build.DenseIdentity(blocks.Count))).Cholesky().Factor;
        }
        catch (ArgumentException)
        {
            throw _law.NoProcess();
        }
    }

    /// <summary>[block]: when the UE sends its pilot.</summary>
    public int[] Instants { get; }

    /// <summary>The weights at the pilot of one block: a row of L.</summary>
    public double[] AtPilot(int block) => [.. _root.Row(block), 0];

    /// <summary>
    /// The weights at any instant: w = L⁻¹ ρ, and the root of the share 1 − ‖w‖² that the pilots leave open.
    /// </summary>
    public double[] At(int instant)
    {
        double[] w = _correlations(instant);
        for (int q = 0; q < w.Length; q++)
            w[q] = (w[q] - Enumerable.Range(0, q).Sum(r => _root[q, r] * w[r])) / _root[q, q];
        double open = 1 - w.Sum(weight => weight * weight);
        return open > -1e-6 ? [.. w, Math.Sqrt(Math.Max(0, open))] : throw _law.NoProcess();
    }

    /// <summary>
    /// 1 − ρᵀ K⁺ ρ: the share of the channel's power at an instant that even noiseless pilots could not predict.
    /// </summary>
    public double Unpredictable(int instant) => Math.Pow(At(instant)[^1], 2);
}

/// <summary>One draw of a UE's channel over several blocks.</summary>
internal sealed class ChannelHistory(Station station, int user, PilotProcess process, RandomStream random)
{
    private readonly IReadOnlyList<(Vector<Complex> Phasors, Vector<Complex> Scatter)> _copies =
        Lists.Of(process.Instants.Length + 1, _ => station.Channel(user).DrawParts(random));

    public Vector<Complex> AtPilot(int block) => Mixed(process.AtPilot(block), process.Instants[block]);

    public Vector<Complex> At(int instant) => Mixed(process.At(instant), instant);

    /// <summary>
    /// In Jakes' model a LoS path keeps its strength and turns as exp(j(φ + 2π f_d T_s n cos ψ)), with φ and ψ uniform.
    /// Under any other law its phasor is mixed from copies like the scatter, as in equation (3).
    /// </summary>
    private Vector<Complex> Mixed(double[] weights, int instant)
    {
        Vector<Complex> Mix(IEnumerable<Vector<Complex>> copies) =>
            copies.Zip(weights, (copy, w) => w * copy).Aggregate((a, b) => a + b);

        double turn = 2 * Math.PI * station.Network.NormalizedDoppler[user] * instant;
        Vector<Complex> turned = _copies[1].Phasors.Map(psi => Complex.FromPolarCoordinates(1, turn * psi.Real));
        Vector<Complex> phasors = station.Network.AgingLaw == AgingLaw.Jakes
            ? _copies[0].Phasors.PointwiseMultiply(turned)
            : Mix(_copies.Select(copy => copy.Phasors));
        return (station.Channel(user).Los * phasors) + Mix(_copies.Select(copy => copy.Scatter));
    }
}
