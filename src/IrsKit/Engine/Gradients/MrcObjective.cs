using IrsKit.Engine;
using IrsKit.Kernels;

namespace IrsKit.Optimization;

/// <summary>
/// The exact SE of MRC from <see cref="MrcMoments"/>, and the way back. Added up, its terms give the output power
/// tr(Ĉ_k · out(Σ P_u C_u + Q)), plus a <see cref="CoherentPower"/> for each UE on the same pilot.
/// </summary>
internal sealed class MrcObjective(BlockSe block) : IStationObjective
{
    private readonly int[] _positions = block.Stages(1)[0];

    public bool HasOneStage => true;

    public void Run(StatisticsBar statistics, Pass pass, Workers serial)
    {
        StationModel station = statistics.Station;
        var estimator = new EstimatorModel(station, EstimatorKind.Aware, serial, ownOnly: true);
        SplitMatrix received = station.ThroughAdc(station.Sum(u => station.RadiatedPower[u])), receivedBar = Arena.Zeros(station.Antennas, station.Antennas);
        MrcMoments.Of(estimator, serial, (moments, k, coherent, parts) =>
        {
            PowerBar bar = block.Of(station, moments, k, _positions, pass);
            if (!pass.GoesBack)
                return;

            var coherentBar = new CoherentPowerBar(statistics, coherent);
            foreach (CoherentPower.Part part in parts)
                coherentBar.Back(part, station.RadiatedPower[part.User] * part.Weight * bar.Now[block.GroupOf[part.User]]);
            int own = station.Own[k];
            receivedBar.Add(bar.Steady, estimator.EstimateCovariance[own]);
            SplitMatrix explainedBar = Arena.Zeros(station.Antennas, station.Antennas);
            explainedBar.Add(bar.Steady, received);
            for (int m = 0; m < station.Antennas; m++)
                explainedBar[m, m] += bar.Mu.Real * station.AdcGain[m];
            var estimatorBar = new EstimatorBar(statistics, estimator, station.Roster.PilotOf[own]);
            estimatorBar.Back(own, coherent.H, coherentBar.FilterBar(), explainedBar);
            estimatorBar.Finish();
        });
        statistics.ReceivedBack(u => station.RadiatedPower[u], receivedBar);
    }
}
