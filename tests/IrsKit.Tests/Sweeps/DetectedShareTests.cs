using IrsKit.Sweeps;
using IrsKit.Tests.Files;
using static IrsKit.Tests.Sweeps.SweepTests;

namespace IrsKit.Tests.Sweeps;

public class DetectedShareTests : ScratchFolder
{
    private const string Grid = "speedKmh=0,300";

    [Theory]
    [InlineData(1, 4)]
    [InlineData(40, 64)]
    public void A_process_without_peers_finishes_the_folder(int index, int count)
    {
        var run = new SweepRun(new ScenarioSubject(Tiny), Quick with { Folder = Root }, [Grid]);
        run.Run(Detected(index, count));
        Assert.Equal((6, Tiny.Sweep(Quick, Grid).ToCsv()), (run.Computed, File.ReadAllText(In("results.csv"))));
        Assert.Equal(3, Directory.GetFileSystemEntries(Root).Length);
    }

    [Fact]
    public void Processes_that_start_together_all_end_with_the_results()
    {
        var results = new string[3];
        Parallel.For(0, 3, i => results[i] = new SweepRun(new ScenarioSubject(Tiny), Quick with { Folder = Root }, [Grid]).Run(Detected(3 * i, 8)).ToCsv());
        Assert.Equal(Enumerable.Repeat(Tiny.Sweep(Quick, Grid).ToCsv(), 3), results);
    }

    [Fact]
    public void Peers_begin_with_their_shares_and_then_divide_the_rest_without_doing_any_twice()
    {
        // Two of four tasks run, and take turns to finish a drop and begin the next.
        SweepPlan plan = SweepPlan.Of(new ScenarioSubject(Tiny), Quick, [Grid]);
        var folder = SweepFolder.Open(Root, plan);
        double[][][] zeros = [.. plan.Points.Select(_ => plan.Receivers.Select(_ => new double[4]).ToArray())];
        IEnumerator<int> Peer(int index) =>
            new DropQueue(Detected(index, 4), folder, new SweepTally(plan, 10, null)).Drops(() => TimeSpan.FromHours(1), default).GetEnumerator();
        IEnumerator<int>[] peers = [Peer(1), Peer(2)];
        List<int> begun = [];
        for (int turn = 0; turn < 10; turn++)
        {
            if (turn >= 2)
                folder.WriteDrop(peers[turn % 2].Current, new SweepDrop([2, 2], zeros, new Dictionary<string, double[][][]>()));
            Assert.True(peers[turn % 2].MoveNext());
            begun.Add(peers[turn % 2].Current);
        }

        Assert.Equal([1, 2, 5, 6, 9, 0, 3, 4, 7, 8], begun);
    }

    [Fact]
    public void The_drop_of_a_killed_peer_is_taken_over()
    {
        new DropMarks(Root).TryAdd(2);
        File.SetLastWriteTimeUtc(Assert.Single(Directory.GetFiles(Root)), DateTime.UtcNow.AddMinutes(-30));
        Assert.Equal(6, new SweepRun(new ScenarioSubject(Tiny), Quick with { Folder = Root }, [Grid]).Run(Detected(0, 2)).Drops);
        Assert.Equal(3, Directory.GetFileSystemEntries(Root).Length);
    }

    [Fact]
    public void A_young_mark_is_respected()
    {
        var marks = new DropMarks(Root);
        Assert.Equal([true, false, false], new[] { marks.TryAdd(0), marks.TryAdd(0), marks.TryTakeOver(0, TimeSpan.FromHours(1)) });
    }

    [Fact]
    public void A_precision_is_reached_without_the_whole_share()
    {
        var run = new SweepRun(new ScenarioSubject(Tiny), Quick with { Folder = Root, Drops = 1000, Precision = 1e9 }, [Grid]);
        Assert.Equal(5, run.Run(Detected(1, 2)).Drops);
        Assert.InRange(run.Computed, 5, 7);
    }

    private static Share Detected(int index, int count) => new(index, count) { IsDetected = true };
}
