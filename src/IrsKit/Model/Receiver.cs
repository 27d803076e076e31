using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>
/// A rule for the combiners of a BS's own UEs. Use one that is built in,
/// declare an MMSE receiver with <see cref="Mmse"/>, or write any other with <see cref="Custom"/> or as a subclass.
/// <see cref="On"/> replaces its estimator, and <see cref="Believing"/> what it knows.
/// The bound (17) depends on how a combiner's length varies from draw to draw, not only on its direction.
/// </summary>
public abstract class Receiver
{
    /// <summary>Names the receiver.</summary>
    protected Receiver(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
    }

    /// <summary><c>mrc</c>: v = ĝ_k.</summary>
    public static Receiver Mrc { get; } = new Composed(new("mrc"));

    /// <summary><c>rzf</c>: v = (Σ_{own cell} p_u ĝ_u ĝ_uᴴ + I)⁻¹ ĝ_k.</summary>
    public static Receiver Rzf { get; } = Mmse("rzf", Awareness.None, interferers: 0);

    /// <summary>
    /// <c>du-mmse</c>: v = (Σ_u p_u (ĝ_u ĝ_uᴴ + C_u − Ĉ_u) + I)⁻¹ ĝ_k,
    /// the multi-cell MMSE for ideal hardware and no aging. The paper does not define its DU-MMSE;
    /// <see cref="DuMmseNaive"/> and <see cref="OnUnawareEstimates"/> give other readings.
    /// </summary>
    public static Receiver DuMmse { get; } = Mmse("du-mmse", Awareness.EstimationError);

    /// <summary>
    /// <c>du-mmse-naive</c>: v = (Σ_u p_u ĝ_u ĝ_uᴴ + I)⁻¹ ĝ_k,
    /// which is <see cref="DuMmse"/> without the estimation errors.
    /// </summary>
    public static Receiver DuMmseNaive { get; } = Mmse("du-mmse-naive", Awareness.None);

    /// <summary><c>daa-mmse</c>: v = R_n⁻¹ A ĝ_k, with R_n from <see cref="Observation.ReceivedCovariance"/>.</summary>
    public static Receiver DaaMmse { get; } = Mmse("daa-mmse");

    /// <summary>
    /// <c>daa-mmse-unscaled</c>: v = (R_n − c_k c_kᴴ)⁻¹ A ĝ_k, which is Proposition 1's matrix on the estimate.
    /// It points as <see cref="DaaMmse"/> does, but its length varies more, which costs SE in the bound (17).
    /// </summary>
    public static Receiver DaaMmseUnscaled { get; } =
        new Composed(new("daa-mmse-unscaled") { Rule = MmseRule.Aware with { LeavesOutOwn = true } });

    /// <summary>
    /// <c>daa-mmse-genie</c>: v = R_n⁻¹ A g_k, with the true channel g_k as Proposition 1 prints it.
    /// No BS can build this receiver.
    /// </summary>
    public static Receiver DaaMmseGenie { get; } = DaaMmse.WithTrueChannel();

    /// <summary>MRC, RZF, DU-MMSE, DAA-MMSE and its unscaled form.</summary>
    public static IReadOnlyList<Receiver> BuiltIn { get; } = [Mrc, Rzf, DuMmse, DaaMmse, DaaMmseUnscaled];

    /// <summary>The name in tables and legends. The receivers of one evaluation need different names.</summary>
    public string Name { get; }

    /// <summary>
    /// Whether the combiners change with the instant. If not, one set of moments serves the whole block.
    /// </summary>
    public virtual bool DependsOnInstant => false;

    /// <summary>
    /// Unaware if it is given the estimates of <see cref="IrsKit.Estimator.Unaware"/>, and otherwise Aware.
    /// </summary>
    public virtual EstimatorKind Estimator => EstimatorKind.Aware;

    /// <summary>What may be typed for <see cref="Parse"/>.</summary>
    internal static string Choices =>
        $"{string.Join(", ", BuiltIn)}, {DuMmseNaive} or {DaaMmseGenie} (which is told the true channel, so that no BS can build it), "
        + "each also with the suffix -unaware, -ls, -elementwise or -perfect";

    internal virtual ReceiverSteps Steps => new(Name)
    {
        Function = Combine,
        ReadsInstant = DependsOnInstant,
        Estimator = IrsKit.Estimator.Of(Estimator),
    };

    /// <summary>Whether <see cref="Parse"/> gives this very receiver from its name.</summary>
    internal bool IsNamed => Equals(TryNamed(Name));

    /// <summary>
    /// Whether it is MRC or an MMSE receiver on the estimates of Theorem 1, whose SE has a derivative by the phases.
    /// </summary>
    internal bool HasGradient => Equals(WithGradient);

    /// <summary>
    /// This receiver without another estimator, beliefs or scaling, so that it has a gradient.
    /// Null for a genie or a function.
    /// </summary>
    internal Receiver? WithGradient => Steps switch
    {
        { Function: not null } or { IsGenie: true } => null,
        { Rule.LeavesOutOwn: true } => DaaMmse,
        var steps => new Composed(steps with { Estimator = IrsKit.Estimator.Lmmse, Belief = null }),
    };

    /// <summary>
    /// The receiver of that name, in any letter case.
    /// A suffix puts it on another estimator: <c>-unaware</c>, <c>-ls</c>, <c>-elementwise</c> or <c>-perfect</c>.
    /// </summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Receiver Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return TryNamed(name.Trim().ToLowerInvariant()) ?? throw Guard.Bad(
            $"There is no receiver \"{name}\". Use {Choices}.");
    }

    /// <summary>
    /// A receiver from a function:
    /// <c>Receiver.Custom("zf", seen => seen.OwnEstimates.PseudoInverse().ConjugateTranspose())</c>.
    /// </summary>
    /// <param name="name">The name in tables and legends.</param>
    /// <param name="combine">See <see cref="Combine"/>.</param>
    /// <param name="dependsOnInstant">
    /// True if the function uses the instant.
    /// It is then called for every instant asked for, unless it is <see cref="Interpolated"/>.
    /// </param>
    public static Receiver Custom(
        string name, Func<Observation, Matrix<Complex>> combine, bool dependsOnInstant = false)
    {
        ArgumentNullException.ThrowIfNull(combine);
        return new Composed(new(name) { Function = combine, ReadsInstant = dependsOnInstant });
    }

    /// <summary>
    /// An MMSE receiver with something left out or reweighted, which runs as fast as the built-in ones:
    /// <c>Receiver.Mmse("static", Awareness.All &amp; ~Awareness.Aging)</c>.
    /// With the defaults it is <see cref="DaaMmse"/>.
    /// </summary>
    /// <param name="name">The name in tables and legends.</param>
    /// <param name="knows">
    /// What its designer accounts for. DU-MMSE knows the estimation error only, and RZF nothing.
    /// One who knows anything knows the noise of the surfaces too.
    /// </param>
    /// <param name="interferers">
    /// How many of the other cells' UEs it suppresses besides its own, taking those with the most mean power at the BS.
    /// 0 is the own cell only, as for RZF; null is all. It ignores the rest altogether.
    /// </param>
    /// <param name="regularization">What the noise power is multiplied by in its design, from 1e-6 to 1e12.</param>
    public static Receiver Mmse(
        string name, Awareness knows = Awareness.All, int? interferers = null, double regularization = 1)
    {
        Guard.That((knows & ~Awareness.All) == 0,
            $"knows is {knows}, but must be made of {string.Join(", ", Enum.GetNames<Awareness>())}.");
        Guard.InRange(nameof(interferers), interferers ?? 0, 0, int.MaxValue);
        Guard.InRange(nameof(regularization), regularization, 1e-6, 1e12);
        return new Composed(new(name) { Rule = new MmseRule(knows, interferers, regularization) });
    }

    /// <summary>
    /// Designs the combiners of one trial: N × K, column k for the BS's own UE k.
    /// It is called from several threads at once.
    /// </summary>
    public abstract Matrix<Complex> Combine(Observation seen);

    /// <summary>
    /// What this receiver is given in a trial: the estimates of its own estimator, at the BS as it believes that to be.
    /// </summary>
    /// <param name="trial">The true channels and the pilots.</param>
    /// <param name="instant">From λ to τ_c.</param>
    public Observation Observe(Trial trial, int instant)
    {
        ArgumentNullException.ThrowIfNull(trial);
        ChannelEstimator estimator = EstimatorAt(trial.Station, trial.Blocks, instant);
        double units = Belief.Units(trial.Station.Network, estimator.Station.Network);
        Matrix<Complex> pilots = units * trial.Pilots;
        Matrix<Complex> estimates = Steps.Estimator == IrsKit.Estimator.Perfect
            ? units * trial.Channels
            : estimator.Estimate(pilots);
        return estimator.Observe(estimates, pilots, instant, Steps.IsGenie ? trial.Channels : null);
    }

    /// <summary>
    /// The same rule on the estimates of another estimator, whose name becomes a suffix: <c>daa-mmse-ls</c>.
    /// </summary>
    public Receiver On(Estimator estimator)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        return With(Steps with { Estimator = estimator });
    }

    /// <summary>
    /// The same rule on the estimates of <see cref="EstimatorKind.Unaware"/>, named with the suffix <c>-unaware</c>.
    /// </summary>
    public Receiver OnUnawareEstimates() => On(IrsKit.Estimator.Unaware);

    /// <summary>
    /// The same rule at a BS that designs its filters and combiners from another network than the true one,
    /// from which the channels, pilots and terms still come:
    /// <c>Believing("still", network => network.With("normalizedDoppler", "0"))</c>.
    /// </summary>
    /// <param name="name">The suffix of the new name, after a hyphen.</param>
    /// <param name="belief">
    /// From the true network to the believed one. It must keep the cells, antennas, UEs, pilots and block length.
    /// </param>
    public Receiver Believing(string name, Func<Network, Network> belief)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(belief);
        Belief all = Steps.Belief is { } first ? new($"{first.Name}-{name}", network => belief(first.Of(network))) : new(name, belief);
        return With(Steps with { Belief = all });
    }

    /// <summary>
    /// The genie of an MMSE receiver, named with the suffix <c>-genie</c>.
    /// Its matrix is still made from the estimates, but is applied to the UE's true channel. No BS can build it.
    /// </summary>
    /// <exception cref="ArgumentException">This is no MMSE receiver.</exception>
    public Receiver WithTrueChannel() => Steps.Rule is MmseRule rule
        ? With(Steps with { Rule = rule with { IsGenie = true } })
        : throw Guard.Bad($"Receiver {Name} is no MMSE receiver, so it has no genie. On(Estimator.Perfect) gives it all the true channels.");

    /// <summary>
    /// The same receiver, designed at a few instants only and interpolated between them,
    /// with the error check of the built-in ones. Where its terms jump or are rough it is designed at every instant,
    /// but a change that comes and goes between two of those few can be missed.
    /// </summary>
    public Receiver Interpolated() => With(Steps with { IsSmooth = Steps.ReadsInstant });

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>The receiver that has exactly this name, if there is one.</summary>
    internal static Receiver? TryNamed(string name) => (
        from plain in BuiltIn.Append(DuMmseNaive)
        where name.StartsWith(plain.Name, StringComparison.Ordinal)
        from combining in plain.Steps.IsMrc ? [plain] : new[] { plain, plain.WithTrueChannel() }
        from estimator in IrsKit.Estimator.BuiltIn
        select combining.On(estimator)).FirstOrDefault(receiver => receiver.Name == name);

    /// <summary>This receiver's estimator at a BS, as it believes that BS to be.</summary>
    internal ChannelEstimator EstimatorAt(Station truth, PilotBlocks blocks, int instant)
    {
        Steps.Validate(blocks);
        Station station = Steps.Belief is { } belief
            ? truth.Memo.Of(belief, () => new Station(belief.Of(truth.Network), truth.Cell))
            : truth;
        return blocks.AreSeveral ? station.Predictor(blocks, instant) : station.Estimator(Steps.Estimator);
    }

    internal Matrix<Complex> CheckedCombine(Observation seen)
    {
        Matrix<Complex> v =
            Combine(seen) ?? throw Guard.Bad($"Receiver {Name} returned null, but must return its combiners.");
        (int antennas, int users) = (seen.Network.Antennas, seen.Station.OwnUsers.Count);
        Guard.That(v.RowCount == antennas && v.ColumnCount == users,
            $"Receiver {Name} returned a {v.RowCount} × {v.ColumnCount} matrix, but must return {antennas} × {users}: one column per UE of the cell.");
        Guard.Finite($"A combiner of receiver {Name}", v.AsColumnMajorArray() ?? v.Enumerate());
        return v;
    }

    private Receiver With(ReceiverSteps steps) => steps == Steps ? this : new Composed(steps);

    private sealed class Composed(ReceiverSteps steps) : Receiver(steps.Name)
    {
        public override bool DependsOnInstant => steps.DependsOnInstant;

        public override EstimatorKind Estimator => steps.Estimator.Kind;

        internal override ReceiverSteps Steps => steps;

        public override Matrix<Complex> Combine(Observation seen)
        {
            ArgumentNullException.ThrowIfNull(seen);
            return steps.Function is not null ? steps.Function(seen)
                : steps.Rule is not null ? Proposition1.Combiners(seen, steps.Rule)
                : seen.OwnEstimates;
        }

        public override bool Equals(object? obj) => obj is Composed other && other.Steps == steps;

        public override int GetHashCode() => steps.GetHashCode();
    }
}
