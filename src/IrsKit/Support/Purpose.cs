namespace IrsKit;

/// <summary>
/// What a random stream is for: the second part of its key, after the seed. The numbers decide every seeded result,
/// so they never change.
/// </summary>
internal static class Purpose
{
    public const long UserPosition = 1;
    public const long DirectLink = 2;
    public const long SurfaceLink = 3;
    public const long ElementDirections = 4;
    public const long AntennaDirections = 5;
    public const long Phases = 6;
    public const long Trial = 7;
    public const long Innovation = 8;
    public const long Optimizer = 9;
    public const long Symbols = 10;
    public const long Bootstrap = 11;
    public const long PhaseErrors = 12;
    public const long Blocks = 13;
    public const long JointPilots = 14;
    public const long SurfaceNoise = 15;
}
