// Works out, by numerical integration for one known distribution, in what share of all studies a promise is true.
class Promise(string student) : Assignment(student)
{
    public int Drops => (int)Draw("drops", 60, 120);
    public double Outage => Draw("outage", 0.1, 0.2, 0.01);

    public string Brief =>
        $"You have **{Drops}** drops of seed **{Seed}**. Your promise may fail in **{100 * Outage:F0}%** of all drops.";

    /// <summary>The sum SE of MRC in each of your drops.</summary>
    public double[] Study() =>
        [.. (Scenario.Paper with { Cells = 1, AntennaRows = 2, AntennaColumns = 2, IrsRows = 2, IrsColumns = 2, BlockLength = 20 })
        .Evaluate(new EvaluationOptions { Drops = Drops, Seed = Seed }, Receiver.Mrc).SumSeByDrop(Receiver.Mrc)];

    public Feedback Check(Func<int, double, int, double> confidence, Func<double[], double, double> promise) => Mark(
        ("The confidence", () => AtRandom(8, random =>
        {
            var (drops, outage) = (random.Next(10, 61), Between(random, 0.1, 0.6));
            int rank = Math.Max(1, (int)(drops * outage) + random.Next(-2, 3));
            return Off(confidence(drops, outage, rank), ShareOfStudies(drops, outage, rank), 1e-4) is not { } off ? null
                : $"For rank {rank} of {drops} and an outage of {outage}, your probability is {off} the share of all studies. " +
                  "How many drops must lie below the quantile, for this one to lie below it?";
        })),
        ("Your promise", () => PromiseFault(promise, Study(), Outage) ?? AtRandom(12, random =>
            PromiseFault(promise, Generate.Map(new double[random.Next(60, 121)], _ => 5 * random.NextDouble()),
                Between(random, 0.06, 0.3)))));

    static string PromiseFault(Func<double[], double, double> promise, double[] se, double outage)
    {
        int rank = 1 + Array.IndexOf([.. se.Order()], promise([.. se], outage));
        string study = $"With {se.Length} drops and an outage of {outage}, ";
        return rank == 0 ? study + "that is none of the drops' values. Any other needs an assumption about their distribution."
            : ShareOfStudies(se.Length, outage, rank) < 0.95 - 1e-9
                ? study + "more than 5% of studies would promise too much in that way."
            : ShareOfStudies(se.Length, outage, rank + 1) > 0.95 + 1e-9 ? study + "that is safe, but you could promise more."
            : null;
    }

    // For drops that are uniform from 0 to 1, this is how likely the one of this rank is to lie at x, up to a factor.
    static double ShareOfStudies(int drops, double outage, int rank)
    {
        double UpTo(double end) => Integrate.GaussLegendre(x => Math.Pow(x, rank - 1) * Math.Pow(1 - x, drops - rank), 0, end, 64);
        return UpTo(outage) / UpTo(1);
    }
}
