// Tries the phases on random paths, and holds the gain against a numerical average over all channels.
class FadingSurface(string student) : Assignment(student)
{
    public int PhaseBits => (int)Draw("bits", 1, 3);
    public double GainDb => Draw("gain", 35, 55, 0.1);

    public string Brief =>
        $"Your surface has **{PhaseBits}-bit** phase shifters, and must give **{GainDb} dB** more than one element.";

    public Feedback Check(Func<Complex, int, double> phase, Func<int, int, double> meanGain, int elements) => Mark(
        ("One phase", () => AtRandom(60, random =>
            PhaseFault(phase, Complex.FromPolarCoordinates(Between(random, 0.1, 2), Between(random, -3.14, 3.14)),
                random.Next(1, 5)))),
        ("The mean gain", () => Off(meanGain(1, PhaseBits), Measured(1, PhaseBits), 0.005) is { } alone
            ? $"For one element your formula is {alone} the measured gain. An element's own power does not depend on its phase."
            : AtRandom(12, random =>
            {
                var (m, bits) = (2 + random.Next(1 << random.Next(1, 10)), random.Next(1, 5));
                return Off(meanGain(m, bits), Measured(m, bits), 0.005) is not { } off ? null
                    : $"For {m} elements of {bits} bit your formula is {off} the measured gain. " +
                      "Is the mean of a magnitude the root of the mean power? And what does rounding leave?";
            })),
        ("Your surface", () => Measured(Math.Min(elements, 100_000), PhaseBits) < Decibel.ToRatio(GainDb - 1e-6)
            ? "That surface falls short of your gain."
            : Measured(Math.Min(elements - 1, 100_000), PhaseBits) > Decibel.ToRatio(GainDb + 1e-6)
                ? "A smaller surface would do." : null));

    static string PhaseFault(Func<Complex, int, double> phase, Complex path, int bits)
    {
        double step = Math.Tau / (1 << bits), chosen = phase(path, bits);
        double Along(double angle) => (path * Complex.FromPolarCoordinates(1, angle)).Real;
        return !(Math.Abs(Math.IEEERemainder(chosen, step)) < 1e-9) ? $"A {bits}-bit shifter cannot set the phase {chosen:F3}."
            : Along(chosen) < 0 || Math.Max(Along(chosen + step), Along(chosen - step)) > Along(chosen) + 1e-9
                ? "Another setting brings the path nearer to the positive real axis. Should the shifter repeat the path's phase, or undo it?"
            : null;
    }

    // [bits]: one path, averaged over a fine grid of fades and angles, with every setting tried.
    static readonly double Fade = Integrate.GaussLegendre(r => r * 2 * r * Math.Exp(-r * r), 0, 8, 64);
    static readonly double[] Paths = [.. Enumerable.Range(0, 5).Select(bits =>
        Fade * Fade * Enumerable.Range(0, 1 << 14).Average(i =>
            Enumerable.Range(0, 1 << bits).Max(setting => double.CosPi((i + 0.5) / (1 << 13) + 2.0 * setting / (1 << bits)))))];

    // Adds the independent paths one by one.
    static double Measured(int elements, int bits)
    {
        var (mean, power) = (0.0, 0.0);
        for (int m = 0; m < elements; m++)
            (mean, power) = (mean + Paths[bits], power + 2 * mean * Paths[bits] + 1);
        return power;
    }
}
