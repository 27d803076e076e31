// What assignments 10 to 12 share: the numbers that a student works from, and the networks that they are taken from.

/// <summary>All that one BS knows of the network, at one data instant. The noise power is 1, and UE 0 is the wanted one.</summary>
/// <param name="C">[UE]: the covariance of its channel to this BS.</param>
/// <param name="Pilot">[UE]: which pilot it sends.</param>
/// <param name="PilotPower">[UE]: p̃.</param>
/// <param name="DataPower">[UE]: p.</param>
/// <param name="Alpha">[UE]: its DAC's gain α.</param>
/// <param name="PilotAging">[UE]: ϑ̃, from its pilot to the instant that the estimate refers to.</param>
/// <param name="Aging">[UE]: ϑ, from there to the data instant.</param>
/// <param name="UserEvm">κ_u.</param>
/// <param name="StationEvm">κ_b.</param>
/// <param name="A">The diagonal matrix of the ADCs' gains.</param>
record Uplink(
    Matrix<Complex>[] C, int[] Pilot, double[] PilotPower, double[] DataPower, double[] Alpha,
    double[] PilotAging, double[] Aging, double UserEvm, double StationEvm, Matrix<Complex> A)
{
    /// <summary>0, 1, …: the UEs of all cells.</summary>
    public int[] Users => [.. Enumerable.Range(0, C.Length)];

    public int Antennas => A.RowCount;

    public static Uplink Of(Station station, int instant)
    {
        Network network = station.Network;
        T[] Each<T>(Func<int, T> value) => [.. Enumerable.Range(0, network.Users).Select(value)];
        return new(
            Each(station.Covariance), [.. network.Pilot], [.. network.PilotPowerW], [.. network.DataPowerW], [.. network.DacGain],
            Each(network.PilotAging), Each(u => network.Aging(u, instant)), network.UserEvm, network.StationEvm, station.AdcGain);
    }
}

abstract class PaperAssignment(string student) : Assignment(student)
{
    /// <summary>A data instant of the test networks.</summary>
    protected const int TestInstant = 5;

    Station station;

    public int AdcBits => (int)Draw("bits", 2, 4);
    public double SpeedKmh => Draw("speed", 100, 200, 5);
    public double SnrDb => Draw("snr", 5, 15);

    protected string Setting => $"Your network is a drop of seed **{Seed}**, with four cells of two UEs at **{SpeedKmh} km/h**. " +
        $"Your BS has 8 antennas with **{AdcBits}-bit** ADCs, and hears UE 0 at an SNR of **{SnrDb} dB**.";

    /// <summary>The first BS of the student's own network.</summary>
    protected Station Station => station ??= WithSnr(SnrDb, (Scenario.Paper with
    {
        UsersPerCell = 2, AntennaRows = 2, AntennaColumns = 4, IrsRows = 4, IrsColumns = 4,
        AdcBits = AdcBits, SpeedKmh = SpeedKmh, BlockLength = 300,
    }).Drop(Seed).Network.Station(0));

    /// <summary>The same BS with the noise at which UE 0's pilot has this mean SNR per antenna.</summary>
    protected static Station WithSnr(double snrDb, Station station)
    {
        Network network = station.Network;
        double snr = network.PilotPowerW[0] * station.Covariance(0).Trace().Real / network.Antennas;
        return (network with { NoisePowerW = network.NoisePowerW * snr / Decibel.ToRatio(snrDb) }).Station(0);
    }

    /// <summary>Tries small random networks, with one more impairment at each stage, so that a fault can name its cause.</summary>
    protected string ByStages(Func<Station, Random, string> fault)
    {
        string[] stages =
        [
            "Even with ideal hardware and no aging", "Once the channels age", "Once the UEs have DACs",
            "Once the UEs' RF chains distort", "Once the BS's RF chains distort", "Once the BS has ADCs",
        ];
        return stages
            .Select((words, stage) => AtRandom(2, random => fault(TestStation(random, stage), random)) is { } found
                ? $"{words}, {found}" : null)
            .FirstOrDefault(found => found != null);
    }

    protected static bool Agree(Matrix<Complex> given, Matrix<Complex> right) =>
        (given - right).FrobeniusNorm() <= 1e-6 * right.FrobeniusNorm();

    static Station TestStation(Random random, int stage)
    {
        var (cells, antennas) = (random.Next(2, 4), random.Next(3, 6));
        T[] Many<T>(int count, Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];
        double From(int first, double from, double to, double before) => stage >= first ? Between(random, from, to) : before;
        Link RandomLink()
        {
            var root = Matrix<Complex>.Build.Random(antennas, antennas, random.Next());
            return new(Vector<Complex>.Build.Random(antennas, random.Next()) / 2, root * root.ConjugateTranspose() / antennas);
        }
        return new Network
        {
            Cells = cells, UsersPerCell = 2, BlockLength = TestInstant, NoisePowerW = 1,
            Direct = Many(cells, () => Many(2 * cells, RandomLink)),
            PilotPowerW = Many(2 * cells, () => Between(random, 0.5, 3)),
            DataPowerW = Many(2 * cells, () => Between(random, 0.5, 3)),
            NormalizedDoppler = Many(2 * cells, () => From(1, 0.04, 0.1, before: 0)),
            DacGain = Many(2 * cells, () => From(2, 0.65, 0.9, before: 1)),
            UserEvm = From(3, 0.1, 0.3, before: 0),
            StationEvm = From(4, 0.1, 0.3, before: 0),
            AdcGain = Many(cells, () => Many(antennas, () => From(5, 0.65, 0.95, before: 1))),
        }.Station(0);
    }
}
