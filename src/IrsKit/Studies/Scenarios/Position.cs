using System.Collections.ObjectModel;

namespace IrsKit;

/// <summary>A point on the ground, in metres. A pair converts to it: <c>(60, 40)</c>.</summary>
/// <param name="X">In a scenario's grid, along the middle of the UEs' sector.</param>
/// <param name="Y">Across it.</param>
public readonly record struct Position(double X, double Y)
{
    /// <summary>Lets a list say <c>[(125, 0), (60, 40)]</c>.</summary>
    public static implicit operator Position((double X, double Y) point) => new(point.X, point.Y);

    internal double Length => double.Hypot(X, Y);

    internal string Text => FormattableString.Invariant($"[{X}, {Y}]");
}

/// <summary>Where an upright array stands, and which way its broadside points: <c>new(80, 15, FacingDeg: -90)</c>.</summary>
/// <param name="X">In metres.</param>
/// <param name="Y">In metres.</param>
/// <param name="FacingDeg">Counterclockwise from the x axis. The elements are isotropic, so an array hears as much from behind.</param>
public readonly record struct Placement(double X, double Y, double FacingDeg = 0)
{
    internal Position Position => new(X, Y);
}

/// <summary>A scenario's list of points. It is compared by value, as the scenario's other keys are.</summary>
internal sealed class Points(IReadOnlyList<Position> points) : ReadOnlyCollection<Position>([.. points])
{
    public override bool Equals(object? obj) => obj is Points other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(0, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", this.Select(point => point.Text))}]";
}
