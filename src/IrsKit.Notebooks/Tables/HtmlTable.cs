using System.Collections;
using System.Globalization;
using System.Net;
using System.Numerics;
using System.Text;

namespace IrsKit.Notebooks;

/// <summary>Shows tables as plain, escaped HTML, with the middle rows of a long one left out.</summary>
internal static class HtmlTable
{
    private const int Gap = -1;

    public static string Write(TableData table, int maxRows = 60, int maxColumns = 24, string? caption = null)
    {
        int[] rows = Shown(table.RowCount, maxRows, Math.Min(maxRows, 16)), columns = Shown(table.Headers.Count, maxColumns, maxColumns);
        object?[][] cells =
            [.. columns.Select(column => rows.Select(row => row == Gap || column == Gap ? null : table.Cell(row, column)).ToArray())];
        string[] align = [.. cells.Select(Style)];
        string?[] formats = [.. cells.Select(SharedFormat)];

        var html = new StringBuilder("<table><thead><tr>");
        for (int c = 0; c < columns.Length; c++)
            html.Append($"<th{align[c]}>" + (columns[c] == Gap ? "…" : Escape(table.Headers[columns[c]])) + "</th>");
        html.Append("</tr></thead><tbody>");
        for (int r = 0; r < rows.Length; r++)
        {
            html.Append("\n<tr>");
            for (int c = 0; c < columns.Length; c++)
            {
                string text = rows[r] == Gap || columns[c] == Gap ? "…"
                    : cells[c][r] is double number && formats[c] is { } format ? number.ToString(format, CultureInfo.InvariantCulture)
                    : Text(cells[c][r]);
                html.Append($"<td{align[c]}>" + Escape(text) + "</td>");
            }
            html.Append("</tr>");
        }
        html.Append("</tbody></table>");
        caption ??= rows.Contains(Gap) || columns.Contains(Gap) ? $"{table.RowCount} rows × {table.Headers.Count} columns" : null;
        return caption is null ? html.ToString() : $"{html}<p><small>{Escape(caption)}</small></p>";
    }

    /// <summary>A value in a few characters: numbers to four significant digits, and sequences by their first items.</summary>
    public static string Text(object? value) => value switch
    {
        null => "",
        string text => text,
        double number => Number(number),
        float number => Number(number),
        Complex z => $"{Number(z.Real)} {(z.Imaginary < 0 ? '−' : '+')} {Number(Math.Abs(z.Imaginary))}i",
        SinrTerms terms => $"SINR {Number(terms.Sinr)}, SE {Number(terms.Se)}",
        IEnumerable items => string.Join(", ", items.Cast<object?>().Take(9).Select((item, index) => index < 8 ? Text(item) : "…")),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    /// <summary>Text stands to the left, and only sentences wrap.</summary>
    private static string Style(object?[] column) => !column.Any(cell => cell is string or Enum) ? ""
        : column.Any(cell => cell is string { Length: > 20 }) ? " style=\"text-align:left\""
        : " style=\"text-align:left;white-space:nowrap\"";

    private static string Number(double value) => Math.Abs(value) switch
    {
        0 => "0",
        >= 1e6 or < 1e-3 => value.ToString("0.###e0", CultureInfo.InvariantCulture),
        >= 1e3 => value.ToString("F0", CultureInfo.InvariantCulture),
        _ => value.ToString("G4", CultureInfo.InvariantCulture),
    };

    /// <summary>
    /// One number of decimals for a column of like-sized numbers, so that the points line up:
    /// four digits of the largest, or fewer if no value has more.
    /// </summary>
    private static string? SharedFormat(object?[] column)
    {
        double[] sizes = [.. column.OfType<double>().Where(value => double.IsFinite(value) && value != 0).Select(Math.Abs)];
        if (sizes.Length == 0 || sizes.Max() >= 1e6 || sizes.Min() < 1e-3 || sizes.Max() > 100 * sizes.Min())
            return null;
        int decimals = Math.Max(0, 3 - (int)Math.Floor(Math.Log10(sizes.Max())));
        while (decimals > 0 && sizes.All(size => Math.Abs(Math.Round(size, decimals - 1) - size) <= 1e-12 * size))
            decimals--;
        return $"F{decimals}";
    }

    private static int[] Shown(int count, int limit, int kept) => count <= limit
        ? [.. Enumerable.Range(0, count)]
        : [.. Enumerable.Range(0, kept - kept / 3), Gap, .. Enumerable.Range(count - kept / 3, kept / 3)];
}
