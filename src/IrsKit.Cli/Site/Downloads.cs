using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using IrsKit.Cli.Running;
using IrsKit.Notebooks;

namespace IrsKit.Cli.Site;

/// <summary>A chart that a cell showed, with a name for its files, and as SVG for a slide.</summary>
internal sealed record Slide(DisplayOutput Output, string Name, string Svg);

/// <summary>What an executed notebook's page offers: the notebook, its data, its charts for slides, and the code that it imports.</summary>
internal sealed partial class Downloads(ExecutedNotebook notebook)
{
    /// <summary>Named as <c>--pictures</c> names them.</summary>
    public Slide[] Slides { get; } =
    [
        .. from ran in notebook.Outputs
           from chart in ran.Value.OfType<DisplayOutput>().Where(output => output.IsChart).Index()
           where chart.Item.Value is Figure
           let answer = ran.Key.Answer > 0 ? $"-answer{ran.Key.Answer}" : ""
           let name = $"cell{ran.Key.Cell:00}{answer}{(chart.Index > 0 ? $"-{chart.Index + 1}" : "")}"
           select new Slide(chart.Item, name, PagePictures.ForSlide((Figure)chart.Item.Value!)),
    ];

    /// <summary>Writes the archives, and gives the links.</summary>
    public List<string> Write(OutputFolder folder, Relink relink)
    {
        string name = notebook.File.Name;
        List<string> links = [PageHtml.Download($"{name}.ipynb", "This notebook")];
        void Offer(string archive, string text, (string Name, string Text)[] files)
        {
            if (files is [])
            {
                folder.Delete($"downloads/{name}", archive);
                return;
            }
            folder.Write($"downloads/{name}/{archive}", Zip(name, files));
            links.Add(PageHtml.Download($"downloads/{name}/{archive}", text));
        }

        Offer($"{name}-data.zip", "Its data (CSV)",
        [
            .. notebook.Run.Tables.Select(table => ($"figures/{table.Key}.csv", table.Value)),
            .. Slides.Select(slide => ($"{slide.Name}.csv", FigureData.Csv((Figure)slide.Output.Value!))),
        ]);
        Offer($"{name}-slides.zip", "Its charts for slides (SVG)", [.. Slides.Select(slide => ($"{slide.Name}.svg", slide.Svg))]);
        links.AddRange(
            from script in notebook.File.Cells.Where(cell => cell.Type == "code")
                .SelectMany(cell => Import().Matches(cell.Source)).Select(match => match.Groups[1].Value).Distinct()
            let page = Path.IsPathRooted(script) ? null : relink(PageHtml.Address(script), false)
            where page is not null
            select $"<a href=\"{page}\">It imports {HtmlTable.Escape(Path.GetFileName(script))}</a>");
        return links;
    }

    /// <summary>The entries have a fixed date, so that the same files give the same archive.</summary>
    private static byte[] Zip(string folder, (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                ZipArchiveEntry entry = archive.CreateEntry($"{folder}/{name}", CompressionLevel.Fastest);
                entry.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream content = entry.Open();
                content.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return bytes.ToArray();
    }

    [GeneratedRegex("""^#!import +"?([^"\n]+\.csx)"? *$""", RegexOptions.Multiline)]
    private static partial Regex Import();
}
