using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace IrsKit.Files;

/// <summary>
/// Reads JSON with comments and trailing commas from a stream, piece by piece, into the values that <see cref="Field"/> describes.
/// A syntax error names its line and key.
/// </summary>
internal sealed partial class JsonParser
{
    private const int Piece = 1 << 16, LongestToken = 1 << 26;
    private const string Syntax =
        "Keys and words need straight double quotes, entries need commas between them, and numbers are written as 0.5 or -2e-3, without a unit.";

    private static readonly JsonReaderOptions Options = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    private readonly Stack<Container> _open = [];
    private object? _root;
    private double _bytes;
    private bool _started, _afterNumber;

    public static Field Parse(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return Parse(new MemoryStream(Encoding.UTF8.GetBytes(json)));
    }

    /// <summary>Reads UTF-8, UTF-16 or UTF-32. A legacy code page needs no decoding, because all keys and values are ASCII.</summary>
    /// <param name="stream">The file.</param>
    /// <param name="head">What has been read of it already.</param>
    public static Field Parse(Stream stream, ReadOnlySpan<byte> head = default)
    {
        byte[] buffer = new byte[Piece];
        head.CopyTo(buffer);
        int length = head.Length + stream.ReadAtLeast(buffer.AsSpan(head.Length), 4, throwOnEndOfStream: false);
        if (WideEncoding(buffer.AsSpan(0, length)) is { } wide)
        {
            var whole = new MemoryStream();
            whole.Write(buffer, 0, length);
            stream.CopyTo(whole);
            whole.Position = 0;
            stream = Encoding.CreateTranscodingStream(whole, wide, Encoding.UTF8);
            length = stream.ReadAtLeast(buffer, 4, throwOnEndOfStream: false);
        }

        var parser = new JsonParser();
        var state = new JsonReaderState(Options);
        int used = 0;
        while (buffer.AsSpan(used, length - used).StartsWith(Encoding.UTF8.Preamble))
            used += Encoding.UTF8.Preamble.Length;
        for (bool last = false; !last;)
        {
            buffer.AsSpan(used, length - used).CopyTo(buffer);
            length -= used;
            Guard.That(length < LongestToken, $"A text or comment runs on for over {LongestToken >> 20} MB. Is its end missing?");
            if (length == buffer.Length)
                Array.Resize(ref buffer, 2 * length);
            length += stream.ReadAtLeast(buffer.AsSpan(length), buffer.Length - length, throwOnEndOfStream: false);
            last = length < buffer.Length;
            used = parser.Consume(buffer.AsSpan(0, length), last, ref state);
        }

        Guard.That(parser._started, $"There is no JSON in it, but there must be an object: {{ \"key\": value }}.");
        return new Field("", parser._root);
    }

    private static Encoding? WideEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [> 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, > 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [> 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string Text(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return Encoding.Latin1.GetString(reader.ValueSpan);
        }
    }

    [GeneratedRegex(@"^(,\d+)+(\.\d+)?")]
    private static partial Regex CommaDigits();

    [GeneratedRegex(@"^[\s,]*(?<word>[-+]?(nan|inf|infinity)\b|[\d.]+\s*%)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoNumber();

    private int Consume(ReadOnlySpan<byte> piece, bool last, ref JsonReaderState state)
    {
        var reader = new Utf8JsonReader(piece, last, state);
        int start = 0, end = 0;
        try
        {
            for (; reader.Read(); (start, end) = ((int)reader.TokenStartIndex, (int)reader.BytesConsumed))
                Take(ref reader);
        }
        catch (JsonException problem)
        {
            string rest = Encoding.UTF8.GetString(piece[end..Math.Min(piece.Length, end + 4096)]);
            if (_started || rest.Trim().Length > 0)
                throw Explain(problem, _afterNumber ? Encoding.UTF8.GetString(piece[start..end]) : "", rest);
        }

        state = reader.CurrentState;
        return (int)reader.BytesConsumed;
    }

    private void Take(ref Utf8JsonReader reader)
    {
        (_started, _afterNumber) = (true, reader.TokenType == JsonTokenType.Number);
        _bytes += _afterNumber ? sizeof(double) : 32;
        if (_bytes > Limits.Bytes)
            throw Guard.Bad($"Its numbers need more than the limit of {Limits.Bytes / 1e9} GB of memory.");
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject or JsonTokenType.StartArray:
                _open.Push(new Container(reader.TokenType == JsonTokenType.StartObject));
                break;
            case JsonTokenType.EndObject or JsonTokenType.EndArray:
                Add(_open.Pop().Close());
                break;
            case JsonTokenType.PropertyName:
                Container owner = _open.Peek();
                (owner.Key, owner.Waiting) = (Text(ref reader).Trim(), true);
                if (owner.Members!.ContainsKey(owner.Key))
                    throw Guard.Bad($"{Path()} is given twice, but may be given only once.");
                break;
            case JsonTokenType.Number:
                if (!reader.TryGetDouble(out double number) || !double.IsFinite(number))
                    Add(Encoding.UTF8.GetString(reader.ValueSpan));
                else if (_open.TryPeek(out Container? list) && list.Numbers is { } numbers)
                    numbers.Add(number);
                else
                    Add(number);
                break;
            default:
                Add(reader.TokenType switch { JsonTokenType.String => Text(ref reader), JsonTokenType.Null => null, _ => reader.GetBoolean() });
                break;
        }
    }

    private void Add(object? value)
    {
        if (_open.TryPeek(out Container? owner))
            owner.Add(value);
        else
            _root = value;
    }

    private string Path() => string.Concat(_open.Reverse().Select(container => container.Step)).TrimStart('.');

    private ArgumentException Explain(JsonException problem, string number, string rest)
    {
        string line = Invariant($"Line {problem.LineNumber + 1}"), path = Path();
        if (_afterNumber && _open.TryPeek(out Container? owner) && owner.Members is not null
            && CommaDigits().Match(rest) is { Success: true } digits)
            Typed.Number($"{line}: {path}", number + digits.Value);
        if (path.Length > 0 && _open.Peek() is { Members: null } or { Waiting: true } && NoNumber().Match(rest) is { Success: true } word)
            Typed.Number($"{line}: {path}", word.Groups["word"].Value);

        string found = rest.TrimStart(' ', '\t', '\r', '\n', ',').Split('\r', '\n')[0];
        string place = path.Length == 0 ? "" : _open.Peek().Waiting ? $" in {path}" : $" after {path}";
        return _open.Count > 0 && rest.AsSpan().IndexOfAny("]}") < 0 && rest.Length < 100
            ? Guard.Bad($"{line}: the JSON ends{place} before its brackets are closed. Was it cut short?")
            : Guard.Bad($"{line} is not valid JSON{place}, at `{Typed.Excerpt(found)}`{Invisible(found)}. {Syntax}");
    }

    private static string Invisible(string text) =>
        text.Take(60).FirstOrDefault(c => c > '~' && !char.IsLetter(c)) is > '\0' and not '\uFFFD' and char odd
        ? Invariant($" (it holds the character U+{(int)odd:X4})")
        : "";

    /// <summary>An object or a list that is still being read. A list keeps plain numbers unboxed.</summary>
    private sealed class Container(bool isObject)
    {
        private List<object?>? _items;

        public Dictionary<string, object?>? Members { get; } = isObject ? new(StringComparer.OrdinalIgnoreCase) : null;

        public List<double>? Numbers { get; private set; } = isObject ? null : [];

        public string Key { get; set; } = "";

        /// <summary>Whether <see cref="Key"/> still lacks its value.</summary>
        public bool Waiting { get; set; }

        public string Step => Members is null ? Invariant($"[{Numbers?.Count ?? _items!.Count}]") : "." + Typed.Excerpt(Key);

        public void Add(object? value)
        {
            Waiting = false;
            Members?.Add(Key, value);
            if (Members is not null)
                return;
            (_items, Numbers) = (_items ?? [.. Numbers!.Cast<object?>()], null);
            _items.Add(value);
        }

        public object Close() => Members ?? (object?)Numbers?.ToArray() ?? _items!;
    }
}
