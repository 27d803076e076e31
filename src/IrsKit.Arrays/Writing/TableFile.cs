using System.Globalization;
using System.Text;
using IrsKit.Files;

namespace IrsKit.Arrays;

/// <summary>
/// Takes a table of any length as CSV, and passes it on to the disk as it comes. The file appears with <see cref="Commit"/>:
/// as arrays if its path ends in .mat or .npz, and else as it was written.
/// </summary>
internal sealed class TableFile : TextWriter
{
    private const int BlockLength = 1 << 20;
    private readonly string _path;
    private readonly StringBuilder _block = new();
    private Draft? _draft;
    private Stream? _device;
    private TableVariables? _columns;
    private bool _inQuotes;

    public TableFile(string path)
        : base(CultureInfo.InvariantCulture) => (_path, NewLine) = (path, "\n");

    public override Encoding Encoding => Encoding.UTF8;

    /// <summary>Whether nothing has been written.</summary>
    public bool IsEmpty => _draft is null && _device is null && _block.Length == 0;

    /// <summary>The columns, counted from 0, that are text even where they look like numbers.</summary>
    public IReadOnlyCollection<int> TextColumns { get; init; } = [];

    public override void Write(char value)
    {
        _block.Append(value);
        _inQuotes ^= value == '"';
        if (value == '\n' && !_inQuotes && _block.Length >= BlockLength)
            AtomicFile.Explained(_path, PassOn);
    }

    public void Commit()
    {
        AtomicFile.Explained(_path, PassOn);
        if (_columns is not null)
            _columns.Save(_path, TextColumns);
        else
            AtomicFile.Explained(_path, () => _draft?.Commit());
    }

    protected override void Dispose(bool disposing)
    {
        _draft?.Dispose();
        _device?.Dispose();
        base.Dispose(disposing);
    }

    private void PassOn()
    {
        string lines = _block.ToString();
        _block.Clear();
        bool asArrays = Variable.IsArrayFile(_path);
        if (_draft is null && _device is null && (asArrays || (_device = AtomicFile.OpenDevice(_path)) is null))
            _draft = new Draft(AtomicFile.RealPath(_path));

        // Arrays are written column by column, so their draft only holds the rows until the last has come.
        if (asArrays)
            (_columns ??= new TableVariables(_draft!.Stream)).Add([.. Csv.ReadRows(lines)]);
        else
            (_device ?? _draft!.Stream).Write(Encoding.GetBytes(lines));
    }
}
