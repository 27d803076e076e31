using MathNet.Numerics.Statistics;

namespace IrsKit;

/// <summary>How the UEs fare with each cell's IRS at one place. Every SE is one UE's block SE in bit/s/Hz, with its 95% interval over drops.</summary>
/// <param name="X">Metres from the BS, along the middle of the UEs' sector.</param>
/// <param name="Y">Metres across it.</param>
/// <param name="Mean">The mean over UEs and drops.</param>
/// <param name="MeanBehind">How far that lies below the best place's, on paired drops. Where the interval reaches 0, this place may be the best.</param>
/// <param name="Likely">The SE that a UE reaches with the given probability.</param>
/// <param name="LikelyBehind">How far that lies below the best place's.</param>
public sealed record PlaceScore(double X, double Y, MeanInterval Mean, MeanInterval MeanBehind, MeanInterval Likely, MeanInterval LikelyBehind);

/// <summary>Where to put the IRS.</summary>
public static class Places
{
    /// <summary>
    /// Evaluates a scenario with each cell's IRS at each of some places, facing its BS. All places have the same UEs, shadowing and draws.
    /// </summary>
    /// <param name="scenario">The settings. Its own place for the IRS plays no part.</param>
    /// <param name="places">From the BS, such as <c>[(10, 0), (60, 40)]</c> or <see cref="HalfCell"/>.</param>
    /// <param name="options">The drops and trials, and a <see cref="EvaluationOptions.Transform"/> to optimize each place's phases or powers.</param>
    /// <param name="receiver">Any receiver.</param>
    /// <param name="likelyPercent">The probability for <see cref="PlaceScore.Likely"/>: 80 gives the 20th percentile.</param>
    /// <exception cref="ArgumentException">The scenario has no IRS, a place is not possible, or an option is out of range.</exception>
    public static IReadOnlyList<PlaceScore> ComparePlaces(
        this Scenario scenario, IEnumerable<Position> places, EvaluationOptions options, Receiver receiver, double likelyPercent = 80)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        ArgumentNullException.ThrowIfNull(places);
        ArgumentNullException.ThrowIfNull(options);
        Position[] all = [.. places];
        Guard.That(all.Length > 0, $"places is empty, but needs at least one.");
        Guard.That(scenario.Elements > 0, $"The scenario has no IRS to place: irsRows and irsColumns must be above 0.");
        Guard.InRange(nameof(likelyPercent), likelyPercent, 1, 99, "It is a percentage.");
        Scenario[] moved = Array.ConvertAll(all, place => scenario with { IrsOffsetsM = [place], IrsDistanceM = Scenario.Paper.IrsDistanceM });
        Array.ForEach(moved, one => one.Validate());

        using var meter = new ProgressMeter("Comparing places", options.Progress);
        IReadOnlyList<IReadOnlyList<double>>[] se = Array.ConvertAll(moved, one =>
            one.Evaluate(options with { Progress = new ProgressPart(meter.Advance, 1.0 / all.Length) }, receiver).UserSe(receiver));
        (MeanInterval Value, MeanInterval Behind)[] Scores(Func<IEnumerable<double>, double> statistic)
        {
            int[] drops = [.. Enumerable.Range(0, options.Drops)];
            double At(int place, IReadOnlyList<int> some) => statistic(some.SelectMany(drop => se[place][drop]));
            int best = Enumerable.Range(0, all.Length).MaxBy(place => At(place, drops));
            return [.. Lists.Of(all.Length, place =>
                (Bootstrap.Of(drops, some => At(place, some)), Bootstrap.Of(drops, some => At(best, some) - At(place, some))))];
        }

        var (mean, likely) = (Scores(Enumerable.Average), Scores(users => users.Quantile(1 - (likelyPercent / 100))));
        meter.Finish();
        return Lists.Of(all.Length, i => new PlaceScore(all[i].X, all[i].Y, mean[i].Value, mean[i].Behind, likely[i].Value, likely[i].Behind));
    }

    /// <summary>
    /// The centres of square tiles that cover the half of a cell with y above 0. Where the UEs are drawn at random the other half is its
    /// mirror image, on average over drops.
    /// </summary>
    /// <param name="scenario">Gives the size of the cell.</param>
    /// <param name="tiles">How many lie along a side of the cell. It is even, so that no centre falls on the BS.</param>
    public static IReadOnlyList<Position> HalfCell(this Scenario scenario, int tiles)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        Guard.That(tiles is >= 2 and <= 100 && tiles % 2 == 0, $"tiles is {tiles}, but must be an even number from 2 to 100.");
        double Centre(int tile) => scenario.CellSizeM * ((2 * tile) + 1 - tiles) / (2 * tiles);
        return [.. from row in Enumerable.Range(tiles / 2, tiles / 2) from column in Enumerable.Range(0, tiles) select new Position(Centre(column), Centre(row))];
    }
}
