using IrsKit.Kernels;

namespace IrsKit.Symbols;

/// <summary>What a stream is drawn for. The numbers decide every seeded result, so they never change.</summary>
internal enum Source
{
    Scatter = 1,
    LosPhase = 2,
    LosDirection = 3,
    Data = 4,
    DacNoise = 5,
    UserRf = 6,
    StationNoise = 7,
    AdcNoise = 8,
    Pilot = 9,
}

/// <summary>
/// The random streams of one block of 16 trials. Every source has its own, so a change of hardware leaves all other draws as they
/// were, and what does not belong to one BS, such as z and the data, is the same at all of them.
/// </summary>
internal readonly record struct Draws(long Seed, int Block)
{
    /// <summary>Trials per block, one per column of a matrix.</summary>
    public const int Trials = SplitMatrix.ColumnTile;

    /// <summary>Fills a matrix of whole column tiles with CN(0, 1).</summary>
    public static void Fill(SplitMatrix matrix, RandomStream random)
    {
        for (int column = 0; column < matrix.Columns; column++)
            random.FillUniforms(matrix, column);
        Simd.Run(new BoxMuller(matrix, 0));
    }

    public RandomStream Stream(Source source, long first, long second = 0) => new(Seed, Purpose.Symbols, Block, (long)source, first, second);
}
