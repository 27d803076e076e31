// Gives the student's powers to the kit, and looks at the SINRs that come back.
class LeastPower(string student) : Assignment(student)
{
    public const double MostW = 0.1;

    Network network;

    public string Brief => $"Your network has four cells of two UEs, in the drop of seed **{Seed}**.";

    public Network Network => network ??=
        (Scenario.Paper with { UsersPerCell = 2, AntennaRows = 2, AntennaColumns = 4, IrsRows = 4, IrsColumns = 4 })
        .Drop(Seed).Network;

    /// <summary>MRC's terms for each UE at instant 20, with these data powers.</summary>
    public SinrTerms[] Terms(IEnumerable<double> powersW)
    {
        var result = (Network with { DataPowerW = [.. powersW] }).Evaluate(new EvaluationOptions { Instants = [20] }, Receiver.Mrc);
        return [.. Enumerable.Range(0, Network.Users).Select(user => result.Terms(Receiver.Mrc, 20, user))];
    }

    public Feedback Check(Func<LeastPower, double, double[]> powers, Func<LeastPower, double> highest) => Mark(
        ("The least powers", () => AtRandom(2, random =>
        {
            double target = Between(random, 0.2, 0.95) * Weakest(Enumerable.Repeat(MostW, 8));
            return PowersFault(powers(this, target), target);
        })),
        ("Too much to ask", () => AtRandom(1, random =>
            Between(random, 35, 45) is var db && powers(this, Decibel.ToRatio(db)) is not null
            ? $"No powers give every UE an SINR of {db:F1} dB, but you gave some. What does a negative power mean?"
            : BorderFault(powers, Decibel.ToRatio(db)))),
        ("The highest target", () =>
        {
            double target = highest(this);
            return powers(this, target) is not { } needed ? "No powers reach that target."
                : PowersFault(needed, target)
                ?? (Off(needed.Max(), MostW, 0.01) is { } off ? $"At that target the largest power is {off} the limit." : null);
        }));

    double Weakest(IEnumerable<double> powersW) => Terms(powersW).Min(terms => terms.Sinr);

    // Closes in on the target at which the answer turns to null. Louder powers must not reach well beyond it.
    string BorderFault(Func<LeastPower, double, double[]> powers, double refused)
    {
        double[] last = [.. Enumerable.Repeat(MostW, 8)];
        double reached = Weakest(last);
        while (refused > 1.04 * reached)
        {
            double target = Math.Sqrt(reached * refused);
            if (powers(this, target) is not { } given)
                refused = target;
            else if (PowersFault(given, target) is { } fault)
                return $"For a target of {target:G4}: {fault}";
            else
                (reached, last) = (target, given);
        }
        return Weakest(last.Select(power => 100 * power)) > 1.01 * refused
            ? $"You give up at a target of {refused:G4}, but powers exist that reach it. This part sets no limit on them." : null;
    }

    string PowersFault(double[] powersW, double target)
    {
        if (powersW is not { Length: 8 } || !powersW.All(power => power > 0 && double.IsFinite(power)))
            return "For a target that can be reached there must be eight positive powers, and for any other null.";
        double[] sinrs = [.. Terms(powersW).Select(terms => terms.Sinr)];
        return sinrs.Min() < 0.999 * target
            ? $"UE {Array.IndexOf(sinrs, sinrs.Min())} misses the target. Whose powers disturb it, and does its own?"
            : sinrs.Max() > 1.001 * target
                ? $"UE {Array.IndexOf(sinrs, sinrs.Max())} gets more than it needs, so its power is not the least." : null;
    }
}
