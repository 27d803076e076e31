using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>MRC, which has no rule, or an MMSE receiver, stated plainly. The engine is tested against this on the same draws.</summary>
internal sealed class BuiltInReceiver(string name, MmseRule? rule, EstimatorKind estimator = EstimatorKind.Aware) : Receiver(name)
{
    public MmseRule? Rule => rule;

    public override bool DependsOnInstant => rule?.Has(Awareness.Aging) ?? false;

    public override EstimatorKind Estimator => estimator;

    internal override bool IsInterpolated => DependsOnInstant;

    public override Matrix<Complex> Combine(Observation seen)
    {
        ArgumentNullException.ThrowIfNull(seen);
        if (rule is null)
            return seen.OwnEstimates;

        // Proposition 1's constant factor α ϑ √p is left out, which keeps v defined where ϑ = 0.
        Matrix<Complex> r = seen.Covariance(rule), wanted = rule.Has(Awareness.Adc) ? seen.Station.AdcGain * seen.OwnEstimates : seen.OwnEstimates;
        return !rule.LeavesOutOwn ? r.SolvePositive(wanted) : Matrix<Complex>.Build.DenseOfColumnVectors(Lists.Of(wanted.ColumnCount, k =>
        {
            Matrix<Complex> c = seen.Signature(k).ToColumnMatrix();
            return (r - c.ConjugateTransposeAndMultiply(c)).SolvePositive(wanted.Column(k).ToColumnMatrix()).Column(0);
        }));
    }

    public override bool Equals(object? obj) => obj is BuiltInReceiver other && (other.Name, other.Rule, other.Estimator) == (Name, rule, estimator);

    public override int GetHashCode() => HashCode.Combine(rule, estimator);
}
