using System.Runtime.Intrinsics.X86;

namespace IrsKit.Kernels;

/// <summary>Solves one <see cref="ColumnSystem"/> per column of split matrices, a few columns at a time.</summary>
internal abstract class ColumnSolver
{
    public abstract int Lanes { get; }

    public static ColumnSolver For(int size, int vectors, int sides)
    {
        var maker = new Maker(size, vectors, sides);
        Simd.Run(maker);
        return maker.Made!;
    }

    /// <summary>A solver for <see cref="SingleSystem"/>s; <see cref="For"/> gives one for <see cref="LaneSystem"/>s.</summary>
    public static ColumnSolver InSinglePrecision(int size, int vectors, int sides) =>
        Avx512F.IsSupported ? new SingleSolver<Singles512>(size, vectors, sides) : new SingleSolver<SinglesNative>(size, vectors, sides);

    /// <summary>Takes some columns of the right-hand sides, and forms their Gram matrices Σ weight_u h_u h_uᴴ.</summary>
    public abstract void Load(SplitMatrix[] vectors, double[] weights, SplitMatrix[] sides, int firstColumn);

    /// <summary>Fills the same columns of the solutions, one for each side.</summary>
    public abstract void Solve(ColumnSystem system, SplitMatrix[] solutions);

    private sealed class Maker(int size, int vectors, int sides) : ISimdWork
    {
        public ColumnSolver? Made { get; private set; }

        public void Run<T>()
            where T : unmanaged, ISimd<T> => Made = new LaneSolver<T>(size, vectors, sides);
    }
}
