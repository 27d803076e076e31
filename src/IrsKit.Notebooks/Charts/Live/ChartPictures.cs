using System.Globalization;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;

namespace IrsKit.Notebooks;

/// <summary>A chart's figure JSON, the picture format ("png" or "svg"), and pixels per layout pixel.</summary>
internal sealed record PictureRequest(string Json, string Format, double Scale);

/// <summary>Draws Plotly.NET charts, which may hold anything that plotly.js knows, as pictures in one start of the browser.</summary>
internal static partial class ChartPictures
{
    public static byte[][] Render(IReadOnlyList<PictureRequest> requests)
    {
        if (requests.Count == 0)
            return [];
        string jobs = string.Join(",", requests.Select(request => string.Create(
            CultureInfo.InvariantCulture, $$"""{ figure: {{request.Json}}, format: "{{request.Format}}", scale: {{request.Scale}} }""")));
        string page = $$"""
            <!DOCTYPE html><meta charset="utf-8"><body><script>{{PlotlyLibrary.Source}}</script><script>
            (async () => {
              const urls = [];
              for (const { figure, format, scale } of [{{jobs}}]) {
                const size = { width: figure.layout.width ?? {{Figure.ScreenWidth}}, height: figure.layout.height ?? 450 };
                urls.push(await Plotly.toImage(figure, { format, scale, ...size }));
              }
              return urls.join(" ");
            })().catch(String)
              .then(text => document.body.replaceChildren(Object.assign(document.createElement("output"), { textContent: text })));
            </script>
            """;
        string answer = WebUtility.HtmlDecode(Answer().Match(Browser.Run(page)).Groups[1].Value);
        if (!answer.StartsWith("data:", StringComparison.Ordinal))
            throw new InvalidOperationException($"The browser did not draw the charts. {answer}");
        return [.. answer.Split(' ').Select(Decode)];
    }

    private static byte[] Decode(string dataUrl)
    {
        string[] parts = dataUrl.Split(',', 2);
        return parts[0].EndsWith(";base64", StringComparison.Ordinal)
            ? Convert.FromBase64String(parts[1])
            : Encoding.UTF8.GetBytes(Label.Printable(Uri.UnescapeDataString(parts[1])));
    }

    [GeneratedRegex("<body><output>([^<]*)</output>")]
    private static partial Regex Answer();
}
