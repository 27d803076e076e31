using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace IrsKit;

/// <summary>
/// One draw of the whole network over time, from <c>network.JointTrials</c>. All BSs hear the same channels to the
/// surfaces and the same distortion of the UEs, and under Jakes aging every pair of instants has Jakes' correlation.
/// Its matrices have the antennas of all BSs one below the other: row j·N + m is antenna m of BS j.
/// </summary>
public sealed class JointTrial
{
    private readonly IReadOnlyList<Trial> _trials;

    internal JointTrial(IReadOnlyList<Trial> trials) => _trials = trials;

    /// <summary>The network that was drawn.</summary>
    public Network Network => _trials[0].Station.Network;

    internal PilotBlocks Blocks => _trials[0].Blocks;

    /// <summary>
    /// The part that one BS has, counted from 0:
    /// its pilots and channels, for any receiver's <see cref="Receiver.Observe"/>.
    /// </summary>
    public Trial At(int cell)
    {
        Guard.Index(nameof(cell), cell, _trials.Count);
        return _trials[cell];
    }

    /// <summary>
    /// L·N × UEs: the channels at one of the instants that were drawn, divided by the noise's amplitude.
    /// </summary>
    public Matrix<Complex> ChannelsAt(int instant) => _trials.Select(trial => trial.ChannelsAt(instant)).Stacked();

    /// <summary>
    /// L·N × UEs: what each BS by itself expects those channels to be.
    /// With one block's pilots that is ϑ_u[n] times the estimate of Theorem 1, and with several it is the prediction.
    /// </summary>
    public Matrix<Complex> EstimatesAt(int instant)
    {
        Matrix<Complex> estimates =
            _trials.Select(trial => trial.Station.Predictor(Blocks, instant).Estimate(trial.Pilots)).Stacked();
        return Blocks.AreSeveral
            ? estimates
            : estimates * Lists.Of(Network.Users, u => Network.Aging(u, instant)).ToDiagonal();
    }

    /// <summary>
    /// L·N × UEs: a receiver's combiners when each BS works alone, so with zeros for the antennas of the other BSs.
    /// </summary>
    public Matrix<Complex> LocalCombiners(Receiver receiver, int instant)
    {
        ArgumentNullException.ThrowIfNull(receiver);
        Matrix<Complex> all = Matrix<Complex>.Build.Dense(Network.Cells * Network.Antennas, Network.Users);
        foreach (int cell in Network.Roster.ServingCells)
        {
            Matrix<Complex> v = receiver.CheckedCombine(receiver.Observe(_trials[cell], instant));
            foreach ((int k, int user) in _trials[cell].Station.OwnUsers.Index())
                all.SetColumn(user, cell * Network.Antennas, Network.Antennas, v.Column(k));
        }

        return all;
    }
}
