using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// One BS: the statistics of all UEs' channels to it, equations (1) and (2), and its hardware.
/// Every gain is divided by the noise power, so that σ² = 1 and a power in watts times a gain is an SNR.
/// This class and its neighbours state the model plainly in Math.NET; <c>Evaluate</c> computes the same much faster.
/// </summary>
public sealed class Station
{
    private readonly IReadOnlyList<Lazy<Channel>> _channels;
    private readonly IReadOnlyList<Lazy<Matrix<Complex>>> _covariances;
    private readonly Lazy<Matrix<Complex>> _surfaceNoise;
    private readonly Memo _predictors = new(most: 16);

    /// <param name="network">A valid network.</param>
    /// <param name="cell">The BS.</param>
    /// <param name="covariance">Gives each UE's C, where that is known already.</param>
    internal Station(Network network, int cell, Func<int, Matrix<Complex>>? covariance = null)
    {
        (Network, Cell, OwnUsers) = (network, cell, network.Roster.Served[cell].AsReadOnly());
        _channels = Lists.Of(network.Users, u => new Lazy<Channel>(() => new Channel(network, cell, u)));
        _covariances = Lists.Of(network.Users, u =>
            new Lazy<Matrix<Complex>>(() => covariance?.Invoke(u) ?? Channel(u).Covariance()));
        _surfaceNoise = new(() => IrsKit.Channel.SurfaceNoise(network, cell));
    }

    /// <summary>The network this BS is part of.</summary>
    public Network Network { get; }

    /// <summary>j, counted from 0.</summary>
    public int Cell { get; }

    /// <summary>[k]: the network-wide index of each UE that this BS serves.</summary>
    public IReadOnlyList<int> OwnUsers { get; }

    /// <summary>A, the diagonal N × N matrix of ADC gains.</summary>
    public Matrix<Complex> AdcGain => Network.AdcGain[Cell].ToDiagonal();

    /// <summary>
    /// The diagonal of W = κ_b² A² + (1 + κ_b²) A(I − A):
    /// the RF and ADC distortion that each antenna adds per unit of its input power.
    /// </summary>
    public Vector<double> Distortion => Vector<double>.Build.DenseOfArray(Network.DistortionAt(Cell));

    /// <summary>
    /// Q = Σ_i X_i Θ_i N_i Θ_iᴴ X_iᴴ: the covariance of the surfaces' noise at the antennas. It is 0 in the paper.
    /// </summary>
    public Matrix<Complex> SurfaceNoise => _surfaceNoise.Value.Clone();

    /// <summary>The diagonal of Q.</summary>
    internal Vector<double> SurfaceNoisePower => _surfaceNoise.Value.Diagonal().Real();

    /// <summary>For what later steps work out once for this BS.</summary>
    internal Memo Memo { get; } = new();

    /// <summary>The LoS vectors as columns: a_0 = h̄, then a_i = X_i Θ_i z̄_i for each IRS.</summary>
    public Matrix<Complex> Los(int user) => Channel(user).Los.Clone();

    /// <summary>R = R_h + Σ_i X_i Θ_i R_zi Θ_iᴴ X_iᴴ, the covariance of the Gaussian part.</summary>
    public Matrix<Complex> Scatter(int user) => Channel(user).Scatter.Clone();

    /// <summary>C = R + Σ_r a_r a_rᴴ, the covariance of the channel.</summary>
    public Matrix<Complex> Covariance(int user) => C(user).Clone();

    /// <summary>
    /// out(S) = A S A + W diag(S) + A: the covariance after the RF chains and ADCs, noise included,
    /// when the UEs' signals at the antennas have the covariance S. Any <see cref="SurfaceNoise"/> is added to S first.
    /// </summary>
    public Matrix<Complex> AdcOutput(Matrix<Complex> signalCovariance)
    {
        ArgumentNullException.ThrowIfNull(signalCovariance);
        int n = Network.Antennas;
        Guard.That(signalCovariance.RowCount == n && signalCovariance.ColumnCount == n,
            $"The signal covariance is {signalCovariance.RowCount} × {signalCovariance.ColumnCount}, but must be {n} × {n}.");
        return Hardware.Output(
            _surfaceNoise.Value + signalCovariance, Network.AdcGain[Cell], Network.DistortionAt(Cell));
    }

    /// <summary>Ψ = E[y yᴴ] = out(Σ_u P̃_u C_u), for a pilot from 0 to τ_p − 1 and the UEs that send it.</summary>
    public Matrix<Complex> PilotCovariance(int pilot)
    {
        Guard.Index(nameof(pilot), pilot, Network.PilotLength);
        return Memo.Of(("psi", pilot), () => Theorem1.PilotCovariance(this, pilot)).Clone();
    }

    /// <summary>
    /// E[y gᴴ] = α √p̃ ϑ̃ A C: how a UE's pilot y correlates with the channel g that is to be estimated.
    /// </summary>
    public Matrix<Complex> CrossCovariance(int user)
    {
        Guard.Index(nameof(user), user, Network.Users);
        return Theorem1.CrossCovariance(this, user);
    }

    /// <summary>
    /// The LMMSE estimator of Theorem 1, or the one that a designer unaware of impairments and aging would build.
    /// </summary>
    public ChannelEstimator Estimator(EstimatorKind kind = EstimatorKind.Aware) => Estimator(IrsKit.Estimator.Of(kind));

    /// <summary>Any estimator at this BS, such as <see cref="Estimator.LeastSquares"/>.</summary>
    public ChannelEstimator Estimator(Estimator estimator)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        return Memo.Of(estimator, () => new ChannelEstimator(this, estimator));
    }

    /// <summary>
    /// The LMMSE estimator of the channels at one instant, from the pilots of several blocks. It needs Jakes aging.
    /// </summary>
    /// <param name="blocks">With this block alone it is Theorem 1's estimator, which serves all instants.</param>
    /// <param name="instant">Any instant, also one outside the block.</param>
    public ChannelEstimator Predictor(PilotBlocks blocks, int instant)
    {
        blocks.Validate(Network);
        Network.CheckInstant(instant);
        return blocks.AreSeveral
            ? _predictors.Of((blocks, instant), () => new ChannelEstimator(this, IrsKit.Estimator.Lmmse, blocks, instant))
            : Estimator();
    }

    /// <summary>
    /// Independent draws of the channels and the received pilots, made as they are read.
    /// They are the draws that <c>Evaluate</c> uses at this BS for the same seed and drop.
    /// Those of two BSs are unrelated: for cooperation use <c>network.JointTrials</c>.
    /// </summary>
    public IEnumerable<Trial> Trials(int count, long seed = 1, int drop = 0) => Trials(default, count, seed, drop);

    /// <summary>The same with the pilots of several blocks.</summary>
    public IEnumerable<Trial> Trials(PilotBlocks blocks, int count, long seed = 1, int drop = 0)
    {
        blocks.Validate(Network);
        Guard.InRange(nameof(count), count, 1, Limits.Trials);
        return Enumerable.Range(0, count).Select(index => Trial.Draw(this, blocks, seed, drop, index));
    }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"BS {Cell + 1}. {Network}");

    internal Channel Channel(int user)
    {
        Guard.Index(nameof(user), user, Network.Users);
        return _channels[user].Value;
    }

    /// <summary>A UE's covariance without a copy. Not to be changed.</summary>
    internal Matrix<Complex> C(int user)
    {
        Guard.Index(nameof(user), user, Network.Users);
        return _covariances[user].Value;
    }

    /// <summary>Σ_u weight_u C_u over the UEs on one pilot.</summary>
    internal Matrix<Complex> SumOnPilot(int pilot, Func<int, double> weight) =>
        Network.Roster.OnPilot[pilot].Aggregate(
            Matrix<Complex>.Build.Dense(Network.Antennas, Network.Antennas), (sum, u) => sum + (weight(u) * C(u)));

    /// <summary>A draw of CN(0, Q).</summary>
    internal Vector<Complex> DrawSurfaceNoise(RandomStream random) => Network.HasSurfaceNoise
        ? Memo.Of("root of Q", () => Semidefinite.Root(_surfaceNoise.Value)) * random.Gaussians(Network.Antennas)
        : Vector<Complex>.Build.Dense(Network.Antennas);

    /// <summary>The same channels with ideal hardware and no aging: α = 1, A = I, κ = 0 and ϑ = 1.</summary>
    internal Station Idealized() => Memo.Of("ideal", () => new Station(
        Network with
        {
            DacGain = Lists.Of(Network.Users, _ => 1.0),
            AdcGain = Lists.Of(Network.Cells, Network.Antennas, (_, _) => 1.0),
            UserEvm = 0,
            StationEvm = 0,
            NormalizedDoppler = Lists.Of(Network.Users, _ => 0.0),
            AgingLaw = AgingLaw.Jakes,
        },
        Cell,
        C));
}
