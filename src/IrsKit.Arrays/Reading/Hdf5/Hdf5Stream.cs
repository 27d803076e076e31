using System.Runtime.CompilerServices;

namespace IrsKit.Arrays;

/// <summary>
/// The HDF5 part of a file, without the user block before it, past which PureHDF does not find its way. PureHDF also trusts a file,
/// so only so many reads are allowed until it is told to go on: every loop or recursion in a parser has to read.
/// </summary>
internal sealed class Hdf5Stream : Stream
{
    private readonly Stream _file;
    private readonly long _start, _baseAt, _addressSize;
    private long _left;

    public Hdf5Stream(Stream file)
    {
        (_file, _start) = (file, StartIn(file) ?? throw ArraySource.Damaged($"its HDF5 part is missing"));
        Length = file.Length - _start;

        // The superblock has three addresses in a row: the base of all others, one that does not matter here, and the file's end.
        Span<byte> head = stackalloc byte[48], number = stackalloc byte[8];
        Position = 0;
        file.ReadExactly(head);
        (_baseAt, _addressSize) = head[8] switch { 0 => (24, head[13]), 1 => (28, head[13]), _ => (12, head[9]) };
        if (_addressSize is not (2 or 4 or 8))
            throw Guard.Bad($"Its addresses have {_addressSize} bytes, which cannot be read. {Hdf5Reader.WayOut}");
        Position = _baseAt;
        ulong[] addresses = new ulong[3];
        for (int i = 0; i < addresses.Length; i++)
        {
            file.ReadExactly(number[..(int)_addressSize]);
            addresses[i] = BitConverter.ToUInt64(number);
        }

        if ((double)addresses[2] - addresses[0] > Length)
            throw ArraySource.Damaged($"it has {file.Length} bytes, but says that it has {(double)addresses[2] - addresses[0] + _start}");
        Position = 0;
    }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length { get; }

    public override long Position { get => _file.Position - _start; set => _file.Position = _start + value; }

    /// <summary>Where HDF5 starts in a file: at 0, 512, 1024, 2048 and so on. Null if it does not.</summary>
    public static long? StartIn(Stream file)
    {
        Span<byte> signature = stackalloc byte[8];
        for (long at = 0; at + signature.Length <= file.Length; at = Math.Max(512, 2 * at))
        {
            file.Position = at;
            file.ReadExactly(signature);
            if (signature is [0x89, (byte)'H', (byte)'D', (byte)'F', 13, 10, 26, 10])
                return at;
        }

        return null;
    }

    public void Allow(double reads) => _left = (long)reads;

    public override int Read(Span<byte> buffer)
    {
        if (--_left < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw ArraySource.Damaged($"its structures refer to each other without end");
        long from = Position;
        int count = _file.Read(buffer);

        // Seen from here, the base of all addresses is 0.
        for (long at = Math.Max(from, _baseAt); at < Math.Min(from + count, _baseAt + _addressSize); at++)
            buffer[(int)(at - from)] = 0;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin) => _file.Seek(origin == SeekOrigin.Begin ? _start + offset : offset, origin) - _start;

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
