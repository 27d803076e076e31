namespace IrsKit;

/// <summary>The sizes past which input is refused, before anything is allocated.</summary>
internal static class Limits
{
    public const int Cells = 1024;
    public const int UsersPerCell = 64;
    public const int Users = 4096;
    public const int Surfaces = 1024;
    public const int Antennas = 1024;
    public const int Elements = 4096;
    public const int BlockLength = 100_000;
    public const int Instant = 1000 * BlockLength;
    public const int Drops = 1_000_000;
    public const int Trials = 100_000_000;
    public const int Threads = 1024;

    /// <summary>For the statistics of one drop, and again for the terms that one evaluation returns.</summary>
    public static double Bytes => Math.Min(8e9, Available);

    /// <summary>What may be planned for: most of the memory of the machine, its container or the runtime's heap limit. The rest is for garbage.</summary>
    public static double Available { get; } = 0.7 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The largest mean SNR per antenna. Beyond it the noise is lost in the rounding of the signal's covariance.</summary>
    public const double SnrDb = 130;

    /// <summary>The working set of one BS: four N × N complex matrices per UE.</summary>
    public static double StationBytes(int users, int antennas) => 64.0 * users * antennas * antennas;

    public static void CheckBytes(double bytes, string what, string advice) =>
        Guard.That(bytes <= Bytes, $"{what} would need about {bytes / 1e9:0.##} GB, but the limit{(Bytes < 8e9 ? " in this memory" : "")} is {Bytes / 1e9:0.##} GB. {advice}");
}
