using IrsKit.Kernels;

namespace IrsKit;

/// <summary>A point on the ground, in metres from the corner of the area.</summary>
/// <param name="X">Along the direction from a BS to its IRS.</param>
/// <param name="Y">Across it.</param>
public readonly record struct Position(double X, double Y);

/// <summary>The grid of cells on a torus.</summary>
internal sealed class Layout
{
    private readonly Scenario _scenario;
    private readonly int _rows, _columns;

    public Layout(Scenario scenario)
    {
        _scenario = scenario;
        _rows = Enumerable.Range(1, (int)Math.Sqrt(scenario.Cells)).Last(rows => scenario.Cells % rows == 0);
        _columns = scenario.Cells / _rows;
    }

    public Position Station(int cell) => new(((cell % _columns) + 0.5) * _scenario.CellSizeM, ((cell / _columns) + 0.5) * _scenario.CellSizeM);

    public Position Surface(int cell) => Station(cell) with { X = Station(cell).X + _scenario.IrsDistanceM };

    /// <summary>Uniform over the part of the cell that is in the sector and not too near the BS.</summary>
    public Position User(int cell, RandomStream random)
    {
        while (true)
        {
            double x = (random.Uniform() - 0.5) * _scenario.CellSizeM, y = (random.Uniform() - 0.5) * _scenario.CellSizeM;
            if (double.Hypot(x, y) >= _scenario.MinDistanceM && Math.Abs(Math.Atan2(y, x)) <= double.DegreesToRadians(_scenario.SectorDeg) / 2)
                return new Position(Station(cell).X + x, Station(cell).Y + y);
        }
    }

    /// <summary>The way between two points: straight within a cell, and to the nearest wrapped image between cells.</summary>
    public Position Offset(Position from, Position to, bool sameCell)
    {
        double x = to.X - from.X, y = to.Y - from.Y;
        return sameCell
            ? new Position(x, y)
            : new Position(Math.IEEERemainder(x, _columns * _scenario.CellSizeM), Math.IEEERemainder(y, _rows * _scenario.CellSizeM));
    }
}
