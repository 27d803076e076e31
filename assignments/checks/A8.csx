// Holds the gradient against finite differences, and the phases against small changes of each.
class Climbing(string student) : Assignment(student)
{
    int evaluations;
    Vector<Complex> wanted, interferer;

    public int Elements => (int)Draw("elements", 12, 24);
    public double Noise => Draw("noise", 2, 8, 0.5);
    public Vector<Complex> Wanted => (wanted ??= Vector<Complex>.Build.Random(Elements, Seed)) / Math.Sqrt(2);
    public Vector<Complex> Interferer => (interferer ??= Vector<Complex>.Build.Random(Elements, Seed / 2 + 1)) / Math.Sqrt(2);

    public string Brief =>
        $"Your surface has **{Elements}** elements, with paths of seed **{Seed}**, and the noise is **{Noise}**.";

    /// <summary>What arrives over these paths with these phases.</summary>
    public static Complex Sum(Vector<Complex> paths, Vector<double> phases) =>
        paths.DotProduct(phases.Map(phase => Complex.FromPolarCoordinates(1, phase)));

    /// <summary>The natural logarithm of the SINR.</summary>
    public double Objective(Vector<double> phases)
    {
        evaluations++;
        return Math.Log(Sum(Wanted, phases).MagnitudeSquared() / (Sum(Interferer, phases).MagnitudeSquared() + Noise));
    }

    public Feedback Check(Func<Climbing, Vector<double>, Vector<double>> gradient, Func<Climbing, Vector<double>> climb) => Mark(
        ("The gradient", () => AtRandom(3, random =>
        {
            var phases = Vector<double>.Build.Dense(Elements, _ => Between(random, -3, 3));
            evaluations = 0;
            var given = gradient(this, phases.Clone());
            if (evaluations >= Elements)
                return "That evaluates the objective for each element, as finite differences do. Derive the slopes.";
            if (given.Count != Elements || !double.IsNormal(given.L2Norm()))
                return "There must be one finite slope for each element, and not all zero.";
            var measured = Slopes(phases);
            double cosine = given * measured / (given.L2Norm() * measured.L2Norm());
            return cosine < -1 + 1e-8 ? "Your gradient points straight downhill. What is j times j?"
                : cosine < 1 - 1e-8
                    ? "Your gradient points elsewhere than finite differences do. Does it hold both powers, each with its conjugate?"
                : Off(given.L2Norm(), measured.L2Norm(), 1e-4) is { } off
                    ? $"The direction is right, but the length is {off} the measured one." : null;
        })),
        ("The climb", () =>
        {
            var phases = climb(this);
            return phases.Count != Elements || !double.IsFinite(Objective(phases))
                ? "There must be one finite phase for each element."
                : Slopes(phases).InfinityNorm() > 1e-3
                    ? "A small turn of one phase still raises the SINR. Did the climb stop early, or overshoot?"
                : Objective(phases) < Objective(Wanted.Map(path => -path.Phase))
                    ? "It is flat there, but lower than where you were to start." : null;
        }));

    Vector<double> Slopes(Vector<double> phases) => Vector<double>.Build.Dense(Elements, m =>
    {
        var turn = Vector<double>.Build.Dense(Elements, i => i == m ? 1e-6 : 0);
        return (Objective(phases + turn) - Objective(phases - turn)) / 2e-6;
    });
}
