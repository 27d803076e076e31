using IrsKit.Files;
using static System.FormattableString;

namespace IrsKit.Sweeps;

/// <summary>Holds a stored drop against the same one computed now, so that a sweep never averages two models.</summary>
/// <param name="plan">The stored plan.</param>
/// <param name="digits">How many were stored.</param>
/// <param name="tolerance">The caller's own limit, as a fraction of each value.</param>
internal sealed class SameModel(SweepPlan plan, int digits = SweepFile.AllDigits, double? tolerance = null)
{
    /// <summary>Allows for another processor's rounding: a part of each value, and a little for one that is next to nothing.</summary>
    private const double Rounding = 1e-6, Nothing = 1e-12;

    /// <summary>
    /// In bit/s/Hz per UE and instant. Releases may interpolate differently within it. It bounds a UE's block SE too,
    /// which is a mean over instants. Any other measure may differ by this fraction.
    /// </summary>
    private const double InterpolationBound = 1e-3;

    private bool IsOtherRelease => plan.KitVersion != FileFormat.KitVersion;

    /// <summary>The largest relative difference, and a sentence on the value that differs most, if that is too much.</summary>
    public (double Largest, string? Disagreement) Compare(int drop, SweepDrop stored, SweepDrop now)
    {
        string Sentence(string name, int point, int receiver, string what) => Invariant(
            $"This no longer gives drop {plan.FirstDrop + drop + 1}. With {plan.Receivers[receiver]} at {plan.NameOf(point)}, {name} {what}.");

        (double largest, double worst, string? disagreement) = (0, 0, null);
        Dictionary<string, double[][][]> fresh = now.Tables.ToDictionary();
        foreach ((string name, double[][][] table, int p, int r) in
            from table in stored.Tables
            from p in Enumerable.Range(0, plan.Points.Count)
            from r in Enumerable.Range(0, plan.Receivers.Count)
            select (table.Name, table.Values, p, r))
        {
            (double[] there, double[] here, bool isSe) = (table[p][r], fresh[name][p][r], name == Measure.UserSe.Name);
            if (there.Length != here.Length)
                return (1, Sentence(name, p, r, Invariant($"has {there.Length} values there and {here.Length} here")));
            for (int i = 0; i < there.Length; i++)
            {
                double difference = Math.Abs(here[i] - there[i]), size = Math.Max(Math.Abs(here[i]), Math.Abs(there[i]));
                largest = difference > Nothing ? Math.Max(largest, difference / size) : largest;
                if (difference - Allowed(size, isSe) is var excess && excess <= worst)
                    continue;
                string which = isSe ? Invariant($"UE {i + 1}") : there.Length > 1 ? Invariant($"value {i + 1} of {name}") : name;
                string values = Invariant($"has {there[i]:G8}{(isSe ? " bit/s/Hz" : "")} there and {here[i]:G8} here");
                (worst, disagreement) = (excess, Sentence(which, p, r, values));
            }
        }

        return (largest, disagreement);
    }

    /// <summary>Refuses a folder whose drop disagrees, and says what may have changed.</summary>
    public void Require(string folder, int drop, SweepDrop stored, SweepDrop now)
    {
        if (Compare(drop, stored, now).Disagreement is not { } disagreement)
            return;
        string cause = IsOtherRelease ? $"It was begun by IrsKit {plan.KitVersion}, and this is {FileFormat.KitVersion}"
            : plan.OwnCode ? "Your transform, your receiver, another function of yours or the library has changed, or draws random numbers without a seed"
            : "The library has changed since";
        if (plan.MayHaveEarlierSearch)
            cause += ", whose searches for phases and powers were corrected and can give other results";
        if (plan.LeavesSpreadingOpen)
            cause += ". Or it was begun with the other setting of pilotSpreading";
        if (plan.OwnCode || plan.HasSearch)
            cause += ". If the drop is from another kind of machine, a search for phases or powers may also have magnified its rounding";
        throw Guard.Bad($"{folder} is from other code. {disagreement} {cause}. Choose another folder; the stored drops are kept.");
    }

    private double Allowed(double size, bool isSe)
    {
        double fraction = tolerance ?? (Rounding + (0.5 * Math.Pow(10, 1 - digits)));
        return Nothing + (fraction * size) + (IsOtherRelease ? InterpolationBound * (isSe ? 1 : size) : 0);
    }
}
