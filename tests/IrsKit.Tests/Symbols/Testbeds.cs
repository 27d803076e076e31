using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit.Tests.Symbols;

internal static class Testbeds
{
    /// <summary>One UE and one antenna with a channel of unit power, ideal hardware, no motion and 80 dB of SNR.</summary>
    public static Network OneLink(double losShare) => new()
    {
        Cells = 1,
        UsersPerCell = 1,
        BlockLength = 50,
        NoisePowerW = 1,
        DataPowerW = [1e8],
        PilotPowerW = [1e8],
        NormalizedDoppler = [0],
        DacGain = [1],
        AdcGain = [[1]],
        Direct = [[new Link(Vector<Complex>.Build.Dense(1, Math.Sqrt(losShare)), Matrix<Complex>.Build.Dense(1, 1, 1 - losShare))]],
    };

    /// <summary>Two cells in which every impairment matters, and powers, speeds and resolutions all differ.</summary>
    public static Network Mixed()
    {
        const int Antennas = 5, Elements = 3;
        var normal = new Normal(new MathNet.Numerics.Random.MersenneTwister(3));
        Matrix<Complex> Random(int rows, int columns, double power) => Matrix<Complex>.Build.Random(rows, columns, normal) * Math.Sqrt(power / 2);
        Link Link(int size, double power)
        {
            Matrix<Complex> root = Random(size, 2, power / 4);
            return new Link(Random(size, 1, power / 2).Column(0), root.ConjugateTransposeAndMultiply(root));
        }

        return new Network
        {
            Cells = 2,
            UsersPerCell = 2,
            BlockLength = 40,
            NoisePowerW = 1e-14,
            UserEvm = 0.15,
            StationEvm = 0.2,
            DataPowerW = [2, 3, 1, 4],
            PilotPowerW = [5, 3, 4, 6],
            NormalizedDoppler = [0.002, 0.02, 0.006, 0.01],
            DacGain = [new Bits(2).Gain, new Bits(3).Gain, 1, new Bits(1).Gain],
            AdcGain = Lists.Of(2, Antennas, (j, m) => m == j ? 1 : new Bits(1 + ((j + m) % 3)).Gain),
            Direct = Lists.Of(2, 4, (j, u) => Link(Antennas, u / 2 == j ? 1e-14 : 2e-15)),
            ToSurface = Lists.Of(2, 4, (i, u) => Link(Elements, u / 2 == i ? 1e-7 : 2e-8)),
            SurfaceToStation = Lists.Of(2, 2, (j, i) => Random(Antennas, Elements, i == j ? 1e-7 : 1e-8)),
            PhasesRad = [[0.3, -2, 1.4], [2.5, 0.9, -1]],
        };
    }
}
