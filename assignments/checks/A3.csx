// Sends a Gaussian signal through the amplifier, and measures what a given gain leaves unexplained.
// A gain is right if no gain near it leaves less. The check cannot compute that gain itself.
class Amplifier(string student) : Assignment(student)
{
    public double EvmLimit => Draw("evm", 0.02, 0.12, 0.001);

    public string Brief => $"Your standard allows an EVM of **{100 * EvmLimit:0.#}%**.";

    public Feedback Check(Func<double, double> gain, Func<double, double> evm, double backOffDb)
    {
        // Each use of the student's gain is preceded by a test of it at that very level.
        string WithGain(double level, Func<double, string> fault) => gain(level) is var a && GainFault(level, a) is { } wrong
            ? wrong : fault(Math.Sqrt(Unexplained(level, a)) / a);
        return Mark(
            ("The gain", () => AtRandom(8, random => WithGain(Between(random, 0.2, 2.3), _ => null))),
            ("The EVM", () => AtRandom(8, random => Between(random, 0.2, 2.3) is var level ? WithGain(level, measured =>
                Off(evm(level), measured, 0.003) is not { } off ? null
                : $"At a clipping level of {level} your EVM is {off} the measured one. " +
                  "It is a ratio of amplitudes, to the signal as it comes out.") : null)),
            ("Your back-off", () => !(backOffDb is > -20 and < 10) ? "The back-off lies between −20 and 10 dB."
                : WithGain(Math.Sqrt(Decibel.ToRatio(backOffDb)), measured => Off(measured, EvmLimit, 0.01) is not { } off ? null
                    : $"The EVM at that back-off is {off} your limit. The back-off is a ratio of powers.")));
    }

    static string GainFault(double level, double a) =>
        Unexplained(level, a) < Math.Min(Unexplained(level, a * 0.9998), Unexplained(level, a * 1.0002)) ? null
        : $"At a clipping level of {level:0.###}, your gain leaves an error that is correlated with the input. " +
          "The gain is not the root of the output's power.";

    static double Unexplained(double level, double a) => Integrate.GaussLegendre(r => Weighted(r, r, a), 0, level, 64)
        + Integrate.GaussLegendre(r => Weighted(r, level, a), level, 8, 64);

    static double Weighted(double input, double output, double a) =>
        Math.Pow(output - a * input, 2) * MathNet.Numerics.Distributions.Rayleigh.PDF(Math.Sqrt(0.5), input);
}
