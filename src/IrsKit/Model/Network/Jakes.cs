using MathNet.Numerics;

namespace IrsKit;

/// <summary>Jakes' model of a channel's change with time.</summary>
public static class Jakes
{
    /// <summary>
    /// J0(2π f_d T_s · lag): the correlation of a channel with itself <paramref name="lag"/> instants later.
    /// </summary>
    /// <param name="normalizedDoppler">f_d T_s, the Doppler shift times the sample time.</param>
    /// <param name="lag">The time between the two, in instants.</param>
    public static double Correlation(double normalizedDoppler, double lag)
    {
        double x = Math.Abs(2 * Math.PI * normalizedDoppler * lag);
        if (!(x < 1e9))
            throw Guard.Bad($"The Doppler shift {normalizedDoppler} and lag {lag} give a phase of {x} rad, but it must be below 1e9.");
        return x < 1e-9 ? 1 : Math.Min(1, SpecialFunctions.BesselJ(0, x));
    }
}
