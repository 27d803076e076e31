using System.Globalization;

namespace IrsKit.Optimization;

/// <summary>A goal that a user wrote, see <see cref="SearchGoal.Custom"/>.</summary>
internal sealed class FunctionGoal(
    string name, Func<IReadOnlyList<double>, double> value, Func<IReadOnlyList<double>, IReadOnlyList<double>>? gradient)
    : SearchGoal(name)
{
    /// <summary>The step of a finite difference, as a share of the SE.</summary>
    private const double Step = 1e-5;

    public override double Score(IReadOnlyList<double> userSe)
    {
        ArgumentNullException.ThrowIfNull(userSe);
        double result = value([.. userSe]);
        if (!(result < double.PositiveInfinity))
            throw Guard.Bad($"The goal {Name} is {result} for the SEs {Listed(userSe)}, but must be a number or −∞.");
        return result;
    }

    internal override double SmoothValue(IReadOnlyList<double> se, double sharpness) => Score(se);

    internal override (double Value, double[] BySe) Smooth(IReadOnlyList<double> se, double sharpness)
    {
        double result = Score(se);
        if (double.IsNegativeInfinity(result))
            return (result, new double[se.Count]);
        IReadOnlyList<double> slopes = gradient is null ? Lists.Of(se.Count, u => Difference(se, u)) : gradient([.. se]) ?? [];
        Guard.Count($"The gradient of the goal {Name}", slopes.Count, se.Count, "UE");

        // An SE of 0 has no slope of its own, so the goal's slope there does not count. That of a root is infinite.
        double[] bySe = [.. slopes.Select((slope, u) => se[u] > 0 ? slope : 0)];
        if (!bySe.All(double.IsFinite))
            throw Guard.Bad($"The gradient of the goal {Name} is {Listed(bySe)} for the SEs {Listed(se)}, but must be finite.");
        return (result, bySe);
    }

    private static string Listed(IEnumerable<double> values) =>
        string.Join(", ", values.Take(12).Select(entry => entry.ToString("G4", CultureInfo.InvariantCulture)))
        + (values.Count() > 12 ? ", …" : "");

    private double Difference(IReadOnlyList<double> se, int user)
    {
        double At(double scale) => Score([.. se.Select((entry, u) => u == user ? scale * entry : entry)]);
        return (At(1 + Step) - At(1 - Step)) / (2 * Step * se[user]);
    }
}
