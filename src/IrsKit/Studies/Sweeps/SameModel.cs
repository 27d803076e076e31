using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>Holds a stored drop against the same one computed now, so that a sweep never averages two models.</summary>
internal static class SameModel
{
    /// <summary>Allows for another processor's rounding: a part of each UE's SE, and bit/s/Hz for one that is next to nothing.</summary>
    private const double Relative = 1e-6, Absolute = 1e-12;

    /// <summary>Release 1.0.0 left tiny negative terms out of MRC's closed form, and designed a large array's combiners in double precision.</summary>
    private const double RelativeToFirstRelease = 2e-5;

    /// <summary>Both drops are [point][receiver][UE]. The message names the UE that differs most, and what may have changed.</summary>
    public static void Require(string folder, SweepPlan plan, int drop, double[][][] stored, double[][][] now)
    {
        double relative = plan.KitVersion == "1.0.0" ? RelativeToFirstRelease : Relative;
        var worst = (
            from p in Enumerable.Range(0, stored.Length)
            from r in Enumerable.Range(0, stored[p].Length)
            from pair in stored[p][r].Zip(now[p][r]).Index()
            select (Point: p, Receiver: r, User: pair.Index, Stored: pair.Item.First, Now: pair.Item.Second))
            .MaxBy(se => Math.Abs(se.Now - se.Stored) - (relative * se.Stored));
        if (Math.Abs(worst.Now - worst.Stored) <= (relative * worst.Stored) + Absolute)
            return;

        string point = string.Join(", ", plan.Axes.Zip(plan.Points[worst.Point].Values, (axis, value) => $"{axis.Name} = {value}"));
        string cause = plan.KitVersion != FileFormat.KitVersion ? $"It was begun by IrsKit {plan.KitVersion}, and this is {FileFormat.KitVersion}"
            : plan.OwnCode ? "Your transform, your receiver or the library has changed, or draws random numbers without a seed"
            : "The library has changed since";
        if (plan.OwnCode || plan.Phases is "mm" or "lbfgs" || Goals.Find(plan.Powers ?? "") is not null)
            cause += ". If the drop is from another kind of machine, a search for phases or powers may also have magnified its rounding";
        string se = FormattableString.Invariant($"{worst.Stored:G8} bit/s/Hz there and {worst.Now:G8} here");
        string where = FormattableString.Invariant($"With {plan.Receivers[worst.Receiver]} at {point}, UE {worst.User + 1}");
        throw Guard.Bad(
            $"{folder} is from other code: this no longer gives its drop {drop + 1}. {where} has {se}. {cause}. Choose another folder; the stored drops are kept.");
    }
}
