using System.IO.Compression;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace IrsKit.Notebooks;

/// <summary>A slider as an output: a still picture, with every frame as SVG and a script that swaps them. It needs no plotly.js.</summary>
internal sealed class SliderView(Slider slider) : View
{
    /// <summary>A notebook with three such outputs is still shown by GitHub.</summary>
    private const int LargeBytes = 300_000;

    private static readonly string Script = ChartHtml.OneLine("turn.js");
    private static readonly JsonSerializerOptions Unescaped = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly FigureLayout still = new(slider, Sheet.Screen(slider));
    private string? stillImage, fragment;
    private string[]? wide;

    /// <summary>A page has the frames a second time, laid out for a phone.</summary>
    public override string Html => Fragment(Drawn([.. slider.Frames.Select(frame => frame.InOneColumn)], Sheet.Phone));

    public override string Markdown => fragment ??= Fragment(null);

    public override string Text => $"{slider.Description}, for {Label.Plain(slider.Quantity)} from "
        + $"{Label.Plain(slider.Positions[0])} to {Label.Plain(slider.Positions[^1])}";

    public override byte[] Png => still.Png(1, paletteSize: 40);

    private static string[] Drawn(Figure[] frames, Sheet sheet) => [.. FigureLayout.Alike(frames, sheet).Select(layout => layout.Svg(""))];

    private string Fragment(string[]? narrow)
    {
        string frames = Packed(narrow);
        if (narrow is null)
            TexInLabels.Warn(slider);
        if (narrow is null && frames.Length > LargeBytes)
            Warnings.Raise($"The slider '{Label.Plain(slider.Quantity)}' adds {frames.Length / 1000} KB to the notebook. Try fewer values or points.");
        stillImage ??= ChartHtml.OpenImage(still.Svg(Text), Text);
        return $"<div class=\"irskit-slider\" style=\"max-width:{Figure.ScreenWidth}px\" data-frames='{frames}'>{stillImage} onload='{Script}'></div>";
    }

    /// <summary>Gzipped JSON. A frame is a list of numbers of SVG elements, so that what does not move is there once.</summary>
    private string Packed(string[]? narrow)
    {
        OrderedDictionary<string, int> parts = [];
        int Number(string part) => parts.TryAdd(part, parts.Count) ? parts.Count - 1 : parts[part];
        int[][]? Numbered(string[]? pictures) => pictures?.Select(svg => svg.Split('\n').Select(Number).ToArray()).ToArray();

        wide ??= Drawn(slider.Frames, Sheet.Screen(slider.Frames[0]));
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            JsonSerializer.Serialize(gzip, new
            {
                quantity = Label.Html(slider.Quantity),
                positions = slider.Positions.Select(Label.Html),
                plain = slider.Positions.Select(Label.Plain),
                start = slider.Start,
                frames = Numbered(wide),
                narrow = Numbered(narrow),
                parts = parts.Keys,
            }, Unescaped);
        }
        return Convert.ToBase64String(packed.ToArray());
    }
}
