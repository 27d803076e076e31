using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace IrsKit.Notebooks;

/// <summary>
/// One student's variant of an assignment. A subclass draws its numbers with <see cref="Draw"/>, and checks answers with
/// <see cref="Mark"/>. The same class name and student give the same variant on every machine.
/// </summary>
public abstract class Assignment
{
    /// <param name="student">A student number, or any other name. Case and surrounding spaces do not count.</param>
    /// <exception cref="ArgumentException">It is empty.</exception>
    protected Assignment(string student)
    {
        if (string.IsNullOrWhiteSpace(student))
            throw new ArgumentException("Give your student number, as in \"1234567\".", nameof(student));
        Student = student.Trim().ToUpperInvariant();
    }

    /// <summary>Whose variant this is.</summary>
    public string Student { get; }

    /// <summary>Changes the test points, but not the variant. Marking sets it, so that no student knows the points in advance.</summary>
    internal string Shuffle { get; set; } = "";

    /// <summary>A seed of this variant's own, for drops and random numbers.</summary>
    protected int Seed => Hash("");

    /// <summary>One of from, from + step, … up to <paramref name="to"/>. It is the same each time that <paramref name="name"/> is asked for.</summary>
    /// <exception cref="ArgumentException">The steps do not lead from one end to the other.</exception>
    protected double Draw(string name, double from, double to, double step = 1)
    {
        double steps = Math.Floor((to - from) / step + 1e-9);
        Guard.That(steps is >= 0 and < 1e9, $"Cannot draw '{name}' from {from} to {to} in steps of {step}.");
        return (double)((decimal)from + Hash(name) % ((int)steps + 1) * (decimal)step);
    }

    /// <summary>
    /// Tries an answer at test points that are drawn for this student, and gives the first fault, or null.
    /// <c>irskit mark</c> draws other points than the student has seen, so a table of values cannot pass.
    /// </summary>
    /// <param name="count">How many points.</param>
    /// <param name="fault">Draws a point from the random numbers that it is given, and says what is wrong there, or null if nothing is.</param>
    protected string? AtRandom(int count, Func<Random, string?> fault) =>
        Enumerable.Range(0, count).Select(point => fault(new Random(Hash($"\0{Shuffle}\0{point}")))).FirstOrDefault(found => found is not null);

    /// <summary>A uniform random number for a test point, rounded to three decimals so that a message can name it.</summary>
    protected static double Between(Random random, double from, double to) => Math.Round(from + ((to - from) * random.NextDouble()), 3);

    /// <summary>Tries the parts in order, up to the first that fails.</summary>
    /// <param name="parts">Each part's title, and a test that gives what is wrong, or null if nothing is.</param>
    protected Feedback Mark(params IEnumerable<(string Title, Func<string?> Fault)> parts)
    {
        List<(string Title, string Result)> results = [];
        int passed = 0;
        foreach (var (title, test) in parts)
        {
            string? fault = passed < results.Count ? $"Waits for part {passed + 1}." : Tried(test);
            passed += fault is null ? 1 : 0;
            results.Add((title, fault ?? "Passed."));
        }
        Guard.That(results.Count > 0, $"{GetType().Name} has no part to check.");
        return new(this, results, passed);
    }

    /// <summary>Null if the value is within a relative tolerance of a measured one. Otherwise how it differs, as in "12% above".</summary>
    protected static string? Off(double value, double measured, double tolerance) => (value / measured) switch
    {
        _ when Math.Abs(value - measured) <= tolerance * Math.Abs(measured) && double.IsFinite(measured) => null,
        _ when !double.IsFinite(value) => "not a finite number, unlike",
        not (> 0 and < double.PositiveInfinity) => value > measured ? "above" : "below",
        (> 3 or < 1.0 / 3) => Math.Abs(value) > Math.Abs(measured) ? "several times" : "a fraction of",
        var ratio => FormattableString.Invariant($"{Math.Abs(ratio - 1) * 100:G3}% {(value > measured ? "above" : "below")}"),
    };

    private static string? Tried(Func<string?> test)
    {
        try
        {
            return test();
        }
        catch (NotImplementedException)
        {
            return "Not started.";
        }
        catch (Exception problem) when (problem is not OperationCanceledException)
        {
            return $"Your answer led to {problem.GetType().Name}: {problem.Message}";
        }
    }

    private int Hash(string name) =>
        BinaryPrimitives.ReadInt32LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes($"{GetType().Name}\0{Student}\0{name}"))) & int.MaxValue;
}
