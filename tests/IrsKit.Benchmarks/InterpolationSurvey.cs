namespace IrsKit.Benchmarks;

/// <summary>Interpolated against exact terms, on small random networks that are hard to interpolate.</summary>
internal static class InterpolationSurvey
{
    private const double Bound = 1e-3;

    private static readonly string[] Kinds =
    [
        "daa-mmse", "daa-mmse-unscaled", "daa-mmse-unaware", "daa-mmse-genie", "daa-mmse-ls", "daa-mmse-elementwise",
        "daa-mmse-perfect", "no estimation error", "aging only", "wrong Doppler", "own aging law",
        "several pilots", "downlink", "unbiased",
    ];

    /// <summary>Fails if any SE is further off than the bound.</summary>
    public static int Run(int first, int count)
    {
        using IDisposable quiet = Warnings.Listen(_ => { });
        var errors = Enumerable.Range(first, count).Select(Draw).ToLookup(one => one.Kind, one => one.Error());
        Console.WriteLine("| Kind | Networks | Largest error (bit/s/Hz) | Over the bound |\n|---|---|---|---|");
        foreach (IGrouping<string, double> kind in errors)
            Console.WriteLine($"| {kind.Key} | {kind.Count()} | {kind.Max():E1} | {kind.Count(error => error > Bound)} |");
        return errors.All(kind => kind.Max() <= Bound) ? 0 : 1;
    }

    public static Case Draw(int seed)
    {
        var random = new Random(seed);
        string kind = Kinds[seed % Kinds.Length];
        Scenario scenario = Harsh(random);
        if (kind == "several pilots")
            scenario = scenario with { Aging = AgingModel.Jakes };
        Network network = scenario.Drop(seed).Network;
        var options = new EvaluationOptions { Seed = seed, Trials = random.Next(2) == 0 ? 16 : 32, Threads = 1 };
        double factor = Math.Pow(3, (2 * random.NextDouble()) - 1);
        int past = random.Next(3), next = past == 0 ? 1 : random.Next(2);
        var usual = new Case(kind, network, options, Receiver.DaaMmse);
        return kind switch
        {
            "no estimation error" => usual with { Receiver = Receiver.Mmse(kind, Awareness.All & ~Awareness.EstimationError) },
            "aging only" => usual with { Receiver = Receiver.Mmse(kind, Awareness.Aging) },
            "wrong Doppler" => usual with
            {
                Receiver = Receiver.DaaMmse.Believing(
                    "wrong", n => n with { NormalizedDoppler = [.. n.NormalizedDoppler.Select(d => factor * d)] }),
            },
            "own aging law" => usual with { Network = network with { AgingLaw = Law(random.Next(3)) } },
            "several pilots" => usual with
            {
                Options = options with { PastPilots = past, NextPilots = next },
                Receiver = factor < 0.7 ? Receiver.Mrc : Receiver.DaaMmse,
            },
            "downlink" => usual with { Options = options with { Link = LinkDirection.Downlink } },
            "unbiased" => usual with { Options = options with { Unbiased = true } },
            _ => usual with { Receiver = Receiver.Parse(kind) },
        };
    }

    /// <summary>Half have ideal hardware. Speeds go up to 900 km/h, and the SNR from poor to very high.</summary>
    private static Scenario Harsh(Random random)
    {
        int cells = random.Next(1, 3), users = random.Next(1, 4), surface = 3 * random.Next(2);
        double fastest = 10 * Math.Pow(90, Math.Sqrt(random.NextDouble()));
        Scenario scenario = Scenario.Paper with
        {
            Cells = cells,
            UsersPerCell = users,
            AntennaRows = random.Next(1, 6),
            AntennaColumns = random.Next(1, 7),
            IrsRows = surface,
            IrsColumns = 3,
            ExtraLinkGainDb = surface == 0 ? 0 : random.Next(20, 81),
            DirectLossDb = surface == 0 ? random.Next(0, 41) : 70,
            BlockLength = random.Next(40, 201),
            AngularSpreadDeg = random.Next(2, 40),
            Fading = random.Next(2) == 0 ? Fading.Rayleigh : Fading.Rician,
            AdcBits = random.Next(1, 9),
            Aging = random.Next(5) == 0 ? AgingModel.Jakes : AgingModel.Paper,
            SpeedKmh = random.Next(3) > 0 ? fastest : Lists.Of(cells * users, _ => fastest * random.NextDouble()).ToArray(),
        };
        Scenario ideal = scenario with { AdcBits = Bits.Ideal, DacBits = Bits.Ideal, UserEvm = 0, StationEvm = 0 };
        return random.Next(2) == 0 ? ideal : scenario;
    }

    private static AgingLaw Law(int which) => which switch
    {
        0 => new("exponential", (doppler, lag) => Math.Exp(-3 * doppler * lag)),
        1 => new("Gaussian", (doppler, lag) => Math.Exp(-Math.Pow(Math.PI * doppler * lag, 2))),
        _ => new("damped cosine", (doppler, lag) => Math.Exp(-doppler * lag) * Math.Cos(2 * Math.PI * doppler * lag)),
    };

    internal sealed record Case(string Kind, Network Network, EvaluationOptions Options, Receiver Receiver)
    {
        public double[] Se(bool everyInstant) =>
            [.. Network.Evaluate(Options with { EveryInstant = everyInstant }, Receiver).Rows.Select(row => row.Terms.Se)];

        public double Error() => Se(true).Zip(Se(false), (exact, fitted) => Math.Abs(exact - fitted)).Max();
    }
}
