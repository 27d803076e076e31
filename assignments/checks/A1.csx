// Tries the weights on waves from both directions, and then looks for quieter weights nearby.
class NullSteering(string student) : Assignment(student)
{
    public double WantedDeg => Draw("wanted", -50, 50, 0.5);
    public double InterfererDeg => WantedDeg + Draw("gap", 1, 5, 0.1);
    public double LimitDb => Draw("limit", 0.5, 3, 0.1);

    public string Brief => $"Your UE is at **{WantedDeg}°** and the interferer at **{InterfererDeg:0.#}°**. " +
        $"The null may cost **{LimitDb} dB**.";

    /// <summary>The response of a row of antennas, half a wavelength apart, to a wave from this angle.</summary>
    public static Vector<Complex> Wave(int antennas, double degrees) => Vector<Complex>.Build.Dense(
        antennas, m => Complex.FromPolarCoordinates(1, Math.PI * m * double.SinPi(degrees / 180)));

    public Feedback Check(
        Func<Vector<Complex>, Vector<Complex>, Vector<Complex>> weights, Func<int, double, double> lossDb, int antennas)
    {
        string AtAngles(Func<int, double, double, string> fault) => AtRandom(6, random =>
        {
            double wanted = Between(random, -50, 50);
            return fault(random.Next(3, 17), wanted, wanted + Between(random, 2, 9) * (random.Next(2) * 2 - 1));
        });
        bool Enough(int n) => LossDb(n, WantedDeg, InterfererDeg) <= LimitDb;
        return Mark(
            ("Weights", () => AtAngles((n, wanted, interferer) => WeightsFault(weights, Wave(n, wanted), Wave(n, interferer)))),
            ("The loss", () => AtAngles((n, wanted, interferer) =>
            {
                double given = lossDb(n, double.SinPi(interferer / 180) - double.SinPi(wanted / 180));
                double measured = LossDb(n, wanted, interferer);
                return Math.Abs(given - measured) < 1e-6 || Off(given, measured, 1e-6) is not { } off ? null
                    : $"With {n} antennas, your loss in dB is {off} what the null costs against MRC. Is it positive, and of powers?";
            })),
            ("Your array", () => antennas < 2 ? "A null takes at least two antennas."
                : Enumerable.Range(2, antennas - 2).Any(Enough) ? "A smaller array would do."
                : !Enough(antennas) ? "With that array the null costs more than your limit." : null));
    }

    // A factorization measures how much of the UE's wave can be told from the interferer's.
    static double LossDb(int n, double wanted, double interferer) => Decibel.From(
        n / CreateMatrix.DenseOfColumnVectors(Wave(n, interferer), Wave(n, wanted)).QR().R[1, 1].MagnitudeSquared());

    static string WeightsFault(
        Func<Vector<Complex>, Vector<Complex>, Vector<Complex>> weights, Vector<Complex> a, Vector<Complex> b)
    {
        var v = weights(a.Clone(), b.Clone());
        if (v.Count != a.Count || !double.IsNormal(v.L2Norm()))
            return "There must be one finite weight for each antenna, and not all zero.";
        if (v.ConjugateDotProduct(b).Magnitude > 1e-9 * v.L2Norm())
            return "The interferer gets through. In a product of complex vectors, which one is conjugated?";
        if ((v.ConjugateDotProduct(a) - 1).Magnitude > 1e-9)
            return "The null is there, but the gain towards the UE is not 1.";
        var unheard = CreateMatrix.DenseOfColumnVectors(a, b).Svd().U.EnumerateColumns().Skip(2);
        return unheard.Any(change => change.ConjugateDotProduct(v).Magnitude > 1e-9)
            ? "Both gains are right, but shorter weights give them too, and let in less noise." : null;
    }
}
