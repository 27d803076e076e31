using System.Numerics;
using System.Runtime.CompilerServices;
using IrsKit.Engine;

namespace IrsKit.Optimization;

/// <summary>
/// The derivatives of one UE's SE. The ten terms of Table II add up to the combiner's output power,
/// Steady + Σ (ϑ² Now + (1 − ϑ²) Fresh) over the groups of UEs that age alike, and DS is α² p ϑ² |μ|². These are the derivatives by those parts.
/// </summary>
internal sealed record PowerBar(Complex Mu, double Steady, double[] Now, double[] Fresh);

/// <summary>
/// One computation of the objective. With weights it goes forward and back, for Σ weight · SE / L. Without, it finds each UE's SE,
/// and goes back only if it has a <see cref="Marginal"/>.
/// </summary>
internal sealed class Pass(int users, IReadOnlyList<double>? weights)
{
    public IReadOnlyList<double>? Weights => weights;

    /// <summary>A UE's weight in the way back, from the UE and its SE. Only for an objective of one stage.</summary>
    public Func<int, double, double>? Marginal { get; init; }

    public bool GoesBack => weights is not null || Marginal is not null;

    /// <summary>[UE]: its part of the weighted sum, or its SE.</summary>
    public double[] Se { get; } = new double[users];

    /// <summary>[UE]: its part of the way back, with each ln(1 + SINR) replaced by the SINR and with no sign.</summary>
    public double[] Linear { get; } = new double[users];
}

/// <summary>Turns the engine's terms into the weighted SE (17), and that back into its derivatives.</summary>
internal sealed class BlockSe
{
    private readonly Network _network;

    public BlockSe(Network network)
    {
        (_network, Groups) = (network, network.AgingGroups());
        Kept = new Timeline(network, network.DataInstants).Kept;
        GroupOf = [.. Lists.Of(network.Users, u => Array.FindIndex(Groups, group => group.Contains(u)))];
    }

    /// <summary>The UEs in groups that age alike.</summary>
    public int[][] Groups { get; }

    /// <summary>[UE]: its place in <see cref="Groups"/>.</summary>
    public int[] GroupOf { get; }

    /// <summary>[data instant][UE]: ϑ².</summary>
    public double[][] Kept { get; }

    /// <summary>
    /// The positions in <see cref="Kept"/>, in up to so many groups of similar aging that can share a design of the combiners.
    /// The design changes fastest where little has aged, so stages are equally wide in the logarithm of what has.
    /// </summary>
    public int[][] Stages(int count)
    {
        const double Floor = 0.02;
        double[] ages = Array.ConvertAll(Kept, kept => Math.Log(1 + ((1 - kept.Average()) / Floor)));
        double width = (ages.Max() + 1e-9) / count;
        return [.. Enumerable.Range(0, Kept.Length).GroupBy(position => Math.Floor(ages[position] / width)).Select(stage => stage.ToArray())];
    }

    /// <summary>[UE]: the ϑ² to design a stage for. Its instants count as much as they keep of the channel, as their SE roughly does.</summary>
    public double[] TypicalKept(int[] stage) =>
        [.. Lists.Of(_network.Users, u => stage.Sum(at => Kept[at][u] * Kept[at][u]) / Math.Max(1e-300, stage.Sum(at => Kept[at][u])))];

    /// <summary>The position that is nearest to <see cref="TypicalKept"/>, for a receiver that has to be told an instant.</summary>
    public int Typical(int[] stage)
    {
        double typical = TypicalKept(stage).Average();
        return stage.MinBy(at => Math.Abs(Kept[at].Average() - typical));
    }

    /// <summary>Adds the part of a BS's own UE k over some positions of <see cref="Kept"/> to a pass, and gives the derivatives of that part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PowerBar Of(StationModel station, MomentTable moments, int k, int[] positions, Pass pass)
    {
        int user = station.Own[k];
        double scale = (pass.Weights?[user] ?? _network.Cells) / (Math.Log(2) * _network.BlockLength * _network.Cells);
        double gain = station.DacGain[user] * station.DacGain[user] * station.DataPower[user], se = 0, linear = 0, meanBar = 0, steadyBar = 0;
        double[] nowBar = new double[Groups.Length], freshBar = new double[Groups.Length];
        foreach (int position in positions)
        {
            double[] kept = Kept[position];
            SinrTerms terms = MomentTable.Aged(moments.BareTerms(k, kept), kept[user]);
            if (!(terms.DS > 1e-250))
                continue;
            double totalBar = -scale * terms.Sinr / (terms.Impairments + terms.DS);
            se += scale * Math.Log(2) * terms.Se;
            linear += scale * terms.Sinr;
            meanBar += scale * gain * kept[user] / terms.Impairments;
            steadyBar += totalBar;
            for (int g = 0; g < Groups.Length; g++)
            {
                nowBar[g] += totalBar * kept[Groups[g][0]];
                freshBar[g] += totalBar * (1 - kept[Groups[g][0]]);
            }
        }

        double weight = pass.Marginal?.Invoke(user, se) ?? 1;
        pass.Se[user] += se;
        pass.Linear[user] += Math.Abs(weight * linear);
        return new PowerBar(
            2 * weight * meanBar * new Complex(moments.Mu(k)[0], moments.Mu(k)[1]),
            weight * steadyBar,
            Array.ConvertAll(nowBar, bar => weight * bar),
            Array.ConvertAll(freshBar, bar => weight * bar));
    }
}
