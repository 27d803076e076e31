using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>The fast counterpart of <see cref="Station"/>: the statistics at one BS as split matrices, relative to the noise.</summary>
internal sealed class StationModel
{
    private readonly GridTransform?[] _transforms;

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
        SameSpeed = [.. Enumerable.Range(0, Users).GroupBy(u => network.NormalizedDoppler[u]).Select(group => group.ToArray())];

        Reflections = workers.Map(network.ToSurface.Count, Reflection);
        _transforms = workers.Map(Reflections.Length, i => GridOf(network.ToSurface[i][0]) is GridMatrix grid ? new GridTransform(grid, Reflections[i]) : null);
        Los = new SplitMatrix[Users];
        Covariance = new SplitMatrix[Users];
        Mixer = new SplitMatrix[forDrawing ? Users : 0];
        Packed = new PackedHermitians(Users, Antennas);
        workers.For(Users, Combine);
        foreach (GridTransform? transform in _transforms)
            transform?.Release();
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

    /// <summary>The UEs in groups that age alike.</summary>
    public int[][] SameSpeed { get; }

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
        workers.For(network.ToSurface.Count * network.Users, index =>
        {
            Link link = network.ToSurface[index / network.Users][index % network.Users];
            _ = (object?)GridOf(link)?.Spectrum ?? link.Root;
        });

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

    /// <summary>The link's scatter, if it is cheaper to use by its spectrum than by a factor.</summary>
    private static GridMatrix? GridOf(Link link) => link.ScatterRows is GridMatrix { Size: > 128, Rows: <= 256, Columns: <= 256 } grid ? grid : null;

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

        SplitMatrix reflected = new(1, Antennas), losRow = new(1, Network.Elements);
        for (int i = 0; i < Reflections.Length; i++)
        {
            Link z = Network.ToSurface[i][user];
            AddReflectedScatter(z, i, covariance);
            for (int m = 0; m < z.Size; m++)
                losRow[0, m] = Complex.Conjugate(z.LosValues[m]);
            Gemm.Multiply(losRow, Reflections[i], reflected);
            reflected.Row(0).CopyTo(los.Row(1 + i));
        }

        CheckSnr(user, covariance, los);
        if (Mixer.Length > 0)
        {
            SplitMatrix root = Factor.Cholesky(covariance, Station.Loading);
            Mixer[user] = los.Resized(los.Rows + Antennas);
            root.Data.CopyTo(Mixer[user].Data[los.Data.Length..]);
            SplitMatrix.Release(root);
        }

        Gemm.Multiply(los, los, covariance, GemmForm.AddToGram);
        covariance.MirrorUpper();
        (Los[user], Covariance[user]) = (los, covariance);
        Packed.Set(user, covariance);
    }

    /// <summary>Adds X Θ R_z Θᴴ Xᴴ to the upper triangle.</summary>
    private void AddReflectedScatter(Link z, int surface, SplitMatrix covariance)
    {
        if (_transforms[surface]?.TryAddCongruence(z.ScatterRows, covariance) == true)
            return;

        // With R_z = Uᴴ U, that is the Gram matrix of U (X Θ)ᴴ.
        var reflected = new SplitMatrix(z.Root.Rows, Antennas);
        Gemm.Multiply(z.Root, Reflections[surface], reflected, new GemmForm { Triangular = Factor.HasTriangularRoot(z.Size) });
        Gemm.Multiply(reflected, reflected, covariance, GemmForm.AddToGram);
        SplitMatrix.Release(reflected);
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
