// Sends the signals of all UEs through aged channels and a phase shifter, and measures the output's mean and variance.
class PhaseOnly(string student) : Assignment(student)
{
    public int Users => (int)Draw("users", 4, 16);
    public double SnrDb => Draw("snr", -10, 5);
    public double Aging => Draw("aging", 0.6, 0.95, 0.01);
    public double Se => Draw("se", 2, 4, 0.1);

    public string Brief => $"Your cell has **{Users}** UEs at an SNR of **{SnrDb} dB**, with $\\vartheta$ = **{Aging}**. " +
        $"Each needs **{Se} bit/s/Hz**.";

    public Feedback Check(Func<int, double, double> meanGain, Func<int, int, double, double, double> sinr, int antennas)
    {
        string SinrFault(bool ages, bool alone, string hint) => AtRandom(6, random =>
        {
            var (n, users) = (1 + random.Next(1 << random.Next(1, 10)), alone ? 1 : random.Next(2, 17));
            var (snr, aging) = (Decibel.ToRatio(Between(random, -10, 10)), ages ? Between(random, 0.4, 0.95) : 1);
            return Off(sinr(n, users, snr, aging), Measured(n, users, snr, aging).Sinr, 0.005) is { } off
                ? $"For N = {n}, K = {users}, p = {snr:G3} and ϑ = {aging} your SINR is {off} the measured one. {hint}" : null;
        });
        double SeWith(int n) => n < 1 ? 0 : Math.Log2(1 + Measured(n, Users, Decibel.ToRatio(SnrDb), Aging).Sinr);
        return Mark(
            ("The mean gain", () => AtRandom(6, random =>
            {
                var (n, aging) = (random.Next(1, 300), Between(random, 0.4, 1));
                return Off(meanGain(n, aging), Measured(n, 1, 1, aging).Gain, 0.005) is { } off
                    ? $"For N = {n} and ϑ = {aging} your mean gain is {off} the measured one. It is a mean of amplitudes." : null;
            })),
            ("The SINR", () => SinrFault(ages: false, alone: true,
                    "With one UE and no aging, only two things disturb. The receiver knows the mean gain, not that of this block.")
                ?? SinrFault(ages: true, alone: true,
                    "Without aging it is right. Where does the power go that the aged channel no longer brings in step?")
                ?? SinrFault(ages: false, alone: false,
                    "For one UE it is right. How much does the combiner collect of a channel that it knows nothing of?")
                ?? SinrFault(ages: true, alone: false,
                    "It is right with aging, and with other UEs, but not with both. Does a channel lose power as it ages?")),
            ("Your array", () => SeWith(antennas) < Se - 1e-9 ? "That array falls short of your SE."
                : SeWith(antennas - 1) > Se + 1e-9 ? "A smaller array would do." : null));
    }

    // Only means and powers count. So a few draws of the innovation, the other channels and the noise, chosen to have exactly
    // the right ones, stand for all. The old channel's magnitude is averaged over a grid.
    static (double Gain, double Sinr) Measured(int antennas, int users, double snr, double aging)
    {
        double Output(double old, double[] draw) =>
            Math.Sqrt(snr) * (aging * old + Math.Sqrt(1 - aging * aging) * draw[0] + draw[1..^1].Sum()) + draw[^1];
        double[][] draws = [.. from i in Enumerable.Range(0, users + 1) from sign in new[] { -1, 1 }
                               select Generate.Impulse(users + 1, sign * Math.Sqrt(users + 1), i)];
        double Moment(int order) => Integrate.GaussLegendre(
            old => 2 * old * Math.Exp(-old * old) * draws.Average(draw => Math.Pow(Output(old, draw), order)), 0, 8, 64);

        // The antennas are independent, so their means add, and so do their variances.
        var (mean, variance) = (antennas * Moment(1), antennas * (Moment(2) - Math.Pow(Moment(1), 2)));
        return (mean / Math.Sqrt(snr), mean * mean / variance);
    }
}
