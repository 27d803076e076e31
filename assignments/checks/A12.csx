// Holds the student's matrix against the kit's, and measures the SINR that the student's combiner reaches.

/// <summary>What the pilots told in one trial. Column u of G is the estimate ĝ_u, and C[u] is its covariance Ĉ_u.</summary>
record Estimates(Matrix<Complex> G, Matrix<Complex>[] C);

class AwareReceiver(string student) : PaperAssignment(student)
{
    public int Instant => (int)Draw("instant", 40, 70);

    public string Brief => $"{Setting} Your data instant is **{Instant}**.";

    /// <summary>Your own network at your instant, and the estimates of one trial.</summary>
    public (Uplink Uplink, Estimates Estimates) Own() => Inputs(Observed(Station, Seed, Instant));

    public Feedback Check(
        Func<Uplink, Estimates, Matrix<Complex>> covariance, Func<Uplink, Estimates, Vector<Complex>> combiner,
        Func<Uplink, Estimates, double> sinr, double gainDb)
    {
        string With<T>(Func<Uplink, Estimates, T> answer, Func<T, Observation, string> fault) => ByStages((station, random) =>
        {
            Observation seen = Observed(station, random.Next(), TestInstant);
            var (uplink, estimates) = Inputs(seen);
            return fault(answer(uplink, estimates), seen);
        });
        Observation own = Observed(Station, Seed, Instant);
        return Mark(
            ("The covariance", () => With(covariance, (given, seen) => Agree(given, seen.ReceivedCovariance()) ? null
                : "your R is not the covariance of what arrives. Averaged over the estimates, it must not depend on Ĉ or ϑ. Does yours?")),
            ("The combiner", () => With(combiner, (given, seen) =>
                seen.InstantaneousSinr(given, 0) / Sinr(Receiver.DaaMmse, seen) is var share && share > 1 - 1e-9 ? null
                : $"your combiner gives away {100 * (1 - share):G2}% of the best SINR. Along which vector does the symbol leave the ADCs?")),
            ("The SINR", () => With(sinr, (given, seen) => Off(given, Sinr(Receiver.DaaMmse, seen), 1e-6) is { } off
                ? $"your SINR is {off} the one that your combiner reaches. Is the wanted signal among the disturbances? How strong is it?" : null)),
            ("Your gain", () => Off(gainDb, Decibel.From(Sinr(Receiver.DaaMmse, own) / Sinr(Receiver.DuMmse, own)), 0.01) is { } off
                ? $"That is {off} the gain in dB. DU-MMSE is designed for an ideal world, but is it judged in one?" : null));
    }

    static double Sinr(Receiver receiver, Observation seen) => seen.InstantaneousSinr(receiver.Combine(seen).Column(0), 0);

    static Observation Observed(Station station, int seed, int instant) =>
        station.Estimator().Observe(station.Trials(1, seed).Single().Pilots, instant);

    static (Uplink, Estimates) Inputs(Observation seen) => (
        Uplink.Of(seen.Station, seen.Instant),
        new(seen.Estimates, [.. Enumerable.Range(0, seen.Network.Users).Select(seen.Estimator.EstimateCovariance)]));
}
