using System.Globalization;
using System.Security;
using System.Text;

namespace IrsKit.Notebooks;

/// <summary>Writes SVG in which text stays text. It has no script, style sheet or reference, so it is the same wherever it is put.</summary>
internal sealed class SvgSurface(int decimals) : ISurface
{
    private readonly StringBuilder body = new();

    /// <summary>The picture on white. It is shown <paramref name="scale"/> times as large as its layout, in that unit.</summary>
    public string Finish(double width, double height, double scale, string unit, string description) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" width=\"{N(width * scale)}{unit}\" "
        + $"height=\"{N(height * scale)}{unit}\" viewBox=\"0 0 {N(width)} {N(height)}\" font-family=\"Arial, Helvetica, Arimo, sans-serif\" "
        + $"fill=\"none\" stroke-linejoin=\"round\" xml:space=\"preserve\">\n<desc>{Escape(description)}</desc>\n"
        + $"<rect width=\"100%\" height=\"100%\" fill=\"#FFF\"/>\n{body}</svg>\n";

    public void Fill(IReadOnlyList<Dot> polygon, Rgba color) => Path($"{Steps(polygon)}z", Paint("fill", color));

    public void Line(IReadOnlyList<Dot> points, Stroke stroke) => Path(Steps(points), Paint(stroke));

    public void Marks(Mark mark, IReadOnlyList<Dot> points)
    {
        // Markers in one path do not darken where they overlap, so a cloud is dealt to many paths.
        int paths = mark.Color.Alpha < 1 ? Math.Min(points.Count, 32) : 1;
        foreach (var dealt in points.Index().GroupBy(point => point.Index % paths, point => point.Item))
        {
            if (mark.Disc is { } size)
                Path(string.Concat(dealt.Select(at => $"M{N(at.X)} {N(at.Y)}h.01")), Paint(new(mark.Color, size)) + " stroke-linecap=\"round\"");
            else
            {
                Path(string.Concat(dealt.Select(at => $"{Steps([.. mark.Outline.Select(corner => at + corner)])}z")),
                    mark.Open ? Paint(new(mark.Color, Mark.OpenWidth)) : Paint("fill", mark.Color));
            }
        }
    }

    public void Text(TextLine line, Dot at, Lettering lettering)
    {
        body.Append($"<text x=\"{N(at.X)}\" y=\"{N(at.Y)}\" font-size=\"{N(lettering.Size)}\"" + Paint("fill", lettering.Color)
            + Fitted(line, lettering.Size)
            + lettering.Anchor switch { 0 => "", 1 => " text-anchor=\"end\"", _ => " text-anchor=\"middle\"" }
            + (lettering.Degrees == 0 ? ">" : $" transform=\"rotate({N(-lettering.Degrees)} {N(at.X)} {N(at.Y)})\">"));
        double rise = 0;
        foreach (TextRun run in line.Runs)
        {
            string style = (run.Rise == rise ? "" : $" dy=\"{N((rise - run.Rise) * lettering.Size)}\"")
                + (run.Size == 1 ? "" : $" font-size=\"{N(run.Size * lettering.Size)}\"")
                + (run.Italic ? " font-style=\"italic\"" : "") + (run.Bold ? " font-weight=\"bold\"" : "");
            body.Append(style == "" ? Escape(run.Text) : $"<tspan{style}>{Escape(run.Text)}</tspan>");
            rise = run.Rise;
        }
        body.Append("</text>\n");
    }

    public void Image(Pixels pixels, Box box) => body.Append(
        $"<image x=\"{N(box.Left)}\" y=\"{N(box.Top)}\" width=\"{N(box.Width)}\" height=\"{N(box.Height)}\" preserveAspectRatio=\"none\" "
        + "xlink:href=\"data:image/png;base64,").Append(Convert.ToBase64String(PalettePng.Encode(pixels))).Append("\"/>\n");

    /// <summary>
    /// Holds a text to the width that the layout measured, which is Arial's, also where a wider font stands in for that.
    /// A number has room to spare, and a text with letters that the kit's font lacks could not be measured.
    /// </summary>
    private string Fitted(TextLine line, double size) =>
        line.Runs.Any(run => run.Text.Any(char.IsLetter))
        && line.Runs.All(run => run.Text.All(letter => Typeface.Glyph(letter) != 0))
            ? $" textLength=\"{N(line.Width * size)}\" lengthAdjust=\"spacingAndGlyphs\""
            : "";

    private void Path(string steps, string paint) => body.Append("<path d=\"").Append(steps).Append('"').Append(paint).Append("/>\n");

    /// <summary>Steps between rounded points, which are shorter to write than the points and let no error build up.</summary>
    private string Steps(IReadOnlyList<Dot> points)
    {
        var steps = new StringBuilder();
        Dot last = default;
        foreach (var (index, point) in points.Index())
        {
            var rounded = new Dot(Math.Round(point.X, decimals), Math.Round(point.Y, decimals));
            steps.Append(index switch { 0 => 'M', 1 => 'l', _ => ' ' }).Append(N(rounded.X - last.X)).Append(' ').Append(N(rounded.Y - last.Y));
            last = rounded;
        }
        return steps.ToString();
    }

    private string Paint(Stroke stroke) => $"{Paint("stroke", stroke.Color)} stroke-width=\"{N(stroke.Width)}\""
        + (stroke.Dashes is null ? "" : $" stroke-dasharray=\"{string.Join(' ', stroke.Dashes.Select(N))}\"");

    private static string Paint(string kind, Rgba color) => $" {kind}=\"#{color.Hex}\""
        + (color.Alpha < 1 ? string.Create(CultureInfo.InvariantCulture, $" {kind}-opacity=\"{color.Alpha:0.###}\"") : "");

    private static string Escape(string text) => SecurityElement.Escape(text);

    private string N(double value) => (Math.Round(value, decimals) + 0.0).ToString(CultureInfo.InvariantCulture);
}
