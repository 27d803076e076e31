using System.Globalization;
using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>
/// Finds this process's share of a sweep from the variables that mpirun, srun and Slurm's job arrays set. Such a share only decides
/// where the process starts, so variables that make no sense are passed over.
/// </summary>
internal sealed class Launcher(Func<string, string?> environment)
{
    private const int MostShares = 1 << 24;

    // SLURM_NTASKS is set for a plain batch script too, where only one process runs; the step's count is set by srun alone.
    private static readonly (string Rank, string Size)[] RankVariables =
        [("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"), ("PMI_RANK", "PMI_SIZE"), ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS")];

    /// <summary>The ranks of one launch share their standard output, so only the first prints the results.</summary>
    public bool IsFirstRank => Rank().Index == 0;

    /// <summary>Reads I/N, where I counts from 1.</summary>
    public static Share Parse(string text)
    {
        string[] parts = text.Split('/');
        Guard.That(parts.Length == 2, $"--share is {Typed.Excerpt(text)}, but must be I/N, such as 2/8 for the second of eight.");
        int count = Whole("N in --share", parts[1], 1, MostShares);
        return new Share(Whole("I in --share", parts[0], 1, count) - 1, count);
    }

    /// <summary>The ranks of an array's task divide that task's share among them.</summary>
    public Share Find()
    {
        (Share task, Share rank) = (ArrayTask(), Rank());
        long count = (long)task.Count * rank.Count;
        return count == 1 ? Share.All
            : new Share((int)((task.Index + ((long)task.Count * rank.Index)) % MostShares), (int)Math.Min(count, MostShares)) { IsDetected = true };
    }

    private static int Whole(string name, string text, int least, int most) => Typed.Whole(name, Typed.Number(name, text), least, most);

    private int? Variable(string name, int least, int most = int.MaxValue - 1) =>
        int.TryParse(environment(name), CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : null;

    private Share Rank()
    {
        foreach ((string rank, string size) in RankVariables)
        {
            if (Variable(size, 1) is int count && Variable(rank, 0, count - 1) is int index)
                return new Share(index, count);
        }

        return Share.All;
    }

    /// <summary>An array with gaps, such as 2,5,9, is taken as the run from its first to its last task, of which some never start.</summary>
    private Share ArrayTask()
    {
        if (Variable("SLURM_ARRAY_TASK_ID", 0) is not int id)
            return Share.All;
        int first = Variable("SLURM_ARRAY_TASK_MIN", 0, id) ?? 0;
        int step = Variable("SLURM_ARRAY_TASK_STEP", 1) is int given && (id - first) % given == 0 ? given : 1, index = (id - first) / step;
        int? spanned = ((Variable("SLURM_ARRAY_TASK_MAX", id) - first) / step) + 1;
        return new Share(index, spanned ?? Variable("SLURM_ARRAY_TASK_COUNT", index + 1) ?? index + 1);
    }
}
