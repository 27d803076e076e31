using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace IrsKit;

/// <summary>What makes a network consistent. Messages use the keys of the network file.</summary>
internal static class NetworkRules
{
    public static void Check(Network network)
    {
        network.Roster.CheckBlockLength(network.BlockLength);
        Guard.That(Enum.IsDefined(network.AgingModel), $"aging is {network.AgingModel}, but must be Paper or Jakes.");
        Guard.InRange("noisePowerW", network.NoisePowerW, 1e-100, 1e100, "It is in watts, not dBm.");
        Guard.Evm("userEvm", network.UserEvm);
        Guard.Evm("stationEvm", network.StationEvm);

        const string Watts = "It is in watts, not dBm.", Gain = "It is the gain α = 1 − ρ, which is 1 for an ideal converter, and not ρ or a number of bits.";
        int users = network.Users;
        Values("dataPowerW", network.DataPowerW, users, "UE", 0, 1e30, Watts);
        Values("pilotPowerW", network.PilotPowerW, users, "UE", 0, 1e30, Watts);
        Values("normalizedDoppler", network.NormalizedDoppler, users, "UE", 0, 1000, "It is not in hertz: multiply the Doppler shift by the sample time.");
        Values("dacGain", network.DacGain, users, "UE", 1e-6, 1, Gain);

        Links("direct", network.Direct, network, network.Cells, "BS", network.Antennas, "antenna");
        Guard.InRange("The number of antennas", network.Antennas, 1, Limits.Antennas);
        Limits.CheckBytes(Limits.StationBytes(users, network.Antennas), Invariant($"A BS with {network.Antennas} antennas and {users} UEs"), "Use fewer.");
        Guard.Count("adcGain", network.AdcGain.Count, network.Cells, "BS");
        IReadOnlyList<IReadOnlyList<double>> evms = network.StationEvms;
        Guard.Count("stationEvm", evms.Count, network.Cells, "BS");
        Values("userEvm", network.UserEvms, users, "UE", 0, 1, "");
        for (int j = 0; j < network.Cells; j++)
        {
            Values(Invariant($"adcGain[{j}]"), network.AdcGain[j], network.Antennas, "antenna", 1e-6, 1, Gain);
            Values(Invariant($"stationEvm[{j}]"), evms[j], network.Antennas, "antenna", 0, 1, "");
        }

        if (network.HasSurfaceNoise)
            Guard.Count("surfaceNoiseW", network.SurfaceNoiseW.Count, network.ToSurface.Count, "IRS");
        foreach ((int i, HermitianMatrix noise) in network.SurfaceNoiseRows.Index())
        {
            Guard.That(noise.Size == network.Elements,
                $"surfaceNoiseW[{i}] is {noise.Size} × {noise.Size}, but must be {network.Elements} × {network.Elements}: elements × elements.");
        }

        if (network.ToSurface.Count + network.SurfaceToStation.Count + network.PhasesRad.Count > 0)
            Surfaces(network);
    }

    private static void Surfaces(Network network)
    {
        Guard.That(network.ToSurface.Count > 0 && network.SurfaceToStation.Count > 0 && network.PhasesRad.Count > 0,
            $"toSurface, surfaceToStation and phasesRad have {network.ToSurface.Count}, {network.SurfaceToStation.Count} and {network.PhasesRad.Count} entries, but must all be given or all be absent.");
        int surfaces = network.ToSurface.Count;
        Guard.InRange("The number of surfaces", surfaces, 1, Limits.Surfaces);
        Links("toSurface", network.ToSurface, network, surfaces, "IRS", network.Elements, "element");
        Guard.Count("phasesRad", network.PhasesRad.Count, surfaces, "IRS");
        Guard.Count("surfaceToStation", network.SurfaceToStation.Count, network.Cells, "BS");
        for (int i = 0; i < surfaces; i++)
            Values(Invariant($"phasesRad[{i}]"), network.PhasesRad[i], network.Elements, "element", -1e6, 1e6, "");
        for (int j = 0; j < network.Cells; j++)
        {
            Guard.Count(Invariant($"surfaceToStation[{j}]"), network.SurfaceToStation[j].Count, surfaces, "IRS");
            for (int i = 0; i < surfaces; i++)
            {
                Matrix<Complex> x = network.X(j, i);
                Guard.That(x.RowCount == network.Antennas && x.ColumnCount == network.Elements,
                    $"surfaceToStation[{j}][{i}] is {x.RowCount} × {x.ColumnCount}, but must be {network.Antennas} × {network.Elements}: antennas × elements.");
            }
        }
    }

    private static void Links(string key, IReadOnlyList<IReadOnlyList<Link>> links, Network network, int count, string array, int size, string part)
    {
        Guard.Count(key, links.Count, count, array);
        for (int j = 0; j < links.Count; j++)
        {
            Guard.Count(Invariant($"{key}[{j}]"), links[j].Count, network.Users, "UE");
            for (int u = 0; u < network.Users; u++)
            {
                if (links[j][u].Size != size)
                    Guard.Count(Invariant($"{key}[{j}][{u}].los"), links[j][u].Size, size, part);
            }
        }
    }

    private static void Values(
        string key, IReadOnlyList<double> values, int count, string what, double least, double most, string hint)
    {
        Guard.Count(key, values.Count, count, what);
        for (int i = 0; i < count; i++)
        {
            if (!(values[i] >= least && values[i] <= most))
                Guard.InRange(Invariant($"{key}[{i}]"), values[i], least, most, hint);
        }
    }
}
