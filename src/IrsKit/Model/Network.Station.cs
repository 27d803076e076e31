namespace IrsKit;

public sealed partial record Network
{
    /// <summary>The statistics at one BS, counted from 0, for working through the model step by step.</summary>
    /// <exception cref="ArgumentException">The network is not consistent.</exception>
    public Station Station(int cell)
    {
        Validate();
        Guard.Index(nameof(cell), cell, Cells);
        return new Station(this, cell);
    }
}
