using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Tests;

public class InputTests
{
    private static readonly Network Good = Cases.Mixed(1, 2, 1, 2, 3);

    [Fact]
    public void ABadScenarioNamesTheKeyTheValueAndWhatIsAllowed()
    {
        static string Message(Scenario scenario) => Cases.Refused(() => scenario.Evaluate());
        Assert.Contains("stationEvm is 10, but must be a fraction", Message(new() { StationEvm = 10 }));
        Assert.Contains("blockLength is 5, but must be above usersPerCell (5)", Message(new() { BlockLength = 5 }));
        Assert.Contains("powerDbm is NaN, but must be from -200 to 100", Message(new() { PowerDbm = double.NaN }));
        Assert.Contains("speedKmh is -1", Message(new() { SpeedKmh = -1 }));
        Assert.Contains("speedKmh has 2 entries, but needs 1, or 20", Message(new() { SpeedKmh = [1, 2] }));
        Assert.Contains("irsRows × irsColumns is 10000", Message(new() { IrsRows = 100, IrsColumns = 100 }));
        Assert.Contains("the limit is 8 GB", Message(new() { Cells = 64, UsersPerCell = 64, IrsRows = 60, IrsColumns = 60 }));
        Assert.Contains("the limit is 130 dB", Message(Cases.Small with { ExtraLinkGainDb = 200 }));
        Assert.Contains("0 bits", Cases.Refused(() => new Scenario { AdcBits = 0 }));
    }

    [Fact]
    public void ABadNetworkNamesTheKeyTheValueAndWhatIsAllowed()
    {
        static string Message(Network network) => Cases.Refused(() => network.Evaluate());
        Assert.Contains("dataPowerW[1] is -3, but must be from 0", Message(Good with { DataPowerW = [1, -3] }));
        Assert.Contains("dacGain has 1 entry, but needs 2", Message(Good with { DacGain = [1] }));
        Assert.Contains("adcGain[1][0] is 4", Message(Good with { AdcGain = [[1, 1], [4, 4]] }));
        Assert.Contains("all be given or all be absent", Message(Good with { PhasesRad = [] }));
        Assert.Contains("direct[1][0].los has 3 entries, but needs 2", Message(Good with { Direct = [Good.Direct[0], Good.ToSurface[0]] }));
        Assert.Contains("is 3 × 2, but must be 2 × 3", Message(Good with { SurfaceToStation = [.. Good.SurfaceToStation.Select(row => row.Select(x => x.Transpose()).ToArray())] }));
    }

    [Fact]
    public void BadOptionsAreRefused()
    {
        static string Message(EvaluationOptions options) => Cases.Refused(() => Good.Evaluate(options));
        Assert.Contains("trials is 0", Message(new() { Trials = 0 }));
        Assert.Contains("threads is 0", Message(new() { Threads = 0 }));
        Assert.Contains("An instant is 1, but must be from 2 to 40", Message(new() { Instants = [1] }));
        Assert.Contains("the limit is 8 GB", Message(new() { Drops = 1_000_000 }));
        Assert.Contains("needs all 39 data instants", Cases.Refused(() => Good.Evaluate(new EvaluationOptions { Instants = [2] }).SumSePerCell(Receiver.Mrc)));
    }

    [Fact]
    public void ACovarianceMayBeOffByRoundingOnly()
    {
        static Link Make(Complex[,] scatter) => new(Vector<Complex>.Build.Dense(2), Matrix<Complex>.Build.DenseOfArray(scatter) * 1e-14);
        Assert.Contains("not Hermitian", Cases.Refused(() => Make(new Complex[,] { { 1, new(0, 0.5) }, { new(0, 0.5), 1 } })));
        Assert.Contains("not positive semidefinite", Cases.Refused(() => Make(new Complex[,] { { 1, 1.01 }, { 1.01, 1 } })));
        Assert.Contains("holds NaN", Cases.Refused(() => Make(new Complex[,] { { 1, 0 }, { 0, double.NaN } })));

        Matrix<Complex> repaired = Make(new Complex[,] { { 1, 1.000001 }, { 1.000002, 1 } }).Scatter / 1e-14;
        Assert.InRange(repaired.Evd(Symmetricity.Hermitian).EigenValues.Min(value => value.Real), -1e-15, 1e-15);
        Cases.Close(Matrix<Complex>.Build.Dense(2, 2, 1), repaired, 1e-5);
    }

    [Fact]
    public void ANetworkCannotBeChangedFromOutside()
    {
        double[] powers = [1, 2];
        Network network = Good with { DataPowerW = powers };
        TermsRow[] before = [.. network.Evaluate(Receiver.Mrc).Rows];
        powers[0] = 9;
        network.Direct[0][0].Scatter.Clear();
        network.Direct[0][0].Los.Clear();
        network.SurfaceToStation[0][0].Clear();
        Assert.Equal(before, network.Evaluate(Receiver.Mrc).Rows);
    }
}
