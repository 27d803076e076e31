using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Kernels;

namespace IrsKit.Engine;

/// <summary>
/// The channel statistics at one BS, as the engine holds them: the fast counterpart of <see cref="Station"/>. All are split
/// matrices, and relative to the noise.
/// </summary>
internal sealed class StationModel
{
    private readonly GridTransform?[] _transforms;
    private readonly ManySurfaces? _manySurfaces;
    private readonly Func<int, int, SplitMatrix>? _factors;
    private readonly Lazy<Station> _plain;

    /// <param name="network">A valid network.</param>
    /// <param name="cell">The BS.</param>
    /// <param name="workers">For the UEs.</param>
    /// <param name="forDrawing">Whether to make the <see cref="Mixer"/>.</param>
    /// <param name="factors">
    /// Given an IRS and a UE, a B with C_z ≈ Bᴴ B whose first row is z̄ᴴ. It stands in for the link, and makes
    /// <see cref="Paths"/>.
    /// </param>
    /// <param name="lender">The same BS in another network. If that has the same channels, its matrices serve here too.</param>
    public StationModel(
        Network network, int cell, Workers workers, bool forDrawing = true, Func<int, int, SplitMatrix>? factors = null,
        StationModel? lender = null)
    {
        (Network, Roster, Cell, _factors) = (network, network.Roster, cell, factors);
        (Users, Antennas) = (network.Users, network.Antennas);
        AdcGain = [.. network.AdcGain[cell]];
        Distortion = network.DistortionAt(cell);
        AdcShare = Array.ConvertAll(AdcGain, a => (1 - a) / a);
        DataPower = [.. network.DataPowerW];
        DacGain = [.. network.DacGain];
        RadiatedPower = [.. Lists.Of(Users, network.RadiatedPowerW)];
        RadiatedPilotPower = [.. Lists.Of(Users, network.RadiatedPilotPowerW)];
        PilotAging = [.. Lists.Of(Users, network.PilotAging)];
        (AgingGroups, Weights) = (network.AgingGroups(), MomentWeights.OfUplink(network, cell));
        double evm = network.UserEvm;
        UserEvmShare = [.. Lists.Of(Users, u => evm > 0 ? Math.Pow(network.UserEvmOf(u) / evm, 2) : 1)];
        (UserEvm, StationEvm) = (evm, network.StationEvm);
        _plain = new(ToPlain);

        if (lender is not null && (lender.Mixer.Length > 0 || !forDrawing) && lender.Network.HasChannelsOf(network, cell))
        {
            (Borrows, _transforms, Reflections, Paths) = (true, [], lender.Reflections, lender.Paths);
            (Los, Covariance, Mixer, Packed) = (lender.Los, lender.Covariance, lender.Mixer, lender.Packed);
            (SurfaceNoise, SurfaceNoiseRoot) = (lender.SurfaceNoise, lender.SurfaceNoiseRoot);
            for (int u = 0; u < Users; u++)
                CheckSnr(u, Covariance[u].Diagonal().Sum());
            return;
        }

        Reflections = workers.Map(network.ToSurface.Count, Reflection);
        _transforms = workers.Map(Reflections.Length, i =>
            factors is null && GridOf(network.ToSurface[i][0]) is { } grid ? new GridTransform(grid, Reflections[i]) : null);
        _manySurfaces = factors is null && ManySurfaces.Suits(network) ? new ManySurfaces(network, Reflections) : null;
        (Los, Covariance, Paths) = (new SplitMatrix[Users], new SplitMatrix[Users], new SplitMatrix[Users][]);
        Mixer = new SplitMatrix[forDrawing ? Users : 0];
        Packed = new PackedHermitians(Users + (network.HasSurfaceNoise ? 1 : 0), Antennas);
        workers.For(Users, Combine);
        if (network.HasSurfaceNoise)
        {
            SurfaceNoise = PassedOn(network.SurfaceNoiseRows);
            SurfaceNoiseRoot = forDrawing ? Factor.Cholesky(SurfaceNoise, Semidefinite.Loading) : null;
            Packed.Set(Users, SurfaceNoise);
        }

        foreach (GridTransform? transform in _transforms)
            transform?.Release();
    }

    /// <summary>Whether its matrices are another's, which must outlive it.</summary>
    public bool Borrows { get; }

    public Network Network { get; }

    public int Cell { get; }

    public int Users { get; }

    public int Antennas { get; }

    public Roster Roster { get; }

    /// <summary>The UEs that this BS serves.</summary>
    public int[] Own => Roster.Served[Cell];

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

    /// <summary>The UEs in groups that age alike. Smaller groups may be set, to keep their moments apart.</summary>
    public int[][] AgingGroups { get; init; }

    /// <summary>Which sums of the moments are kept: the uplink's unless set.</summary>
    public MomentWeights Weights { get; init; }

    /// <summary>The network's largest κ_u.</summary>
    public double UserEvm { get; }

    /// <summary>[UE]: its κ_u² over the largest.</summary>
    public double[] UserEvmShare { get; }

    /// <summary>The network's largest κ_b.</summary>
    public double StationEvm { get; }

    /// <summary>Q, if the surfaces have noise.</summary>
    public SplitMatrix? SurfaceNoise { get; }

    /// <summary>U with Uᴴ U = Q, for drawing.</summary>
    public SplitMatrix? SurfaceNoiseRoot { get; }

    /// <summary>The same BS in the plain model, for functions of the user's. It has the covariances from here.</summary>
    public Station Plain => _plain.Value;

    /// <summary>For what later steps work out once for this BS.</summary>
    public Memo Memo { get; } = new();

    /// <summary>[IRS]: (X Θ)ᴴ / σ, M × N.</summary>
    public SplitMatrix[] Reflections { get; }

    /// <summary>
    /// [UE][IRS]: B (X Θ)ᴴ / σ, if there are factors B. Its adjoint turns a phasor and white noise into X Θ z / σ.
    /// </summary>
    public SplitMatrix[][] Paths { get; }

    /// <summary>[UE]: row r is a_rᴴ.</summary>
    public SplitMatrix[] Los { get; }

    /// <summary>[UE]: C.</summary>
    public SplitMatrix[] Covariance { get; }

    /// <summary>
    /// [UE]: the rows of <see cref="Los"/>, then a triangular factor of R. Its adjoint turns phasors and white noise into g.
    /// </summary>
    public SplitMatrix[] Mixer { get; }

    /// <summary>The covariances again and then Q, for traces.</summary>
    public PackedHermitians Packed { get; }

    /// <summary>How many stations of this network may be worked on at once within a modest amount of memory.</summary>
    public static int AtOnce(Network network) => (int)Math.Clamp(
        Math.Min(1e9, Limits.Available / 8) / Limits.StationBytes(network.Users, network.Antennas), 1, network.Cells);

    /// <summary>Factors the links to the surfaces, which all stations share, on all threads.</summary>
    public static void Prepare(Network network, Workers workers) =>
        workers.For(network.ToSurface.Count * network.Users, index =>
        {
            Link link = network.ToSurface[index / network.Users][index % network.Users];
            _ = ManySurfaces.Suits(network) ? ManySurfaces.RootOf(link) : (object?)GridOf(link)?.Spectrum ?? link.Root;
        });

    /// <summary>See <see cref="SplitMatrix.Release"/>.</summary>
    public void Release() =>
        SplitMatrix.Release(Borrows ? [] : [.. Reflections, .. Los, .. Covariance, .. Mixer, Packed.Values]);

    /// <summary>Σ weight_u C_u.</summary>
    public SplitMatrix Sum(Func<int, double> weight)
    {
        SplitMatrix sum = Arena.Zeros(Antennas, Antennas);
        foreach (int u in Roster.ByCell.Where(u => weight(u) != 0))
            sum.Add(weight(u), Covariance[u]);
        return sum;
    }

    /// <summary>
    /// Overwrites S with out(S + Q), as <see cref="Station.AdcOutput"/>, and returns it. A noise of 0 leaves the part that is
    /// linear in S.
    /// </summary>
    public SplitMatrix ThroughAdc(SplitMatrix signal, double noise = 1)
    {
        if (SurfaceNoise is not null)
            signal.Add(noise, SurfaceNoise);
        double[] power = signal.Diagonal();
        signal.ScaleRows(AdcGain);
        signal.ScaleColumns(AdcGain);
        for (int m = 0; m < Antennas; m++)
            signal[m, m] += (Distortion[m] * power[m]) + (noise * AdcGain[m]);
        return signal;
    }

    /// <summary>Ψ of one pilot.</summary>
    public SplitMatrix PilotCovariance(int pilot) => ThroughAdc(Sum(u => Roster.PilotOf[u] == pilot ? RadiatedPilotPower[u] : 0));

    /// <summary>E[y gᴴ] = c A C.</summary>
    public SplitMatrix CrossCovariance(int user)
    {
        SplitMatrix cross = Covariance[user].Clone();
        cross.ScaleRows(Array.ConvertAll(AdcGain, a => a * Network.PilotAmplitude(user) * PilotAging[user]));
        return cross;
    }

    /// <summary>The link's scatter, if it is cheaper to use by its spectrum than by a factor.</summary>
    private static GridMatrix? GridOf(Link link) =>
        link.ScatterRows is GridMatrix { Size: > 128, Rows: <= 256, Columns: <= 256 } grid ? grid : null;

    private Station ToPlain()
    {
        var covariances = Array.ConvertAll(Covariance, covariance => covariance.ToMatrix());
        return new Station(Network, Cell, u => covariances[u]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SplitMatrix Reflection(int surface)
    {
        SplitMatrix x = Network.AdjointOfX(Cell, surface);
        SplitMatrix reflection = Arena.Zeros(x.Rows, x.Columns);
        for (int m = 0; m < x.Rows; m++)
        {
            var factor = Complex.FromPolarCoordinates(1 / Math.Sqrt(Network.NoisePowerW), -Network.PhasesRad[surface][m]);
            Spans.Add(reflection.Row(m), factor.Real, x.Row(m));
            Spans.Add(reflection.Re(m), -factor.Imaginary, x.Im(m));
            Spans.Add(reflection.Im(m), factor.Imaginary, x.Re(m));
        }

        SplitMatrix.Release(x);
        return reflection;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combine(int user)
    {
        Link direct = Network.Direct[Cell][user];
        SplitMatrix covariance = direct.ScatterRows.ToSplit(), los = Arena.Any(1 + Reflections.Length, Antennas);
        Spans.Scale(covariance.Data, 1 / Network.NoisePowerW);
        for (int m = 0; m < Antennas; m++)
            los[0, m] = Complex.Conjugate(direct.LosValues[m]) / Math.Sqrt(Network.NoisePowerW);

        if (_factors is not null)
            Paths[user] = [.. Lists.Of(Reflections.Length, i => _factors(i, user).Times(Reflections[i]))];
        SplitMatrix? root = _manySurfaces?.TryAddAndFactor(user, covariance);
        for (int i = 0; i < Reflections.Length; i++)
        {
            Link z = Network.ToSurface[i][user];
            if (_factors is null && root is null)
                AddReflected(z.ScatterRows, i, covariance);
            SplitMatrix path = _factors is null ? z.LosRow().Times(Reflections[i]) : Paths[user][i];
            path.Row(0).CopyTo(los.Row(1 + i));
        }

        if (Mixer.Length > 0)
        {
            CheckSnr(user, covariance.Diagonal().Sum() + Spans.Dot(los.Data, los.Data));
            root ??= Factor.Cholesky(covariance, Semidefinite.Loading);
            Mixer[user] = los.Resized(los.Rows + Antennas);
            root.Data.CopyTo(Mixer[user].Data[los.Data.Length..]);
        }

        SplitMatrix.Release(root);

        // A path holds its own LoS vector.
        Gemm.Multiply(los, los, covariance, GemmForm.AddToGram with { Depth = _factors is null ? null : 1 });
        foreach (SplitMatrix path in Paths[user] ?? [])
            Gemm.Multiply(path, path, covariance, GemmForm.AddToGram);
        covariance.MirrorUpper();
        CheckSnr(user, covariance.Diagonal().Sum());
        (Los[user], Covariance[user]) = (los, covariance);
        Packed.Set(user, covariance);
    }

    /// <summary>Adds X Θ R Θᴴ Xᴴ to the upper triangle.</summary>
    private void AddReflected(HermitianMatrix atSurface, int surface, SplitMatrix covariance)
    {
        if (_transforms[surface]?.TryAddCongruence(atSurface, covariance) == true)
            return;

        // With R = Uᴴ U, that is the Gram matrix of U (X Θ)ᴴ.
        var reflected = new SplitMatrix(atSurface.Root.Rows, Antennas);
        var form = new GemmForm { Triangular = Factor.HasTriangularRoot(atSurface.Size) };
        Gemm.Multiply(atSurface.Root, Reflections[surface], reflected, form);
        Gemm.Multiply(reflected, reflected, covariance, GemmForm.AddToGram);
        SplitMatrix.Release(reflected);
    }

    private SplitMatrix PassedOn(IReadOnlyList<HermitianMatrix> noise)
    {
        SplitMatrix q = Arena.Zeros(Antennas, Antennas);
        for (int i = 0; i < noise.Count; i++)
            AddReflected(noise[i], i, q);
        q.MirrorUpper();
        double db = Decibel.From(Math.Max(0, q.Diagonal().Average()));
        Guard.That(db <= Limits.SnrDb,
            $"The noise of the surfaces reaches BS {Cell + 1} {db:0} dB above its own, but the limit is {Limits.SnrDb} dB. Check that surfaceNoiseW is in watts.");
        return q;
    }

    private void CheckSnr(int user, double trace)
    {
        double power = Math.Max(1e-30, Math.Max(DataPower[user], Network.PilotPowerW[user]));
        double snrDb = 10 * Math.Log10(Math.Max(0, trace) / Antennas * power);
        if (!(snrDb <= Limits.SnrDb))
        {
            throw Guard.Bad(
                $"UE {user + 1} reaches BS {Cell + 1} with an SNR of {snrDb:0} dB per antenna, but the limit is {Limits.SnrDb} dB: beyond it the noise is lost in rounding. Check the powers, the gains and the noise power.");
        }
    }
}
