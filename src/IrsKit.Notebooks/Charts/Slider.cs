using System.Globalization;

namespace IrsKit.Notebooks;

/// <summary>
/// A chart with something to turn. Its frames are computed ahead and share their axes, so it needs no kernel to move.
/// Where no script runs, and in a saved picture, it shows its first, middle and last frame side by side; of grids and heat maps, the
/// first and the last.
/// </summary>
public sealed record Slider : Figure
{
    private readonly Figure[] frames;
    private readonly Plot[] stills;

    private Slider(string quantity, string[] positions, Figure[] frames)
    {
        (Quantity, Positions, this.frames) = (quantity, positions, frames);
        bool oneTitle = frames.All(frame => frame.Title == frames[0].Title);
        Title = oneTitle ? frames[0].Title : null;

        bool narrow = frames[0] is Plot plot && !plot.Layers.OfType<HeatLayer>().Any();
        int[] shown = narrow && frames.Length > 2 ? [0, frames.Length / 2, frames.Length - 1] : [0, frames.Length - 1];
        Columns = frames[0] is Plot ? shown.Length : frames[0].Columns;
        stills = [.. shown.SelectMany(index => frames[index].Panels.Select(panel => panel with
        {
            Title = $"{quantity}: {positions[index]}" + (panel.Title is null || oneTitle && frames[0] is Plot ? "" : $"<br>{panel.Title}"),
        }))];
    }

    /// <summary>The frame that shows before the slider is moved, counted from 0.</summary>
    public int Start
    {
        get;
        init => field = value >= 0 && value < frames.Length ? value
            : throw new ArgumentOutOfRangeException(nameof(Start), value, $"Start counts the frames from 0, and there are {frames.Length}.");
    }

    internal string Quantity { get; }

    internal string[] Positions { get; }

    internal Figure[] Frames =>
        [.. frames.Select(frame => Restyled(frame) with { Title = Title ?? frame.Title, Height = Height ?? frame.Height })];

    internal override IReadOnlyList<Plot> Panels => [.. stills.Select(Restyled)];

    internal override int Columns { get; }

    /// <summary>Draws a frame for each value, now: <c>Slider.Over("Speed (km/h)", [0, 72, 144], kmh => PlotAt(kmh))</c>.</summary>
    /// <param name="quantity">What is turned, with its unit.</param>
    /// <param name="values">The slider's positions, from left to right: two or more.</param>
    /// <param name="frame">The plot or the grid at a value. All must have the same panels and the same kinds of axis.</param>
    /// <param name="text">How a value is written beside the slider. Unset, a fraction gets four digits.</param>
    /// <exception cref="ArgumentException">There are fewer than two values, or the frames cannot share their axes.</exception>
    public static Slider Over<T>(string quantity, IEnumerable<T> values, Func<T, Figure> frame, Func<T, string>? text = null)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(frame);
        T[] all = [.. values];
        if (all.Length < 2)
            throw new ArgumentException($"The slider '{quantity}' needs at least two values, and has {all.Length}.", nameof(values));
        string[] positions = text is null ? Written(all) : [.. all.Select(text)];
        Figure[] frames = [.. all.WithProgress(Label.Plain(quantity)).Select(frame)];
        foreach (var (figure, position) in frames.Zip(positions))
        {
            if (figure is not (Plot or PlotGrid))
                throw new ArgumentException($"The frame at {quantity} = {position} must be a Plot or a PlotGrid.", nameof(frame));
            if (!SharedAxes.AreAlike(figure, frames[0]))
            {
                throw new ArgumentException($"The frames at {quantity} = {positions[0]} and {position} cannot share their axes: they differ in "
                    + "their panels, in LogX or LogY, or in having bars or a heat map.", nameof(frame));
            }
        }
        return new(quantity, positions, SharedAxes.Of(frames));
    }

    /// <summary>Fractions get four digits, or as many more as tell them apart.</summary>
    private static string[] Written<T>(T[] values) => Enumerable.Range(4, 14)
        .Select(digits => values.Select(value => value switch
        {
            double.PositiveInfinity => "∞",
            double number when !double.IsInteger(number) => number.ToString($"G{digits}", CultureInfo.InvariantCulture),
            null => "none",
            Receiver receiver => receiver.Label(),
            _ => Plot.Text(value),
        }).ToArray()).Index().First(texts => texts.Index == 13 || texts.Item.Distinct().Count() == values.Distinct().Count()).Item;
}
