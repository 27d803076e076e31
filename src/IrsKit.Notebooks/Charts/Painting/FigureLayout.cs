namespace IrsKit.Notebooks;

/// <summary>Places a figure's title, panels and legend on a sheet, with margins that fit the measured text.</summary>
internal sealed class FigureLayout
{
    public const double Gap = 6, TickLength = 5, ColorBarWidth = 12, Swatch = 32, Slope = 40;

    private readonly Figure figure;
    private readonly double edge;
    private readonly Room room;

    public FigureLayout(Figure figure, Sheet sheet) : this(figure, sheet, default)
    {
    }

    private FigureLayout(Figure figure, Sheet sheet, Room least)
    {
        (this.figure, Sheet, Looks, edge) = (figure, sheet, new Looks(figure.Panels, sheet.Grey), sheet.Paper ? 2 : 12);
        Panels = [.. figure.Panels.Select(plot => new Panel(plot))];
        Title = Label.Wrapped(figure.Title, TitleSize, sheet.Width - 80);
        double right = sheet.Width - edge;

        var entries = Looks.Legend.Where(_ => sheet.HasLegend)
            .Select(layer => (Layer: layer, Text: Label.Wrapped(Looks.LabelOf(layer), Sheet.FontSize, right - 2 * Swatch))).ToList();
        room = entries.Aggregate(least.Or(new(Label.Height(Title, TitleSize), entries.Count, 0, 0)), (most, entry) =>
            most.Or(new(0, 0, Swatch + Gap + Label.Width(entry.Text, Sheet.FontSize), Label.Height(entry.Text, Sheet.FontSize) + 2)));
        var (top, count, entryWidth, entryHeight) = (edge + room.Title, room.Entries, room.EntryWidth, room.EntryHeight);
        bool beside = figure is Plot && !sheet.Paper && entryWidth < 0.4 * sheet.Width && count * entryHeight < sheet.Height - top - 30;
        int across = beside ? 1 : Math.Clamp((int)((right - edge + 2 * Gap) / (entryWidth + 2 * Gap)), 1, Math.Max(1, count));
        int down = (count + across - 1) / across;
        double below = beside || down == 0 ? 0 : down * entryHeight + 1.5 * Gap;

        double cell = (sheet.Width - 2 * edge) / figure.Columns;
        double natural = Math.Min(figure.Panels.All(plot => plot.IsSquare) ? 0.92 * cell : 0.72 * cell, 400);
        Height = Math.Ceiling(Math.Max(sheet.Height ?? top + figure.Rows * Math.Max(natural, 190) + below, top + figure.Rows * 90 + below));
        Place(new(edge, top, beside && count > 0 ? right - entryWidth - Gap : right, Height - edge - below));

        if (beside && figure.Panels[0].Stacked)
            entries.Reverse();
        double columnWidth = entryWidth + 2 * Gap;
        LegendColumns = down == 0 ? 0 : (count + down - 1) / down;
        Dot corner = beside ? new(Panels[0].Box.Right + RightMargin(Panels[0]) + Gap, Panels[0].Box.Top)
            : new((sheet.Width - LegendColumns * columnWidth) / 2 + Gap, Height - edge - below + 1.5 * Gap);
        Legend = [.. entries.Select((entry, index) =>
            (entry.Layer, entry.Text, corner + new Dot(index / down * columnWidth, (index % down + 0.5) * entryHeight)))];
        TitleAt = new(Math.Min(Panels[0].Box.Left, 78), edge);
    }

    public Sheet Sheet { get; }

    public Looks Looks { get; }

    public double Height { get; }

    public Panel[] Panels { get; private set; }

    public string Title { get; }

    public Dot TitleAt { get; }

    public double TitleSize => Sheet.Paper ? Sheet.TitleSize : 16;

    /// <summary>Each entry's layer and text, and the middle of its left end.</summary>
    public (NamedLayer Layer, string Text, Dot At)[] Legend { get; }

    public int LegendColumns { get; }

    /// <summary>Lays out figures that are shown in turn, each with room for the title and the legend of any.</summary>
    public static IEnumerable<FigureLayout> Alike(Figure[] figures, Sheet sheet)
    {
        FigureLayout[] alone = [.. figures.Select(figure => new FigureLayout(figure, sheet))];
        Room most = alone.Aggregate(default(Room), (sofar, layout) => sofar.Or(layout.room));
        return alone.Select(layout => layout.room == most ? layout : new FigureLayout(layout.figure, sheet, most));
    }

    public string HeadingOf(Panel panel) => figure is not Plot ? Label.Wrapped(panel.Plot.Title, Sheet.TitleSize, panel.Box.Width + 12) : "";

    public static string XTitle(Panel panel) => Label.Wrapped(panel.Plot.XLabel, Sheet.TitleSize, panel.Box.Width + 40);

    /// <summary>The upright title of the vertical axis or of the colour bar.</summary>
    public static string SideTitle(Panel panel, string text) => Label.Wrapped(text, Sheet.TitleSize, panel.Box.Height + 50);

    /// <summary>The distance from an axis to the far side of its ticks' text.</summary>
    public static double SideDepth(Tick[] ticks) =>
        TickLength + 3 + ticks.Select(tick => Label.Width(tick.Text ?? "", Sheet.FontSize)).DefaultIfEmpty().Max();

    /// <summary>The horizontal axis' ticks, with long categories broken into lines or, if they still collide, set at a slope.</summary>
    public static (Tick[] Ticks, bool Sloped, double Depth) Footing(Panel panel)
    {
        Tick[] ticks = panel.XTicks;
        double place = panel.X.Categories is null ? double.PositiveInfinity : panel.Box.Width / panel.X.Span - 4;
        Tick[] broken = [.. ticks.Select(tick =>
            tick.Text is null ? tick : tick with { Text = Label.Wrapped(tick.Text, Sheet.FontSize, place) })];
        if (broken.All(tick => Label.Width(tick.Text ?? "", Sheet.FontSize) <= place && Label.Lines(tick.Text ?? "").Count <= 3))
            return (broken, false, TickLength + 2 + broken.Select(tick => Label.Height(tick.Text, Sheet.FontSize)).DefaultIfEmpty().Max());
        int every = (int)Math.Ceiling(1.4 * Sheet.FontSize / (place + 4));
        return ([.. ticks.Select((tick, index) => index % every == 0 ? tick : tick with { Text = null })], true,
            SideDepth(ticks) * double.SinPi(Slope / 180) + Sheet.FontSize);
    }

    /// <summary>Ticks and line breaks depend on a panel's box, and the box on their size, so both are refined in turn.</summary>
    private void Place(Box area)
    {
        int columns = figure.Columns, rows = figure.Rows;
        Panels = [.. Panels.Select(panel =>
            panel with { Box = new(0, 0, Math.Max(20, area.Width / columns - 60), Math.Max(20, area.Height / rows - 50)) })];
        for (int round = 0; round < 3; round++)
        {
            double[] Most(Func<int, int> group, Func<Panel, double> margin) =>
                [.. Panels.Index().GroupBy(panel => group(panel.Index)).Select(line => line.Max(panel => margin(panel.Item)))];
            double[] left = Most(index => index % columns, LeftMargin), right = Most(index => index % columns, RightMargin);
            double[] above = Most(index => index / columns, panel => Gap + 2 + Label.Height(HeadingOf(panel), Sheet.TitleSize));
            double[] under = Most(index => index / columns, panel => Footing(panel).Depth + 3 + Label.Height(XTitle(panel), Sheet.TitleSize));
            double width = Math.Max(20, (area.Width - left.Sum() - right.Sum() - 2 * Gap * (columns - 1)) / columns);
            double height = Math.Max(20, (area.Height - above.Sum() - under.Sum() - Gap * (rows - 1)) / rows);
            Panels = [.. Panels.Select((panel, index) =>
            {
                var (row, column) = Math.DivRem(index, columns);
                double x = Math.Round(area.Left + left[..(column + 1)].Sum() + right[..column].Sum() + column * (width + 2 * Gap));
                double y = Math.Round(area.Top + above[..(row + 1)].Sum() + under[..row].Sum() + row * (height + Gap));
                double shape = panel.Plot.IsSquare && panel.X.Span / panel.Y.Span is > 1e-9 and < 1e9 and var ratio ? ratio : width / height;
                return panel with
                {
                    Box = new(x, y, x + Math.Max(1, Math.Round(Math.Min(width, height * shape))),
                        y + Math.Max(1, Math.Round(Math.Min(height, width / shape)))),
                };
            })];
        }
    }

    private static double LeftMargin(Panel panel)
    {
        var (ticks, sloped, _) = Footing(panel);
        double overhang = !sloped ? 0 : ticks.Max(tick =>
            Label.Width(tick.Text ?? "", Sheet.FontSize) * double.CosPi(Slope / 180) - panel.Box.Width * panel.X.Share(tick.Value));
        return Math.Max(overhang, SideDepth(panel.YTicks) + Gap + Label.Height(SideTitle(panel, panel.Plot.YLabel), Sheet.TitleSize));
    }

    private static double RightMargin(Panel panel) => panel.Heat is [var heat, ..]
        ? 2 * Gap + ColorBarWidth + SideDepth(heat.Ticks(panel.Box.Height)) + Gap
            + Label.Height(SideTitle(panel, heat.Layer.Label), Sheet.TitleSize)
        : panel.X.Categories is not null ? Gap
        : panel.XTicks.Select(tick => Label.Width(tick.Text ?? "", Sheet.FontSize) / 2 - panel.Box.Width * (1 - panel.X.Share(tick.Value)))
            .Append(Gap).Max();

    /// <summary>What the title and the legend take.</summary>
    private readonly record struct Room(double Title, int Entries, double EntryWidth, double EntryHeight)
    {
        public Room Or(Room other) => new(
            Math.Max(Title, other.Title), Math.Max(Entries, other.Entries), Math.Max(EntryWidth, other.EntryWidth),
            Math.Max(EntryHeight, other.EntryHeight));
    }
}
