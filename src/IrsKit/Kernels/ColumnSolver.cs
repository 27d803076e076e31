using System.Runtime.CompilerServices;

namespace IrsKit.Kernels;

/// <summary>A <see cref="LaneSolver{T}"/> for split matrices with one problem per column. The columns fill whole tiles.</summary>
internal abstract class ColumnSolver
{
    public static ColumnSolver For(int size, int vectors, int sides)
    {
        var maker = new Maker(size, vectors, sides);
        Simd.Run(maker);
        return maker.Made!;
    }

    /// <summary>Solves each column's system, whose Gram matrix is that of the weighted vectors, for each of the sides.</summary>
    public abstract void Solve(LaneSystem system, SplitMatrix[] vectors, double[] weights, SplitMatrix[] sides, SplitMatrix[] solutions);

    private sealed class Maker(int size, int vectors, int sides) : ISimdWork
    {
        public ColumnSolver? Made { get; private set; }

        public void Run<T>()
            where T : unmanaged, ISimd<T> => Made = new Typed<T>(size, vectors, sides);
    }

    private sealed unsafe class Typed<T>(int size, int vectorCount, int sideCount) : ColumnSolver
        where T : unmanaged, ISimd<T>
    {
        private readonly LaneSolver<T> _solver = new(size, vectorCount, sideCount);
        private readonly LaneBuffer<Lanes<T>> _rows = new(SplitMatrix.RoundUp(sideCount, 2) * (SplitMatrix.RoundUp(size, 4) + 1));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Solve(LaneSystem system, SplitMatrix[] vectors, double[] weights, SplitMatrix[] sides, SplitMatrix[] solutions)
        {
            SplitMatrix[] all = [.. vectors, .. sides];
            double[] allWeights = [.. weights, .. new double[sides.Length]];
            int stride = SplitMatrix.RoundUp(size, 4) + 1;
            for (int column = 0; column < sides[0].Columns; column += T.Count)
            {
                _solver.Load(all, column, allWeights, vectors.Length);
                _solver.Solve(system, _rows.Start, stride);
                for (int k = 0; k < solutions.Length; k++)
                {
                    SplitMatrix solution = solutions[k];
                    fixed (double* start = solution)
                    {
                        double* to = start + column;
                        for (Lanes<T>* from = _rows.Start + (k * stride), end = from + size; from < end; from++, to += solution.Stride)
                        {
                            *(T*)to = from->Re;
                            *(T*)(to + solution.Width) = from->Im;
                        }
                    }
                }
            }

            GC.KeepAlive(this);
        }
    }
}
