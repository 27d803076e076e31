// Gives the student and the kit the same draws of combiner and channels, and compares their terms one by one.

/// <summary>
/// One draw: UE 0's combiner V, and in column u of G the channel of UE u at the instant that the estimate refers to.
/// </summary>
record Sample(Vector<Complex> V, Matrix<Complex> G);

class TenTerms(string student) : PaperAssignment(student)
{
    static readonly Dictionary<string, string> Hints = new()
    {
        ["DS"] = "It is the power of a mean, and the combiner sees the channel through the ADCs' gains.",
        ["BU"] = "It is a variance, of the same signal as in DS.",
        ["CA"] = "What share of the channel's power is new, and what does a combiner collect of it?",
        ["MUI"] = "Whom does it count? Their channels age too, but lose no power by it.",
        ["PC"] = "Whom does it count, and with whose DAC gain?",
        ["DAC"] = "Every UE's converter adds noise, the wanted one's too, and it arrives over that UE's channel.",
        ["TRF"] = "The RF chain distorts all that leaves the DAC, in every UE.",
        ["RRF"] = "An antenna's distortion follows the power that it receives in that draw, and so does the combiner's weight there.",
        ["ADC"] = "The ADC quantizes all that enters it: the signals, the RF distortion and the noise.",
        ["NS"] = "The noise passes the ADCs too.",
    };

    public double Share => Draw("share", 0.3, 0.7, 0.01);

    public string Brief => $"{Setting} The SE may fall to **{100 * Share:F0}%** of its first value.";

    /// <summary>Your own network at a data instant, from 3 to 300.</summary>
    public Uplink At(int instant) => Uplink.Of(Station, instant);

    /// <summary>Fifty draws of your own network, with MRC.</summary>
    public Sample[] Samples() => SamplesOf(Station.Trials(50, Seed));

    public Feedback Check(Func<Uplink, Sample[], SinrTerms> terms, int lastInstant)
    {
        string TermsFault(params string[] names) => ByStages((station, random) =>
        {
            Trial[] trials = [.. station.Trials(random.Next(4, 9), random.Next())];
            double[] given = terms(Uplink.Of(station, TestInstant), SamplesOf(trials)).ToArray();
            double[] right = Moments.Sample(Receiver.Mrc, trials, TestInstant)[0].Terms(TestInstant).ToArray();
            return (from name in names
                    let i = Array.IndexOf([.. SinrTerms.Names], name)
                    where !(Math.Abs(given[i] - right[i]) < 1e-9 * right.Sum())
                    let off = Off(given[i], right[i], 1e-6)
                    where off != null
                    select $"your {name} is {off} the right one. {Hints[name]}").FirstOrDefault();
        });
        return Mark(
            ("The UE's own signal", () => TermsFault("DS", "BU", "CA")),
            ("The other UEs", () => TermsFault("MUI", "PC")),
            ("The UEs' hardware", () => TermsFault("DAC", "TRF")),
            ("The BS's hardware", () => TermsFault("RRF", "ADC", "NS")),
            ("Your last instant", () =>
            {
                Moments moments = Moments.Sample(Receiver.Mrc, Station.Trials(50, Seed), 3)[0];
                double least = Share * moments.Terms(3).Se;
                int last = Enumerable.Range(3, 298).TakeWhile(n => moments.Terms(n).Se >= least).Last();
                return lastInstant > last
                    ? "The SE has fallen below your share before then. It is the SE that counts, not the SINR."
                    : lastInstant < last ? "The SE lasts longer than that. It is the SE that counts, not the SINR." : null;
            }));
    }

    static Sample[] SamplesOf(IEnumerable<Trial> trials) =>
        [.. trials.Select(trial => new Sample(trial.Station.Estimator().Estimate(trial.Pilots).Column(0), trial.Channels))];
}
