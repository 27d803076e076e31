using IrsKit.Files;

namespace IrsKit.Sweeps;

/// <summary>Finds this process's share of a sweep from the variables that mpirun, srun and Slurm's job arrays set.</summary>
internal sealed class Launcher(Func<string, string?> environment)
{
    private const int MostShares = 1 << 24;

    // SLURM_NTASKS is set for a plain batch script too, where only one process runs; the step's count is set by srun alone.
    private static readonly (string Rank, string Size)[] RankVariables =
        [("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"), ("PMI_RANK", "PMI_SIZE"), ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS")];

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
        Guard.InRange("The number of tasks × ranks", (double)task.Count * rank.Count, 1, MostShares);
        return new Share(task.Index + (task.Count * rank.Index), task.Count * rank.Count);
    }

    private static int Whole(string name, string text, int least, int most) => Typed.Whole(name, Typed.Number(name, text), least, most);

    private int? Variable(string name, int least, int most = int.MaxValue) =>
        environment(name) is { Length: > 0 } text ? Whole(name, text, least, most) : null;

    private Share Rank()
    {
        foreach ((string rank, string size) in RankVariables)
        {
            if (Variable(size, 1) is int count && Variable(rank, 0, count - 1) is int index)
                return new Share(index, count);
        }

        return Share.All;
    }

    private Share ArrayTask()
    {
        if (Variable("SLURM_ARRAY_TASK_ID", 0) is not int id)
            return Share.All;
        int? first = Variable("SLURM_ARRAY_TASK_MIN", 0), last = Variable("SLURM_ARRAY_TASK_MAX", 0);
        int step = Variable("SLURM_ARRAY_TASK_STEP", 1) ?? 1;
        int? spanned = ((last - (first ?? 0)) / step) + 1, count = Variable("SLURM_ARRAY_TASK_COUNT", 1) ?? spanned;
        (int index, int rest) = Math.DivRem(id - (first ?? 0), step);
        Guard.That(index >= 0 && index < count && rest == 0 && (spanned ?? count) == count,
            $"SLURM_ARRAY_TASK_ID is {id}, but the array is no even run such as --array=0-15. Make it one, or give --share I/N.");
        return new Share(index, count!.Value);
    }
}
