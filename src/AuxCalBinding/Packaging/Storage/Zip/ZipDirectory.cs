using System.Buffers.Binary;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>Where each entry of a zip lies, which ZipArchive does not tell. Bad bytes give the BCL's exceptions.</summary>
internal sealed class ZipDirectory
{
    private const uint EndSign = 0x06054B50;
    private const uint LargeEndSign = 0x06064B50;
    private const uint LocatorSign = 0x07064B50;
    private const int EndLength = 22;
    private const int LargeEndLength = 56;
    private const int LocatorLength = 20;
    private const int LocalLength = 30;

    private readonly Stream _stream;
    private readonly long[] _boundaries;

    // The comment's length, the comment, and any padding.
    private readonly byte[] _tail;

    public ZipDirectory(Stream stream)
    {
        _stream = stream;
        int searched = (int)Math.Min(stream.Length, LocatorLength + EndLength + ushort.MaxValue);
        byte[] last = stream.ReadAt(stream.Length - searched, searched);
        int end = last.AsSpan(0, searched - EndLength + sizeof(uint)).LastIndexOf("PK\u0005\u0006"u8);
        long count = BinaryPrimitives.ReadUInt16LittleEndian(last.AsSpan(end + 10));
        long start = BinaryPrimitives.ReadUInt32LittleEndian(last.AsSpan(end + 16));
        _tail = last.AsSpan(end + EndLength - sizeof(ushort)).ToArray();
        if (end >= LocatorLength && BinaryPrimitives.ReadUInt32LittleEndian(last.AsSpan(end - LocatorLength)) == LocatorSign)
        {
            byte[] large = stream.ReadAt(BinaryPrimitives.ReadInt64LittleEndian(last.AsSpan(end - LocatorLength + 8)), LargeEndLength);
            count = BinaryPrimitives.ReadInt64LittleEndian(large.AsSpan(32));
            start = BinaryPrimitives.ReadInt64LittleEndian(large.AsSpan(48));
        }

        using var reader = new BinaryReader(new MemoryStream(stream.ReadAt(start, checked((int)(stream.Length - start)))));
        while (Records.Count < count)
        {
            Records.Add(ZipRecord.Read(reader));
        }

        _boundaries = [.. Records.Select(record => record.Offset).Append(start).Order()];
        if (_boundaries[^1] != start || _boundaries.Distinct().Count() < _boundaries.Length || !Records.TrueForAll(FitsItsPlace))
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>The entries, in the order of ZipArchive.Entries.</summary>
    public List<ZipRecord> Records { get; } = [];

    /// <summary>All that is stored from an entry's local header up to the next one.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> BytesOf(ZipRecord record) => _stream.Chunks(record.Offset, EndOf(record));

    /// <summary>Whatever stands before the first entry.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Preamble() => _stream.Chunks(0, _boundaries[0]);

    /// <summary>Whether there is room for an entry that the directory does not list, before the first entry or after any.</summary>
    public bool HasRoomForUnlistedEntry() => _boundaries[0] >= LocalLength || Records.Exists(record => BytesAfterData(record) >= LocalLength);

    public byte[] LocalNameOf(ZipRecord record) => _stream.ReadAt(record.Offset + LocalLength, LocalLengths(record).Name);

    public IEnumerable<ZipExtra> LocalExtrasOf(ZipRecord record)
    {
        (int name, int length) = LocalLengths(record);
        return ZipExtra.Split(_stream.ReadAt(record.Offset + LocalLength + name, length)).Where(extra => extra.Id != ZipExtra.LargeNumbers);
    }

    public bool StoresTheSame(int position, ZipDirectory other) =>
        EndOf(Records[position]) - Records[position].Offset == other.EndOf(other.Records[position]) - other.Records[position].Offset
        && BytesOf(Records[position])
            .Zip(other.BytesOf(other.Records[position]))
            .All(pair => pair.First.Span.SequenceEqual(pair.Second.Span));

    /// <summary>Ends a new zip with a directory of its own and this one's comment.</summary>
    public void WriteSuccessor(IReadOnlyCollection<ZipRecord> records, BinaryWriter zip)
    {
        long start = zip.BaseStream.Position;
        foreach (ZipRecord record in records)
        {
            record.WriteCentral(zip);
        }

        long end = zip.BaseStream.Position;
        if (records.Count >= ushort.MaxValue || end >= uint.MaxValue)
        {
            zip.Write(LargeEndSign);
            zip.Write((long)LargeEndLength - sizeof(uint) - sizeof(long));
            zip.Write(ZipExtra.LargeNumbersVersion);
            zip.Write(ZipExtra.LargeNumbersVersion);
            Array.ForEach([0L, records.Count, records.Count, end - start, start], zip.Write);
            zip.Write(LocatorSign);
            zip.Write(0);
            zip.Write(end);
            zip.Write(1);
        }

        zip.Write(EndSign);
        zip.Write(0);
        zip.Write(ushort.CreateSaturating(records.Count));
        zip.Write(ushort.CreateSaturating(records.Count));
        zip.Write(uint.CreateSaturating(end - start));
        zip.Write(uint.CreateSaturating(start));
        zip.Write(_tail);
    }

    private long EndOf(ZipRecord record) => _boundaries[Array.BinarySearch(_boundaries, record.Offset) + 1];

    private bool FitsItsPlace(ZipRecord record) => record.PackedLength >= 0 && BytesAfterData(record) >= 0;

    private long BytesAfterData(ZipRecord record)
    {
        (int name, int extra) = LocalLengths(record);
        return EndOf(record) - record.Offset - LocalLength - name - extra - record.PackedLength;
    }

    private (int Name, int Extra) LocalLengths(ZipRecord record)
    {
        byte[] header = _stream.ReadAt(record.Offset, LocalLength);
        return BinaryPrimitives.ReadUInt32LittleEndian(header) == ZipRecord.LocalSign
            ? (BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(26)), BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(28)))
            : throw new InvalidDataException();
    }
}
