namespace IrsKit.Notebooks;

/// <summary>What a figure is laid out on: its size in pixels, and whether it is paper, and grey.</summary>
internal sealed record Sheet(double Width, double? Height, bool Paper = false, bool Grey = false)
{
    public const double FontSize = 13, NoteSize = 12, TitleSize = 14;

    /// <summary>Lines are thinner on paper.</summary>
    public double Weight => Paper ? 0.72 : 1;

    public static Sheet Phone { get; } = new(360, null);

    /// <summary>A small picture that stands for a notebook.</summary>
    public static Sheet Preview { get; } = new(360, 250) { HasLegend = false };

    public bool HasLegend { get; private init; } = true;

    /// <summary>A sheet of 16:9. The smaller it is, the larger its letters are on a slide, so it grows only for more panels.</summary>
    public static Sheet Slide(Figure figure)
    {
        double height = Math.Max(figure.Columns > 2 ? 495 : 405, 90 + 225 * figure.Rows);
        return new(height * 16 / 9, height);
    }

    public static Sheet Screen(Figure figure) => new(Figure.ScreenWidth, figure.ScreenHeight);
}
