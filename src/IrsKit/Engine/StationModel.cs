using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The fast counterpart of <see cref="Station"/>: the statistics at one BS as split matrices, relative to the noise.</summary>
internal sealed class StationModel
{
    /// <summary>The network must be valid. Without <paramref name="forDrawing"/> there is no <see cref="Mixer"/>.</summary>
    public StationModel(Network network, int cell, Workers workers, bool forDrawing = true)
    {
        (Network, Cell, Users, Antennas, UsersPerCell) = (network, cell, network.Users, network.Antennas, network.UsersPerCell);
        AdcGain = [.. network.AdcGain[cell]];
        Distortion = Array.ConvertAll(AdcGain, a => Station.DistortionOf(a, network.StationEvm));
        AdcShare = Array.ConvertAll(AdcGain, a => (1 - a) / a);
        DataPower = [.. network.DataPowerW];
        DacGain = [.. network.DacGain];
        RadiatedPower = [.. Lists.Of(Users, network.RadiatedPowerW)];
        RadiatedPilotPower = [.. Lists.Of(Users, network.RadiatedPilotPowerW)];
        PilotAging = [.. Lists.Of(Users, network.PilotAging)];

        Reflections = workers.Map(network.ToSurface.Count, Reflection);
        Los = new SplitMatrix[Users];
        Covariance = new SplitMatrix[Users];
        Mixer = new SplitMatrix[forDrawing ? Users : 0];
        Packed = new PackedHermitians(Users, Antennas);
        workers.For(Users, Combine);
    }

    public Network Network { get; }

    public int Cell { get; }

    public int Users { get; }

    public int Antennas { get; }

    public int UsersPerCell { get; }

    /// <summary>The index of the BS's first own UE.</summary>
    public int FirstOwn => Cell * UsersPerCell;

    /// <summary>The diagonal of A.</summary>
    public double[] AdcGain { get; }

    /// <summary>The diagonal of W.</summary>
    public double[] Distortion { get; }

    /// <summary>The diagonal of T A⁻², which turns |b_m|² into T_m |v_m|².</summary>
    public double[] AdcShare { get; }

    public double[] DataPower { get; }

    public double[] DacGain { get; }

    public double[] RadiatedPower { get; }

    public double[] RadiatedPilotPower { get; }

    public double[] PilotAging { get; }

    /// <summary>[IRS]: (X Θ)ᴴ / σ, M × N.</summary>
    public SplitMatrix[] Reflections { get; }

    /// <summary>[UE]: row r is a_rᴴ.</summary>
    public SplitMatrix[] Los { get; }

    /// <summary>[UE]: C.</summary>
    public SplitMatrix[] Covariance { get; }

    /// <summary>[UE]: the rows of <see cref="Los"/>, then a triangular factor of R. Its adjoint turns phasors and white noise into g.</summary>
    public SplitMatrix[] Mixer { get; }

    /// <summary>The covariances again, for traces.</summary>
    public PackedHermitians Packed { get; }

    /// <summary>How many stations of this network may be worked on at once within a modest amount of memory.</summary>
    public static int AtOnce(Network network) => (int)Math.Clamp(1e9 / Limits.StationBytes(network.Users, network.Antennas), 1, network.Cells);

    /// <summary>Factors the links to the surfaces, which all stations share, on all threads.</summary>
    public static void Prepare(Network network, Workers workers) =>
        workers.For(network.ToSurface.Count * network.Users, link => _ = network.ToSurface[link / network.Users][link % network.Users].Root);

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public void Release() => SplitMatrix.Release([.. Reflections, .. Los, .. Covariance, .. Mixer]);

    /// <summary>Overwrites S with out(S) = A S A + W diag(S) + A.</summary>
    public void ThroughAdc(SplitMatrix signal)
    {
        double[] power = signal.Diagonal();
        signal.ScaleRows(AdcGain);
        signal.ScaleColumns(AdcGain);
        for (int m = 0; m < Antennas; m++)
            signal[m, m] += (Distortion[m] * power[m]) + AdcGain[m];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SplitMatrix Reflection(int surface)
    {
        SplitMatrix x = Network.AdjointOfX(Cell, surface);
        var reflection = new SplitMatrix(x.Rows, x.Columns);
        for (int m = 0; m < x.Rows; m++)
        {
            var factor = Complex.FromPolarCoordinates(1 / Math.Sqrt(Network.NoisePowerW), -Network.PhasesRad[surface][m]);
            Spans.Add(reflection.Row(m), factor.Real, x.Row(m));
            Spans.Add(reflection.Re(m), -factor.Imaginary, x.Im(m));
            Spans.Add(reflection.Im(m), factor.Imaginary, x.Re(m));
        }

        return reflection;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(int user)
    {
        Link direct = Network.Direct[Cell][user];
        SplitMatrix covariance = direct.ScatterRows.ToSplit(), los = new(1 + Reflections.Length, Antennas);
        Spans.Scale(covariance.Data, 1 / Network.NoisePowerW);
        for (int m = 0; m < Antennas; m++)
            los[0, m] = Complex.Conjugate(direct.LosValues[m]) / Math.Sqrt(Network.NoisePowerW);

        int rows = 0;
        for (int i = 0; i < Reflections.Length; i++)
            rows = Math.Max(rows, Network.ToSurface[i][user].Root.Rows);
        var upper = new GemmForm { Adjoint = true, Accumulate = true, UpperOnly = true };
        SplitMatrix reflected = new(Math.Max(rows, 1), Antennas), losRow = new(1, Network.Elements);
        for (int i = 0; i < Reflections.Length; i++)
        {
            // With R_z = Uᴴ U, the IRS adds the Gram matrix of U (X Θ)ᴴ.
            Link z = Network.ToSurface[i][user];
            Gemm.Multiply(z.Root, Reflections[i], reflected, new GemmForm { Triangular = Factor.HasTriangularRoot(z.Size) });
            Gemm.Multiply(reflected, reflected, covariance, upper with { Depth = z.Root.Rows });
            for (int m = 0; m < z.Size; m++)
                losRow[0, m] = Complex.Conjugate(z.LosValues[m]);
            Gemm.Multiply(losRow, Reflections[i], reflected);
            reflected.Row(0).CopyTo(los.Row(1 + i));
        }

        SplitMatrix.Release(reflected);
        CheckSnr(user, covariance, los);
        if (Mixer.Length > 0)
        {
            SplitMatrix root = Factor.Cholesky(covariance, Station.Loading);
            Mixer[user] = los.Resized(los.Rows + Antennas);
            root.Data.CopyTo(Mixer[user].Data[los.Data.Length..]);
            SplitMatrix.Release(root);
        }

        Gemm.Multiply(los, los, covariance, upper);
        covariance.MirrorUpper();
        (Los[user], Covariance[user]) = (los, covariance);
        Packed.Set(user, covariance);
    }

    private void CheckSnr(int user, SplitMatrix scatter, SplitMatrix los)
    {
        double gain = (scatter.Diagonal().Sum() + Spans.Dot(los.Data, los.Data)) / Antennas;
        double snrDb = 10 * Math.Log10(gain * Math.Max(1e-30, Math.Max(DataPower[user], Network.PilotPowerW[user])));
        if (!(snrDb <= Limits.SnrDb))
        {
            throw Guard.Bad(
                $"UE {user + 1} reaches BS {Cell + 1} with an SNR of {snrDb:0} dB per antenna, but the limit is {Limits.SnrDb} dB: beyond it the noise is lost in rounding. Check the powers, the gains and the noise power.");
        }
    }
}
