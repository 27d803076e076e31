// Measures the error on single rays of every heading, and then tries to lower it by changing one weight.
class Prediction(string student) : Assignment(student)
{
    public double Doppler => Draw("doppler", 0.001, 0.003, 0.00005);
    public double SnrDb => Draw("snr", 15, 30);
    public int[] Pilots => [.. new[] { -2, -1, 0 }.Select(i => i * (int)Draw("spacing", 20, 60))];

    public string Brief => $"Your pilots are at the instants **{string.Join(", ", Pilots)}**, with an SNR of **{SnrDb} dB**, " +
        $"and $f_d T_s$ = **{Doppler}**.";

    public Feedback Check(
        Func<int[], int, double, double, double[]> weights, Func<int[], int, double, double, double> nmse, int lastInstant)
    {
        // The student's weights count only once they have proved to be the best ones for that very case.
        string WithWeights(Case c, Func<double, string> fault) =>
            weights([.. c.Pilots], c.N, c.Doppler, c.Snr) is var w && WeightsFault(w, c) is { } wrong ? wrong : fault(Error(w, c));
        string AtCases(Func<Case, string> fault) =>
            AtRandom(3, random => fault(RandomCase(random, pilots: 1)))
                ?? AtRandom(6, random => fault(RandomCase(random, random.Next(2, 5))));
        string AtInstant(int n) => WithWeights(new(Pilots, n, Doppler, Decibel.ToRatio(SnrDb)), error =>
            n <= lastInstant ? error > 0.1 + 1e-7 ? "The NMSE passes 0.1 before then." : null
            : error < 0.1 - 1e-7 ? "The prediction lasts longer than that." : null);
        return Mark(
            ("The weights", () => AtCases(c => WithWeights(c, _ => null))),
            ("The error", () => AtCases(c => WithWeights(c, error =>
                Off(nmse([.. c.Pilots], c.N, c.Doppler, c.Snr), error, 1e-4) is { } off
                ? $"Your NMSE is {off} the one that your weights reach, with pilots at {string.Join(", ", c.Pilots)}." : null))),
            ("Your horizon", () =>
                Enumerable.Range(1, Math.Clamp(lastInstant, 0, 10_000) + 1).Select(AtInstant).FirstOrDefault(f => f != null)));
    }

    record Case(int[] Pilots, int N, double Doppler, double Snr);

    static Case RandomCase(Random random, int pilots) => new(
        [.. Enumerable.Range(1 - pilots, pilots).Select(i => 30 * i + random.Next(-10, 11))],
        random.Next(15, 60), Between(random, 1, 4) / 1000, Decibel.ToRatio(Between(random, 3, 25)));

    static string WeightsFault(double[] w, Case c)
    {
        if (w.Length != c.Pilots.Length || !w.All(double.IsFinite))
            return "There must be one finite weight for each pilot.";
        double error = Error(w, c);
        bool better = Enumerable.Range(0, 2 * w.Length).Any(i =>
            Error([.. w.Select((each, j) => j == i / 2 ? each + (i % 2 - 0.5) * 1e-5 : each)], c) < error);
        return !better ? null
            : w.Length == 1 ? "Even with one pilot, another weight gives a smaller error. How far should a noisy pilot be trusted?"
            : "One pilot is right, but with more, other weights do better. Do the pilots tell independent things?";
    }

    static double Error(double[] w, Case c) => Enumerable.Range(0, 64).Average(heading =>
    {
        Complex Ray(int n) => Complex.FromPolarCoordinates(1, Math.Tau * c.Doppler * n * double.CosPi(heading / 32.0));
        return w.Zip(c.Pilots).Aggregate(Ray(c.N), (rest, pilot) => rest - pilot.First * Ray(pilot.Second)).MagnitudeSquared();
    }) + w.Sum(each => each * each) / c.Snr;
}
