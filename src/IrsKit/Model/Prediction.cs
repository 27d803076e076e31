using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// Beyond the paper: Theorem 1 on the pilots of several blocks, stacked into one vector y.
/// It estimates the channel g[n] of a data instant itself. Only the two covariances change.
/// ρ_u(Δ) is the correlation of UE u's channel over Δ instants.
/// </summary>
internal static class Prediction
{
    /// <summary>
    /// E[y yᴴ]. Block (q, q) is Ψ.
    /// Noise and distortion are new at each pilot, so block (q, q′) is Σ_u α² p̃ ρ_u A C_u A.
    /// </summary>
    public static Matrix<Complex> PilotCovariance(Station station, PilotBlocks blocks, int pilot)
    {
        Network network = station.Network;
        Matrix<Complex> a = station.AdcGain;
        Matrix<Complex> Between(int lag) =>
            a * station.SumOnPilot(pilot, u => Math.Pow(network.PilotAmplitude(u), 2) * network.Correlation(u, lag)) * a;

        var byDistance =
            Lists.Of(blocks.Count, q => q == 0 ? station.PilotCovariance(pilot) : Between(q * network.BlockLength));
        return Lists.Of(blocks.Count, q => Lists.Of(blocks.Count, r => byDistance[Math.Abs(q - r)]).SideBySide()).Stacked();
    }

    /// <summary>E[y g[n]ᴴ]. Block q is α √p̃ ρ_u(n − t − q τ_c) A C.</summary>
    public static Matrix<Complex> CrossCovariance(Station station, PilotBlocks blocks, int user, int instant)
    {
        Matrix<Complex> atPilot = station.CrossCovariance(user);
        return Correlations(station.Network, blocks, user, instant).Select(rho => rho * atPilot).Stacked();
    }

    /// <summary>[block]: ρ_u between each of the UE's pilots and an instant.</summary>
    public static double[] Correlations(Network network, PilotBlocks blocks, int user, int instant) =>
        Array.ConvertAll(blocks.InstantsOf(network, network.Roster.PilotOf[user]), sent =>
            network.Correlation(user, instant - sent));
}
