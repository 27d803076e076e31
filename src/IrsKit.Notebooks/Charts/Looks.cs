namespace IrsKit.Notebooks;

/// <summary>How one series is drawn. The colour is CSS, and the symbol and the hatching have plotly's names.</summary>
internal sealed record Look(string Color, Dash Dash, string Symbol, string Hatch, double Size, double Opacity)
{
    public const double BandOpacity = 0.16, LineMarkerSize = 7;

    /// <summary>A line has a marker at every so many points, or none if this is 0.</summary>
    public int MarkEvery { get; init; }

    public Rgba Paint => (Rgba.Parse(Color) ?? Unknown()).Faded(Opacity);

    public IEnumerable<Dot> Marked(LineLayer line) => line.Points.Where((_, index) => MarkEvery > 0 && index % MarkEvery == MarkEvery / 2);

    private Rgba Unknown()
    {
        Warnings.Raise($"The pen's Color '{Color}' is no CSS colour such as \"gray\" or \"#0072B2\", so its series is dark grey.");
        return Rgba.Ink;
    }
}

/// <summary>Chooses the look of each series of a figure, and its legend. The live, the static and the printed form all ask here.</summary>
internal sealed class Looks
{
    private const int Cloud = 200, MarksInGrey = 7, FewestSamples = 3, InLegendOnly = int.MaxValue;

    private static readonly string[] Symbols = ["circle", "square", "diamond", "triangle-up", "x"];
    private static readonly string[] Hatches = ["", "/", ".", "x"];

    private static readonly string[] GreySymbols =
        ["circle", "square-open", "triangle-up", "diamond-open", "x", "circle-open", "square", "triangle-down-open", "diamond", "cross"];

    private static readonly string[] GreyHatches = ["", "/", ".", "x", "\\", "-", "|", "+"];

    private readonly Palette palette;
    private readonly NamedLayer[] series;
    private readonly bool grey;

    /// <param name="panels">The figure's plots.</param>
    /// <param name="grey">Whether series must differ without their colours, by markers and hatching.</param>
    public Looks(IReadOnlyList<Plot> panels, bool grey = false)
    {
        palette = new Palette(panels.SelectMany(plot => plot.Layers).Select(layer => layer switch
        {
            NamedLayer { Pen.Color: null } named => named.Pen.ColorKey ?? named.Name,
            PointLayer point => point.Pen.ColorKey,
            _ => null,
        }).OfType<string>());
        (series, this.grey) = ([.. panels.SelectMany(plot => plot.Layers).OfType<NamedLayer>()], grey);
        IEnumerable<NamedLayer> listed = panels.SelectMany(plot => plot.Layers.OfType<NamedLayer>().Where(layer => NameOf(layer) != ""
            && !(layer is BandLayer && plot.Layers.OfType<LineLayer>().Any(line => LabelOf(line) == LabelOf(layer)))));
        Legend = [.. listed.DistinctBy(layer => (LabelOf(layer), grey && layer is BarLayer))];
    }

    /// <summary>The first layer of each name. A band is listed only if it has no line, and in grey bars always are.</summary>
    public IReadOnlyList<NamedLayer> Legend { get; }

    /// <summary>The text in the legend.</summary>
    public string LabelOf(NamedLayer layer) => ReceiverNames.Readable(NameOf(layer));

    /// <summary>The name that a layer is listed under. In grey, bars that share only their colour with a named series need its name.</summary>
    public string NameOf(NamedLayer layer) =>
        grey && layer is BarLayer { Name: "", Pen.ColorKey: { } key } && series.Any(other => other.Name == key) ? key : layer.Name;

    public Look Of(NamedLayer layer)
    {
        int turn = Turn(layer);
        var look = new Look(
            ColorOf(layer), layer.Pen.Dash ?? (Dash)(turn % 4), layer.Pen.Symbol ?? Symbols[turn % Symbols.Length],
            Hatches[turn % Hatches.Length], layer.Pen.Size ?? 2.2, layer.Pen.Opacity);
        look = layer switch
        {
            LineLayer line when line.Pen.Markers || line.X.Length == 1 => look with { MarkEvery = 1 },
            ScatterLayer { X.Length: > Cloud } => look with { Size = layer.Pen.Size ?? 3.5, Opacity = 0.6 * look.Opacity },
            ScatterLayer => look with { Size = layer.Pen.Size ?? 8 },
            _ => look,
        };
        return grey && layer is not ScatterLayer { X.Length: > Cloud } ? InGrey(layer, look) : look;
    }

    public Look Of(PointLayer point) => new(
        point.Pen.Color ?? (point.Pen.ColorKey is { } key ? palette[key] : Palette.Ink),
        Dash.Solid, point.Pen.Symbol ?? Symbols[0], "", point.Pen.Size ?? 9, point.Pen.Opacity);

    /// <summary>Each colour gets a hatching or a symbol of its own. Lines of one colour share theirs, since their dashes differ.</summary>
    private Look InGrey(NamedLayer layer, Look look)
    {
        // A lone point must not pass for a marker of its colour's line, so it has a symbol of its own.
        (string, int) Key(NamedLayer other) =>
            (ColorOf(other), other switch { LineLayer => 0, ScatterLayer { X.Length: < FewestSamples } => -1 - Turn(other), _ => Turn(other) });
        var keys = series.Where(other => other is not BandLayer && other is BarLayer == layer is BarLayer && other.Pen.Symbol is null)
            .Select(Key).Distinct().ToList();
        int place = Math.Max(0, keys.IndexOf(Key(layer)));
        string[] free = GreySymbols.Except(series.Select(other => other.Pen.Symbol)).OfType<string>().DefaultIfEmpty(Symbols[0]).ToArray();
        look = look with { Symbol = layer.Pen.Symbol ?? free[place % free.Length], Hatch = GreyHatches[place % GreyHatches.Length] };

        if (layer is not LineLayer line || look.MarkEvery > 0
            || !series.Any(other => ColorOf(other) == look.Color && (other.Pen.ColorKey ?? other.Name) != "")
            || series.OfType<LineLayer>().All(other => ColorOf(other) == look.Color))
            return look;

        // Markers on a line would pass for more of the samples of its colour. Those tell it apart, once the legend shows their symbol.
        return series.OfType<ScatterLayer>().FirstOrDefault(dots => dots.X.Length >= FewestSamples && ColorOf(dots) == look.Color) switch
        {
            null => look with { MarkEvery = Math.Max(1, line.X.Length / MarksInGrey) },
            { Name: "", X.Length: <= Cloud } samples => look with { MarkEvery = InLegendOnly, Symbol = Of(samples).Symbol },
            _ => look,
        };
    }

    /// <summary>How many other names of this kind and colour came first; it selects the dash, symbol or hatching.</summary>
    private int Turn(NamedLayer layer) => series.Where(other => other.GetType() == layer.GetType() && ColorOf(other) == ColorOf(layer))
        .Select(LabelOf).Distinct().ToList().IndexOf(LabelOf(layer));

    private string ColorOf(NamedLayer layer) => layer.Pen.Color ?? palette[layer.Pen.ColorKey ?? layer.Name];
}
