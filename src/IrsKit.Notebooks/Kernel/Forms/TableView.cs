using System.Globalization;

namespace IrsKit.Notebooks;

/// <summary>A table as it is shown, with the middle rows of a long one left out. It sets no colour, so it suits every theme.</summary>
internal sealed class TableView : View
{
    private const int Gap = -1;

    private readonly Column[] columns;
    private readonly int rowCount;
    private readonly string? caption;

    public TableView(TableData table, int maxRows = 60, int maxColumns = 24, string? caption = null)
    {
        int[] rows = Shown(table.RowCount, maxRows, Math.Min(maxRows, 16)), kept = Shown(table.Headers.Count, maxColumns, maxColumns);
        columns = [.. kept.Select(column =>
        {
            object?[] cells = [.. rows.Select(row => row == Gap || column == Gap ? null : table.Cell(row, column))];
            string? format = HtmlTable.SharedFormat(cells);
            string[] texts = [.. cells.Zip(rows, (cell, row) => row == Gap || column == Gap ? "…"
                : cell is double number && format is not null ? (number == 0 ? 0 : number).ToString(format, CultureInfo.InvariantCulture)
                : HtmlTable.Text(cell))];
            return new Column(
                column == Gap ? "…" : table.Headers[column], texts, cells.Any(cell => cell is string or Enum),
                texts.Any(text => text.Length > 24));
        })];
        rowCount = rows.Length;
        this.caption = caption ?? (rows.Contains(Gap) || kept.Contains(Gap) ? $"{table.RowCount} rows × {table.Headers.Count} columns" : null);
        if (table.HasTupleHeaders)
            this.caption = this.caption is null ? TableData.TupleHint : $"{this.caption}. {TableData.TupleHint}";
    }

    public override string Html
    {
        get
        {
            string Row(string tag, Func<Column, string> text) => "<tr>" + string.Concat(columns.Select(column =>
                $"<{tag}{(column.Left ? $" style=\"text-align:left{(column.Wraps ? "" : ";white-space:nowrap")}\"" : "")}>"
                + $"{HtmlTable.Escape(text(column))}</{tag}>")) + "</tr>";
            return $"<table><thead>{Row("th", column => column.Header)}</thead><tbody>"
                + string.Concat(Enumerable.Range(0, rowCount).Select(row => "\n" + Row("td", column => column.Cells[row])))
                + "</tbody></table>" + (caption is null ? "" : $"<p><small>{HtmlTable.Escape(caption)}</small></p>");
        }
    }

    public override string Markdown
    {
        get
        {
            // A number stays on one line with its interval or its imaginary part.
            string Cell(Column column, int row) =>
                MarkdownText.InCell(column.Left || column.Wraps ? column.Cells[row] : column.Cells[row].Replace(' ', '\u00A0'));
            return Lines(
                cells => $"| {string.Join(" | ", cells)} |", column => MarkdownText.InCell(column.Header),
                column => column.Left ? ":--" : "--:", Cell);
        }
    }

    public override string Text
    {
        get
        {
            static string Padded(Column column, string text) =>
                column.Left ? text.ReplaceLineEndings(" ").PadRight(column.Width) : text.ReplaceLineEndings(" ").PadLeft(column.Width);
            return Lines(
                cells => string.Join("  ", cells).TrimEnd(), column => Padded(column, column.Header), column => new('-', column.Width),
                (column, row) => Padded(column, column.Cells[row]));
        }
    }

    private string Lines(
        Func<IEnumerable<string>, string> join, Func<Column, string> header, Func<Column, string> rule, Func<Column, int, string> cell) =>
        columns is [] ? "(empty)" : string.Join('\n',
        [
            join(columns.Select(header)), join(columns.Select(rule)),
            .. Enumerable.Range(0, rowCount).Select(row => join(columns.Select(column => cell(column, row)))),
            .. caption is null ? [] : (string[])["", caption],
        ]);

    private static int[] Shown(int count, int limit, int kept) => count <= limit
        ? [.. Enumerable.Range(0, count)]
        : [.. Enumerable.Range(0, kept - kept / 3), Gap, .. Enumerable.Range(count - kept / 3, kept / 3)];

    /// <summary>Text stands to the left, and only sentences wrap.</summary>
    private sealed record Column(string Header, string[] Cells, bool Left, bool Wraps)
    {
        public int Width { get; } = Cells.Append(Header).Max(text => text.Length);
    }
}
