using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace IrsKit;

/// <summary>
/// Theorem 1: the LMMSE estimate ĝ_u = F_u y of a UE's channel, from the pilot y that it shares with others.
/// </summary>
internal static class Theorem1
{
    /// <summary>Ψ = E[y yᴴ] = out(Σ_u P̃_u C_u), over the UEs on one pilot.</summary>
    public static Matrix<Complex> PilotCovariance(Station station, int pilot) =>
        station.AdcOutput(station.SumOnPilot(pilot, station.Network.RadiatedPilotPowerW));

    /// <summary>E[y gᴴ] = c A C, with c = α √p̃ ϑ̃.</summary>
    public static Matrix<Complex> CrossCovariance(Station station, int user) =>
        station.Network.PilotGain(user) * (station.AdcGain * station.C(user));

    /// <summary>
    /// Equation (10): F = E[g yᴴ] Ψ⁻¹ = c C A Ψ⁻¹.
    /// The estimate's covariance is Ĉ = F E[y gᴴ], and its error's is C − Ĉ.
    /// </summary>
    public static LinearFilter Lmmse(Cholesky<Complex> psi, Matrix<Complex> cross)
    {
        Matrix<Complex> f = psi.Solve(cross).ConjugateTranspose();
        return new LinearFilter(f, (f * cross).Hermitian());
    }

    /// <summary>
    /// Any other filter leaves the error covariance E = C − B − Bᴴ + F Ψ Fᴴ, with B = F E[y gᴴ]. This is C − E.
    /// </summary>
    public static Matrix<Complex> Explained(Matrix<Complex> f, Matrix<Complex> psi, Matrix<Complex> cross) =>
        ((2 * f * cross) - f.Sandwich(psi)).Hermitian();
}

/// <summary>The filter of one UE's estimate.</summary>
/// <param name="F">ĝ = F y.</param>
/// <param name="Explained">
/// Ĉ: C less the covariance of the estimate's error, as the filter's designer computes it.
/// </param>
internal sealed record LinearFilter(Matrix<Complex> F, Matrix<Complex> Explained);
