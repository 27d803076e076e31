using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>
/// A rule for the combiners of a BS's own UEs. Use one of the five built in, declare an MMSE receiver with <see cref="Mmse"/>, or write
/// any other with <see cref="Custom"/> or as a subclass. The bound (17) depends on how a combiner's length varies from draw to draw, not only on its direction.
/// </summary>
public abstract class Receiver
{
    private const string UnawareSuffix = "-unaware";

    /// <summary>Names the receiver.</summary>
    protected Receiver(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
    }

    /// <summary><c>mrc</c>: v = ĝ_k.</summary>
    public static Receiver Mrc { get; } = new BuiltInReceiver("mrc", null);

    /// <summary><c>rzf</c>: v = (Σ_{own cell} p_u ĝ_u ĝ_uᴴ + I)⁻¹ ĝ_k.</summary>
    public static Receiver Rzf { get; } = new BuiltInReceiver("rzf", new MmseRule(Awareness.None, Interferers: 0));

    /// <summary>
    /// <c>du-mmse</c>: v = (Σ_u p_u (ĝ_u ĝ_uᴴ + C_u − Ĉ_u) + I)⁻¹ ĝ_k, the multi-cell MMSE for ideal hardware and no aging.
    /// The paper does not define its DU-MMSE; <see cref="OnUnawareEstimates"/> gives the other likely reading.
    /// </summary>
    public static Receiver DuMmse { get; } = new BuiltInReceiver("du-mmse", MmseRule.Ideal);

    /// <summary><c>daa-mmse</c>: v = R_n⁻¹ A ĝ_k, with R_n from <see cref="Observation.ReceivedCovariance"/>.</summary>
    public static Receiver DaaMmse { get; } = new BuiltInReceiver("daa-mmse", MmseRule.Aware);

    /// <summary>
    /// <c>daa-mmse-unscaled</c>: v = (R_n − c_k c_kᴴ)⁻¹ A ĝ_k, Proposition 1 to the letter. It points as <see cref="DaaMmse"/> does,
    /// but its length varies more, which costs SE in the bound (17).
    /// </summary>
    public static Receiver DaaMmseUnscaled { get; } = new BuiltInReceiver("daa-mmse-unscaled", MmseRule.Aware with { LeavesOutOwn = true });

    /// <summary>Genie.</summary>
    public static Receiver DaaMmseGenie { get; } = DaaMmse.WithTrueChannel();

    /// <summary>Naive.</summary>
    public static Receiver DuMmseNaive { get; } = new BuiltInReceiver("du-mmse-naive", new MmseRule(Awareness.None));

    /// <summary>The same matrix on the true channel. No BS can build it.</summary>
    public Receiver WithTrueChannel() => new BuiltInReceiver(Name + "-genie", ((BuiltInReceiver)this).Rule! with { IsGenie = true }, Estimator);

    /// <summary>The five above.</summary>
    public static IReadOnlyList<Receiver> BuiltIn { get; } = [Mrc, Rzf, DuMmse, DaaMmse, DaaMmseUnscaled];

    /// <summary>The name in tables and legends. The receivers of one evaluation need different names.</summary>
    public string Name { get; }

    /// <summary>Whether the combiners change with the instant. If not, one set of moments serves the whole block.</summary>
    public virtual bool DependsOnInstant => false;

    /// <summary>The estimator whose estimates this receiver is given.</summary>
    public virtual EstimatorKind Estimator => EstimatorKind.Aware;

    /// <summary>Whether <see cref="Parse"/> gives this very receiver from its name.</summary>
    internal bool IsNamed => Named.Contains(this);

    /// <summary>Whether the terms at most instants may come from those at a few.</summary>
    internal virtual bool IsInterpolated => false;

    /// <summary>Whether it is MRC or an MMSE receiver on the estimates of Theorem 1, whose SE has a derivative by the phases.</summary>
    internal bool HasGradient => this is BuiltInReceiver { Estimator: EstimatorKind.Aware, Rule: null or { LeavesOutOwn: false, IsGenie: false } };

    /// <summary>This receiver without its other estimator, its beliefs and its scaling, if that has a gradient. The genie has none.</summary>
    internal Receiver? WithGradient => this is BuiltInReceiver { Rule: not { IsGenie: true } } ? BuiltIn.FirstOrDefault(plain => Name.StartsWith(plain.Name, StringComparison.Ordinal)) : null;

    private static IEnumerable<Receiver> Named => BuiltIn.Append(DaaMmseGenie).Append(DuMmseNaive).SelectMany(receiver => new[] { receiver, receiver.OnUnawareEstimates() });

    /// <summary>The built-in receiver of that name, in any letter case. The suffix <c>-unaware</c> puts it on the unaware estimator.</summary>
    /// <exception cref="ArgumentException">There is none.</exception>
    public static Receiver Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Named.FirstOrDefault(receiver => receiver.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw Guard.Bad($"There is no receiver \"{name}\". Use {string.Join(", ", BuiltIn)}, each also with the suffix {UnawareSuffix}.");
    }

    /// <summary>A receiver from a function: <c>Receiver.Custom("zf", seen => seen.OwnEstimates.PseudoInverse().ConjugateTranspose())</c>.</summary>
    /// <param name="name">The name in tables and legends.</param>
    /// <param name="combine">See <see cref="Combine"/>.</param>
    /// <param name="dependsOnInstant">True if the function uses the instant. It is then called for every instant asked for, unless it is <see cref="Interpolated"/>.</param>
    public static Receiver Custom(string name, Func<Observation, Matrix<Complex>> combine, bool dependsOnInstant = false)
    {
        ArgumentNullException.ThrowIfNull(combine);
        return new FunctionReceiver(name, combine, dependsOnInstant, EstimatorKind.Aware, interpolated: false);
    }

    /// <summary>
    /// An MMSE receiver with something left out or reweighted, which runs as fast as the built-in ones:
    /// <c>Receiver.Mmse("static", Awareness.All &amp; ~Awareness.Aging)</c>. With the defaults it is <see cref="DaaMmse"/>.
    /// </summary>
    /// <param name="name">The name in tables and legends.</param>
    /// <param name="knows">What its designer accounts for. DU-MMSE knows the estimation error only, and RZF nothing.</param>
    /// <param name="interferers">
    /// How many of the other cells' UEs it suppresses besides its own, taking those with the most mean power at the BS.
    /// 0 is the own cell only, as for RZF; null is all. It ignores the rest altogether.
    /// </param>
    /// <param name="regularization">What the noise power is multiplied by in its design, from 1e-6 to 1e12.</param>
    public static Receiver Mmse(string name, Awareness knows = Awareness.All, int? interferers = null, double regularization = 1)
    {
        Guard.That((knows & ~Awareness.All) == 0, $"knows is {knows}, but must be made of {string.Join(", ", Enum.GetNames<Awareness>())}.");
        Guard.InRange(nameof(interferers), interferers ?? 0, 0, int.MaxValue);
        Guard.InRange(nameof(regularization), regularization, 1e-6, 1e12);
        return new BuiltInReceiver(name, new MmseRule(knows, interferers, regularization));
    }

    /// <summary>Designs the combiners of one trial: N × K, column k for the BS's own UE k. It is called from several threads at once.</summary>
    public abstract Matrix<Complex> Combine(Observation seen);

    /// <summary>The same rule on the estimates of <see cref="EstimatorKind.Unaware"/>, named with the suffix <c>-unaware</c>.</summary>
    public Receiver OnUnawareEstimates() =>
        Estimator == EstimatorKind.Unaware ? this
        : this is BuiltInReceiver builtIn ? new BuiltInReceiver(Name + UnawareSuffix, builtIn.Rule, EstimatorKind.Unaware)
        : new FunctionReceiver(Name + UnawareSuffix, Combine, DependsOnInstant, EstimatorKind.Unaware, IsInterpolated);

    /// <summary>
    /// The same receiver, designed at a few instants only and interpolated between them, with the error check of the built-in ones.
    /// Where its terms jump or are rough it is designed at every instant, but a change that comes and goes between two of those few can be missed.
    /// </summary>
    public Receiver Interpolated() =>
        IsInterpolated || !DependsOnInstant ? this : new FunctionReceiver(Name, Combine, true, Estimator, interpolated: true);

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal Matrix<Complex> CheckedCombine(Observation seen)
    {
        Matrix<Complex> v = Combine(seen) ?? throw Guard.Bad($"Receiver {Name} returned null, but must return its combiners.");
        (int antennas, int users) = (seen.Network.Antennas, seen.Station.OwnUsers.Count);
        Guard.That(v.RowCount == antennas && v.ColumnCount == users,
            $"Receiver {Name} returned a {v.RowCount} × {v.ColumnCount} matrix, but must return {antennas} × {users}: one column per UE of the cell.");
        Link.CheckFinite($"A combiner of receiver {Name}", v.AsColumnMajorArray() ?? v.Enumerate());
        return v;
    }

    private sealed class FunctionReceiver(string name, Func<Observation, Matrix<Complex>> combine, bool dependsOnInstant, EstimatorKind estimator, bool interpolated)
        : Receiver(name)
    {
        public override bool DependsOnInstant => dependsOnInstant;

        public override EstimatorKind Estimator => estimator;

        internal override bool IsInterpolated => interpolated;

        public override Matrix<Complex> Combine(Observation seen) => combine(seen);
    }
}
