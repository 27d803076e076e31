using System.Text.Json.Nodes;
using IrsKit.Sweeps;
using IrsKit.Tests.Files;
using static IrsKit.Tests.Sweeps.SweepTests;

namespace IrsKit.Tests.Sweeps;

public class SameModelTests : ScratchFolder
{
    private const string Grid = "speedKmh=0,300";

    private SweepOptions Stored => Quick with { Folder = Root, Drops = 2 };

    [Fact]
    public void A_folder_from_another_model_is_read_but_gets_no_drops()
    {
        Tiny.Sweep(Stored, Grid);
        ChangeLastUser(se => 1.00001 * se);
        Refused(() => Tiny.Sweep(Stored with { Drops = 4 }, Grid), "drop 1", "du-mmse at speedKmh = 300, UE 4", "library has changed");
        Refused(() => new SweepRun(new ScenarioSubject(Tiny), Stored with { Drops = 4 }, [Grid]).Run(new Share(1, 2)), "no longer gives");
        Refused(() => new SweepRun(new ScenarioSubject(Tiny), Stored with { Drops = 4 }, [Grid]).Run(new Share(7, 8) { IsDetected = true }), "no longer gives");
        Assert.Equal(2, Directory.GetFiles(In("drops")).Length);
        Assert.Equal(2, Tiny.Sweep(Stored, Grid).Drops);
    }

    [Fact]
    public void Another_release_adds_drops_only_if_it_agrees_up_to_rounding()
    {
        string version = Tiny.Sweep(Stored, Grid).KitVersion;
        File.WriteAllText(In("sweep.json"), File.ReadAllText(In("sweep.json")).Replace($"\"{version}\"", "\"0.9.0\""));
        ChangeLastUser(se => (1 + 1e-9) * se);
        SweepResult grown = Tiny.Sweep(Stored with { Drops = 3 }, Grid);
        Assert.Equal((3, "0.9.0"), (grown.Drops, grown.KitVersion));
        ChangeLastUser(se => se + 0.01);
        Refused(() => Tiny.Sweep(Stored with { Drops = 4 }, Grid), "begun by IrsKit 0.9.0");
    }

    [Fact]
    public void Changed_code_of_the_user_is_noticed_even_in_a_finished_folder()
    {
        SweepResult Run(double evm) => Tiny.Sweep(Stored with { Transform = network => network with { UserEvm = evm } }, Grid);
        Assert.Equal((Tiny with { UserEvm = 0.2 }).Sweep(Quick with { Drops = 2 }, Grid).ToCsv(), Run(0.2).ToCsv());
        Assert.Equal(2, Run(0.2).Drops);
        Refused(() => Run(0.21), "no longer gives", "Your transform");
    }

    [Fact]
    public void A_declared_receiver_is_code_of_the_user_too()
    {
        SweepResult Run(double regularization) => Tiny.Sweep(Stored with { Receivers = [Receiver.Mmse("mine", regularization: regularization)] }, Grid);
        Assert.Equal(2, Run(1).Drops);
        Refused(() => Run(100), "no longer gives", "your receiver");
    }

    [Fact]
    public void A_released_folder_grows_if_it_agrees_within_the_bound_of_the_interpolation()
    {
        string version = Tiny.Sweep(Stored, Grid).KitVersion;
        File.WriteAllText(In("sweep.json"), File.ReadAllText(In("sweep.json")).Replace($"\"{version}\"", "\"1.0.0\""));
        ChangeLastUser(se => se + 0.99e-3);
        Assert.Equal(3, Tiny.Sweep(Stored with { Drops = 3 }, Grid).Drops);
        ChangeLastUser(se => se + 0.02e-3);
        Refused(() => Tiny.Sweep(Stored with { Drops = 4 }, Grid), "begun by IrsKit 1.0.0");
    }

    [Fact]
    public void No_drop_is_added_to_those_of_an_earlier_search_unless_all_agree()
    {
        SweepOptions searched = Stored with { Phases = PhaseChoice.Random with { Powers = "max-min" }, Receivers = [Receiver.Rzf, Receiver.Mrc] };
        string version = Tiny.Sweep(searched, Grid).KitVersion, second = File.ReadAllText(In("drops/0000002.json"));
        File.WriteAllText(In("sweep.json"), File.ReadAllText(In("sweep.json")).Replace($"\"{version}\"", "\"1.0.0\""));
        ChangeLastUser(se => se + 0.01, "drops/0000002.json");
        List<string> said = [];
        using (Warnings.Listen(said.Add))
            Assert.Equal(2, Tiny.Sweep(searched, Grid).Drops);
        Assert.Contains(said, warning => warning.Contains("IrsKit 1.0.0, whose searches could end lower"));
        Refused(() => Tiny.Sweep(searched with { Drops = 3 }, Grid), "drop 2", "were corrected");
        Assert.Equal(2, SweepResult.Load(Root).Drops);

        File.WriteAllText(In("drops/0000002.json"), second);
        Assert.Equal(3, Tiny.Sweep(searched with { Drops = 3 }, Grid).Drops);
        Assert.True(SweepFolder.Open(Root).IsChecked);
    }

    [Fact]
    public void Of_two_models_that_start_in_an_empty_folder_only_the_first_to_finish_a_drop_stays()
    {
        var rival = new Lazy<SweepResult>(() => Tiny.Sweep(Stored with { Drops = 1, Transform = network => network }, Grid));
        Network Slower(Network network) => network with { UserEvm = 0.3 * rival.Value.Drops };
        Refused(() => new SweepRun(new ScenarioSubject(Tiny), Stored with { Transform = Slower }, [Grid]).Run(new Share(1, 2)), "no longer gives");
        Assert.Single(Directory.GetFiles(In("drops")));
    }

    /// <summary>Makes the first drop look as if a slightly different formula had computed it.</summary>
    private void ChangeLastUser(Func<double, double> change, string file = "drops/0000001.json")
    {
        JsonNode drop = JsonNode.Parse(File.ReadAllText(In(file)));
        drop["userSe"][1][1][3] = change((double)drop["userSe"][1][1][3]);
        File.WriteAllText(In(file), drop.ToJsonString());
    }
}
