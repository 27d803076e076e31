using System.Collections.Concurrent;
using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace IrsKit;

public sealed partial class ChannelEstimator
{
    private readonly ConcurrentDictionary<int, ConcurrentDictionary<object, Lazy<object?>>> _memos = [];

    /// <summary>What the BS knows when it designs its combiners for a data instant.</summary>
    /// <param name="pilots">N × τ_p, such as <see cref="Trial.Pilots"/>.</param>
    /// <param name="instant">From λ to τ_c.</param>
    public Observation Observe(Matrix<Complex> pilots, int instant)
    {
        Guard.InRange(nameof(instant), instant, _network.FirstDataInstant, _network.BlockLength);
        if (_memos.Count > 64)
            _memos.Clear();
        return new Observation(Station, Kind, Estimate(pilots), instant, _memos.GetOrAdd(instant, _ => []));
    }
}
