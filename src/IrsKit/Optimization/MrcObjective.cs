using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// The exact SE of MRC, forward and back. Added up, the terms of <see cref="MrcClosedForm"/> give the output power
/// tr(Ĉ_k · out(Σ P_u C_u)), plus a <see cref="CoherentPower"/> for each UE on the same pilot.
/// </summary>
internal sealed class MrcObjective(BlockSe block) : IStationObjective
{
    public (double Se, double Linear) Run(StationStatistics statistics)
    {
        (Network network, Arena arena, double[] a) = (statistics.Network, statistics.Arena, statistics.AdcGain);
        SplitMatrix received = statistics.Received(network.RadiatedPowerW), receivedBar = arena.Zeros(a.Length, a.Length);
        double Weight(int u) => network.RadiatedPowerW(u) * network.RadiatedPilotPowerW(u) * Math.Pow(network.PilotAging(u), 2);
        double se = 0, linear = 0;
        for (int k = 0; k < network.UsersPerCell; k++)
        {
            using Arena.Scope scope = arena.Open();
            int own = (statistics.Cell * network.UsersPerCell) + k;
            var pilot = new PilotFilter(statistics, k);
            (SplitMatrix filter, SplitMatrix explained) = pilot.Design(own);
            var coherent = new CoherentPower(statistics, filter);
            int[] sharing = [.. Lists.Of(network.Cells, cell => (cell * network.UsersPerCell) + k)];
            CoherentPower.Part[] parts = Array.ConvertAll(sharing, coherent.Of);
            var now = new double[block.Speeds];
            foreach (CoherentPower.Part part in parts)
                now[block.SpeedOf[part.User]] += Weight(part.User) * part.Value;

            var power = new OutputPower(Spans.Dot(a, explained.Diagonal()), Spans.Dot(explained.Data, received.Data), now, new double[now.Length]);
            (double userSe, double userLinear, OutputPower bar) = block.Of(own, power, block.Kept);
            (se, linear) = (se + userSe, linear + userLinear);

            foreach (CoherentPower.Part part in parts)
                coherent.Back(part, Weight(part.User) * bar.Now[block.SpeedOf[part.User]]);
            receivedBar.Add(bar.Steady, explained);
            SplitMatrix explainedBar = arena.Zeros(a.Length, a.Length);
            explainedBar.Add(bar.Steady, received);
            for (int m = 0; m < a.Length; m++)
                explainedBar[m, m] += bar.Mu.Real * a[m];
            pilot.Back(own, filter, coherent.FilterBar(), explainedBar);
            pilot.Finish();
        }

        statistics.ReceivedBack(network.RadiatedPowerW, receivedBar);
        return (se, linear);
    }
}
