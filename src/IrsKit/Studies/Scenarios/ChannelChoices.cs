namespace IrsKit;

/// <summary>How the scattered part of a link is correlated across an array.</summary>
public enum SpatialCorrelation
{
    /// <summary>Gaussian local scattering around the direction of the UE.</summary>
    LocalScattering,

    /// <summary>Scattering from all directions: sinc(2d) for elements d wavelengths apart.</summary>
    Isotropic,

    /// <summary>Independent fading at every element.</summary>
    Uncorrelated,
}

/// <summary>Whether a link in line of sight has a LoS component.</summary>
public enum Fading
{
    /// <summary>It has, with a Rician factor that falls with distance.</summary>
    Rician,

    /// <summary>It has not: the same gain is all scatter.</summary>
    Rayleigh,
}

/// <summary>The matrix X from an IRS to a BS.</summary>
public enum SurfaceLink
{
    /// <summary>A random direction for each antenna and each element, which gives full rank.</summary>
    HighRank,

    /// <summary>One plane wave along the line between the two arrays.</summary>
    RankOne,
}
