using IrsKit.Engine;

namespace IrsKit.Tests;

public class KeptStationsTests
{
    [Fact]
    public void Statistics_are_borrowed_only_for_the_same_channels()
    {
        var workers = new Workers();
        Network network = SeamTests.Uneven("noisy");
        var lender = new StationModel(network, 0, workers);
        bool Borrows(Network other) => new StationModel(other, 0, workers, lender: lender).Borrows;
        Assert.True(Borrows(network.With("adcBits", "2").With("powerDbm", "3").With("normalizedDoppler", "0")));
        Assert.All(
            [
                network with { NoisePowerW = 2 }, network.WithZeroPhases(), network with { SurfaceNoiseW = [] },
                network with { Direct = [.. network.Direct.Reverse()] }, network with { ToSurface = [.. network.ToSurface.Reverse()] },
                network with { SurfaceToStation = [.. network.SurfaceToStation.Select(row => row.Select(x => 2 * x).ToArray())] },
            ],
            (Network other) => Assert.False(Borrows(other)));
    }

    [Fact]
    public void Every_point_of_a_sweep_has_the_bits_of_an_evaluation_by_itself()
    {
        var options = new SweepOptions { Drops = 2, Trials = 200, Receivers = [Receiver.Mrc, Receiver.DaaMmse] };
        foreach (SweepPoint point in Cases.Small.Sweep(options, "adcBits=2,4", "irsRows=2,3", "speedKmh=0,100").Points)
        {
            Evaluation alone = point.Scenario.Evaluate(new EvaluationOptions { Drops = 2, Trials = 200 }, [.. options.Receivers]);
            Assert.All(options.Receivers, receiver => Assert.Equal(alone.UserSe(receiver), point.UserSe(receiver)));
        }
    }
}
