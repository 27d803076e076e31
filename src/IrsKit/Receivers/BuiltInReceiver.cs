using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

/// <summary>The rules that the engine has a fast path for.</summary>
internal enum Design
{
    Mrc,
    Rzf,
    DuMmse,
    DaaMmse,
    DaaMmseUnscaled,
}

/// <summary>The five receivers, stated plainly. The engine is tested against this on the same draws.</summary>
internal sealed class BuiltInReceiver(string name, Design design, EstimatorKind estimator = EstimatorKind.Aware) : Receiver(name)
{
    public Design Design => design;

    public override bool DependsOnInstant => design is Design.DaaMmse or Design.DaaMmseUnscaled;

    public override EstimatorKind Estimator => estimator;

    public override Matrix<Complex> Combine(Observation seen)
    {
        ArgumentNullException.ThrowIfNull(seen);
        return design switch
        {
            Design.Mrc => seen.OwnEstimates,
            Design.Rzf => RegularizedZeroForcing(seen),
            Design.DuMmse => seen.IdealCovariance().SolvePositive(seen.OwnEstimates),
            // Proposition 1's constant factor α ϑ √p is left out, which keeps v defined where ϑ = 0.
            Design.DaaMmse => seen.ReceivedCovariance().SolvePositive(seen.Station.AdcGain * seen.OwnEstimates),
            _ => PropositionOne(seen),
        };
    }

    public override bool Equals(object? obj) => obj is BuiltInReceiver other && other.Name == Name;

    public override int GetHashCode() => HashCode.Combine(design, estimator);

    private static Matrix<Complex> RegularizedZeroForcing(Observation seen)
    {
        Matrix<Complex> own = seen.Explained(u => seen.Station.OwnUsers.Contains(u) ? seen.Network.DataPowerW[u] : 0);
        return (own + seen.Identity).SolvePositive(seen.OwnEstimates);
    }

    private static Matrix<Complex> PropositionOne(Observation seen)
    {
        Matrix<Complex> r = seen.ReceivedCovariance(), wanted = seen.Station.AdcGain * seen.OwnEstimates;
        return Matrix<Complex>.Build.DenseOfColumnVectors(Lists.Of(wanted.ColumnCount, k =>
        {
            Matrix<Complex> c = seen.Signature(k).ToColumnMatrix();
            return (r - c.ConjugateTransposeAndMultiply(c)).SolvePositive(wanted.Column(k).ToColumnMatrix()).Column(0);
        }));
    }
}
