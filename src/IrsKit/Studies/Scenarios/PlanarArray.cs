using System.Numerics;

namespace IrsKit;

/// <summary>A direction seen from an array, in radians from its broadside.</summary>
internal readonly record struct Direction(double Azimuth, double Elevation);

/// <summary>An upright planar array of isotropic elements, numbered row by row. The spacing is in wavelengths.</summary>
internal sealed record PlanarArray(int Rows, int Columns, double Spacing)
{
    public int Size => Rows * Columns;

    private double SpacingRad => 2 * Math.PI * Spacing;

    /// <summary>exp(j2π(y sin φ cos ϑ + z sin ϑ)) for each element at (y, z) wavelengths.</summary>
    public Complex[] Steering(Direction to)
    {
        var steering = new Complex[Size];
        for (int column = 0; column < Columns; column++)
            steering[column] = Complex.FromPolarCoordinates(1, SpacingRad * column * Math.Sin(to.Azimuth) * Math.Cos(to.Elevation));
        for (int row = 1; row < Rows; row++)
        {
            Complex shift = Complex.FromPolarCoordinates(1, SpacingRad * row * Math.Sin(to.Elevation));
            for (int column = 0; column < Columns; column++)
                steering[(row * Columns) + column] = shift * steering[column];
        }

        return steering;
    }

    /// <summary>The covariance of scatter that arrives from around one direction with the given power per element.</summary>
    public HermitianMatrix Scatter(SpatialCorrelation model, Direction around, double spreadRad, double power)
    {
        Func<double, double, Complex> correlation = model switch
        {
            SpatialCorrelation.LocalScattering => LocalScattering(around, spreadRad),
            SpatialCorrelation.Isotropic => (y, z) => double.Hypot(y, z) is double d and > 0 ? Math.Sin(d) / d : 1,
            _ => (y, z) => y == 0 && z == 0 ? 1 : 0,
        };
        return new GridMatrix(Rows, Columns, (rows, columns) => power * correlation(SpacingRad * columns, SpacingRad * rows));
    }

    /// <summary>
    /// The correlation of two elements (y, z) radians apart when azimuth and elevation deviate by Gaussians δ and ε.
    /// To first order in each, their phase difference is the nominal one plus Bδ + Dε + Cδε, whose phasor has this mean.
    /// </summary>
    private static Func<double, double, Complex> LocalScattering(Direction around, double spreadRad)
    {
        (double sinAz, double cosAz) = Math.SinCos(around.Azimuth);
        (double sinEl, double cosEl) = Math.SinCos(around.Elevation);
        double s2 = spreadRad * spreadRad, s4 = s2 * s2;
        return (y, z) =>
        {
            double b = y * cosAz * cosEl, c = -y * cosAz * sinEl, d = (z * cosEl) - (y * sinAz * sinEl), q = 1 + (c * c * s4);
            double nominal = (y * sinAz * cosEl) + (z * sinEl);
            return Complex.FromPolarCoordinates(Math.Exp(-((b * b) + (d * d)) * s2 / (2 * q)) / Math.Sqrt(q), nominal - (b * c * d * s4 / q));
        };
    }
}
