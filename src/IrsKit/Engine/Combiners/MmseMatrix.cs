using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit.Engine;

/// <summary>
/// The fast counterpart of <see cref="Proposition1.Covariance"/>. It keeps A⁻¹ R A⁻¹ = Shared + G + Boost ∘ diag(G) in two parts, of which
/// only G = Σ OfEstimate ĝ ĝᴴ differs between trials. Solving that for ĝ_k gives the believed A times v.
/// </summary>
internal sealed class MmseMatrix
{
    /// <summary>Takes each UE's ϑ².</summary>
    public MmseMatrix(MmseRule rule, FastEstimator estimator, double[] kept)
    {
        StationModel station = estimator.Station;
        Believed = rule.WeightsAt(station.Network, station.Cell, u => kept[u], u => station.Covariance[u].Diagonal().Sum());
        Boost = [.. Believed.Distortion.Zip(Believed.AdcGain, (w, a) => w / (a * a))];
        Gains = [.. estimator.Truth.AdcGain.Zip(Believed.AdcGain, (a, believed) => a / believed)];
        Shared = Arena.Zeros(station.Antennas, station.Antennas);
        int[] counted = [.. station.Roster.ByCell.Where(u => Believed.OfCovariance[u] > 0)];
        if (Array.TrueForAll(kept, other => other == kept[0]) && rule.Has(Awareness.Aging) && rule.Has(Awareness.EstimationError))
        {
            // All instants share Σ P C and Σ P Ĉ.
            (SplitMatrix covariance, SplitMatrix explained) = estimator.Sums(rule, counted, Believed.OfCovariance);
            Shared.Add(1, covariance);
            Shared.Add(-kept[0], explained);
            counted = [];
        }

        foreach (int u in counted)
        {
            Shared.Add(Believed.OfCovariance[u], station.Covariance[u]);
            if (Believed.OfExplained[u] != 0)
                Shared.Add(-Believed.OfExplained[u], estimator.EstimateCovariance[u]);
        }

        if (station.SurfaceNoise is not null)
            Shared.Add(Believed.OfSurfaceNoise, station.SurfaceNoise);

        for (int m = 0; m < station.Antennas; m++)
            Shared[m, m] += (Boost[m] * Shared[m, m].Real) + (rule.Regularization / Believed.AdcGain[m]);
    }

    public MmseWeights Believed { get; }

    public SplitMatrix Shared { get; }

    /// <summary>The diagonal of the believed W A⁻².</summary>
    public double[] Boost { get; }

    /// <summary>The true A over the believed one, which turns a solution into b = A v.</summary>
    public double[] Gains { get; }

    /// <summary>The largest mean entry on the diagonal over the least loading of it, by noise and distortion, which bounds the eigenvalues from below.</summary>
    public double Range(FastEstimator estimator, double noise)
    {
        var power = new double[Boost.Length];
        foreach ((int u, SplitMatrix covariance) in estimator.Station.Covariance.Index())
            Spans.Add(power, Math.Max(Believed.OfCovariance[u] + Believed.OfEstimate[u] - Believed.OfExplained[u], 0), covariance.Diagonal());
        if (estimator.Station.SurfaceNoise is { } q)
            Spans.Add(power, Believed.OfSurfaceNoise, q.Diagonal());
        return (power.Max() + noise) / power.Select((mean, m) => noise + (Boost[m] * mean)).Min();
    }

    /// <summary>R itself, for the estimates in one column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix<Complex> Of(SplitMatrix[] estimates, int column)
    {
        SplitMatrix rows = new(estimates.Length, Shared.Rows), r = Shared.Clone();
        for (int u = 0; u < estimates.Length; u++)
        {
            double scale = Math.Sqrt(Believed.OfEstimate[u]);
            for (int m = 0; m < r.Rows; m++)
                rows[u, m] = scale * Complex.Conjugate(estimates[u][m, column]);
        }

        Gemm.Multiply(rows, rows, r, GemmForm.AddToGram);
        for (int m = 0; m < r.Rows; m++)
            r[m, m] += Boost[m] * (r[m, m].Real - Shared[m, m].Real);
        var covariance = new TunedMatrix(r, Believed.AdcGain);
        SplitMatrix.Release(rows, r);
        return covariance;
    }
}
