namespace IrsKit.Optimization;

/// <summary>The values that each variable of a search may take: any angle, or a number between two limits.</summary>
/// <param name="firstStep">The root-mean-square size of a step that has no curvature to go by.</param>
/// <param name="largestStep">That of the largest step.</param>
internal abstract class Domain(double firstStep, double largestStep)
{
    /// <summary>Angles in radians, which wrap around.</summary>
    public static Domain Angles { get; } = new Circle();

    public double FirstStep => firstStep;

    public double LargestStep => largestStep;

    /// <summary>Numbers from one limit to another, both included.</summary>
    public static Domain Between(double least, double most) => new Interval(least, most);

    /// <summary>The same angle in [−π, π], or the nearest number within the limits.</summary>
    public abstract double Into(double value);

    /// <summary>The part of a step that stays within the limits.</summary>
    public abstract double Allowed(double from, double step);

    public abstract double Distance(double[] position, double[] other);

    private sealed class Circle() : Domain(firstStep: 0.5, largestStep: 1)
    {
        public override double Into(double value) => Math.IEEERemainder(value, 2 * Math.PI);

        public override double Allowed(double from, double step) => step;

        /// <summary>‖θ − θ′‖.</summary>
        public override double Distance(double[] position, double[] other) =>
            2 * Math.Sqrt(position.Zip(other, (a, b) => Math.Pow(Math.Sin((a - b) / 2), 2)).Sum());
    }

    private sealed class Interval(double least, double most) : Domain(firstStep: 1, largestStep: 3)
    {
        public override double Into(double value) => Math.Clamp(value, least, most);

        public override double Allowed(double from, double step) => Math.Clamp(step, least - from, most - from);

        public override double Distance(double[] position, double[] other) =>
            MathNet.Numerics.Distance.Euclidean(position, other);
    }
}
