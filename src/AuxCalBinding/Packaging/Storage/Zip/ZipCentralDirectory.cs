using System.Buffers.Binary;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>
/// The central directory of a zip, with the offset of each entry, which ZipArchive does not expose. Corrupt data causes the BCL's
/// exceptions, which the caller translates.
/// </summary>
internal sealed class ZipCentralDirectory
{
    private const uint EndRecordSignature = 0x06054B50;
    private const uint Zip64EndRecordSignature = 0x06064B50;
    private const uint Zip64LocatorSignature = 0x07064B50;
    private const int EndRecordLength = 22;
    private const int Zip64EndRecordLength = 56;
    private const int Zip64LocatorLength = 20;
    private const int LocalHeaderLength = 30;

    // The offsets of fields within their records, from PKWARE's APPNOTE.TXT.
    private const int EndEntryCountField = 10;
    private const int EndDirectoryOffsetField = 16;
    private const int LocatorEndRecordOffsetField = 8;
    private const int Zip64EntryCountField = 32;
    private const int Zip64DirectoryOffsetField = 48;
    private const int LocalNameLengthField = 26;
    private const int LocalExtraLengthField = 28;

    private readonly Stream _stream;

    // The offsets of all entries in ascending order, followed by the offset of the central directory.
    private readonly long[] _boundaries;

    // The last bytes of the file: the length of the zip's comment, the comment, and any padding.
    private readonly byte[] _commentAndPadding;

    public ZipCentralDirectory(Stream stream)
    {
        _stream = stream;

        // The end record is followed by a comment of up to 65,535 bytes, so it has to be searched for.
        int tailLength = (int)Math.Min(stream.Length, Zip64LocatorLength + EndRecordLength + ushort.MaxValue);
        ReadOnlySpan<byte> tail = stream.ReadAt(stream.Length - tailLength, tailLength);
        int endRecord = tail[..(tailLength - EndRecordLength + sizeof(uint))].LastIndexOf("PK\u0005\u0006"u8);
        long entryCount = BinaryPrimitives.ReadUInt16LittleEndian(tail[(endRecord + EndEntryCountField)..]);
        long directoryStart = BinaryPrimitives.ReadUInt32LittleEndian(tail[(endRecord + EndDirectoryOffsetField)..]);
        _commentAndPadding = tail[(endRecord + EndRecordLength - sizeof(ushort))..].ToArray();

        int locator = endRecord - Zip64LocatorLength;
        if (locator >= 0 && BinaryPrimitives.ReadUInt32LittleEndian(tail[locator..]) == Zip64LocatorSignature)
        {
            long zip64Offset = BinaryPrimitives.ReadInt64LittleEndian(tail[(locator + LocatorEndRecordOffsetField)..]);
            byte[] zip64EndRecord = stream.ReadAt(zip64Offset, Zip64EndRecordLength);
            entryCount = BinaryPrimitives.ReadInt64LittleEndian(zip64EndRecord.AsSpan(Zip64EntryCountField));
            directoryStart = BinaryPrimitives.ReadInt64LittleEndian(zip64EndRecord.AsSpan(Zip64DirectoryOffsetField));
        }

        byte[] directory = stream.ReadAt(directoryStart, checked((int)(stream.Length - directoryStart)));
        using var reader = new BinaryReader(new MemoryStream(directory));
        while (Records.Count < entryCount)
        {
            Records.Add(ZipEntryRecord.Read(reader));
        }

        _boundaries = [.. Records.Select(record => record.Offset).Append(directoryStart).Order()];
        bool hasEntryAfterDirectory = _boundaries[^1] != directoryStart;
        bool hasDuplicateOffsets = _boundaries.Distinct().Count() < _boundaries.Length;
        if (hasEntryAfterDirectory || hasDuplicateOffsets || !Records.TrueForAll(EndsBeforeNextEntry))
        {
            throw new InvalidDataException();
        }
    }

    /// <summary>The entries, in the order of ZipArchive.Entries.</summary>
    public List<ZipEntryRecord> Records { get; } = [];

    /// <summary>Reads everything from an entry's local header up to the next entry, or up to the central directory.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> ReadStoredBytes(ZipEntryRecord record) =>
        _stream.ReadChunks(record.Offset, GetEndOffset(record));

    /// <summary>Reads any bytes before the first entry.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> ReadPreamble() => _stream.ReadChunks(0, _boundaries[0]);

    /// <summary>Whether there is room for an entry that the directory does not list, before the first entry or after any.</summary>
    public bool HasRoomForUnlistedEntry() =>
        _boundaries[0] >= LocalHeaderLength || Records.Exists(record => CountBytesAfterData(record) >= LocalHeaderLength);

    /// <summary>Reads the name in an entry's local header, which can differ from its name in the central directory.</summary>
    public byte[] ReadLocalName(ZipEntryRecord record) =>
        _stream.ReadAt(record.Offset + LocalHeaderLength, ReadLocalFieldLengths(record).Name);

    /// <summary>Reads the extra fields in an entry's local header, except the Zip64 field.</summary>
    public IEnumerable<ZipExtraField> ReadLocalExtraFields(ZipEntryRecord record)
    {
        (int nameLength, int extraLength) = ReadLocalFieldLengths(record);
        byte[] fields = _stream.ReadAt(record.Offset + LocalHeaderLength + nameLength, extraLength);
        return ZipExtraField.ParseAll(fields).Where(field => field.Id != ZipExtraField.Zip64Id);
    }

    /// <summary>Whether the entry at an index is stored with the same bytes in this zip and in another.</summary>
    public bool HasSameStoredBytes(int index, ZipCentralDirectory other)
    {
        ZipEntryRecord record = Records[index];
        ZipEntryRecord otherRecord = other.Records[index];
        bool hasSameLength = GetEndOffset(record) - record.Offset == other.GetEndOffset(otherRecord) - otherRecord.Offset;
        return hasSameLength
            && ReadStoredBytes(record).Zip(other.ReadStoredBytes(otherRecord)).All(pair => pair.First.Span.SequenceEqual(pair.Second.Span));
    }

    /// <summary>
    /// Finishes a rewritten zip: writes a central directory for the given records, then the end records with this zip's comment.
    /// </summary>
    public void WriteUpdatedDirectory(IReadOnlyCollection<ZipEntryRecord> records, BinaryWriter zip)
    {
        long start = zip.BaseStream.Position;
        foreach (ZipEntryRecord record in records)
        {
            record.WriteCentralHeader(zip);
        }

        long end = zip.BaseStream.Position;
        if (records.Count >= ushort.MaxValue || end >= uint.MaxValue)
        {
            WriteZip64EndRecords(records.Count, start, end, zip);
        }

        zip.Write(EndRecordSignature);
        zip.Write(0); // The numbers of this disk and of the directory's disk, 16 bits each
        zip.Write(ushort.CreateSaturating(records.Count)); // Entries on this disk
        zip.Write(ushort.CreateSaturating(records.Count)); // Entries in total
        zip.Write(uint.CreateSaturating(end - start));
        zip.Write(uint.CreateSaturating(start));
        zip.Write(_commentAndPadding);
    }

    private static void WriteZip64EndRecords(long entryCount, long directoryStart, long directoryEnd, BinaryWriter zip)
    {
        zip.Write(Zip64EndRecordSignature);
        zip.Write((long)Zip64EndRecordLength - sizeof(uint) - sizeof(long)); // The length of the rest of this record
        zip.Write(ZipExtraField.Zip64Version); // Version made by
        zip.Write(ZipExtraField.Zip64Version); // Version needed to extract
        zip.Write(0L); // The numbers of this disk and of the directory's disk, 32 bits each
        zip.Write(entryCount); // Entries on this disk
        zip.Write(entryCount); // Entries in total
        zip.Write(directoryEnd - directoryStart);
        zip.Write(directoryStart);

        zip.Write(Zip64LocatorSignature);
        zip.Write(0); // The disk of the Zip64 end record
        zip.Write(directoryEnd); // The offset of the Zip64 end record
        zip.Write(1); // The number of disks
    }

    private long GetEndOffset(ZipEntryRecord record) => _boundaries[Array.BinarySearch(_boundaries, record.Offset) + 1];

    private bool EndsBeforeNextEntry(ZipEntryRecord record) => record.CompressedLength >= 0 && CountBytesAfterData(record) >= 0;

    private long CountBytesAfterData(ZipEntryRecord record)
    {
        (int nameLength, int extraLength) = ReadLocalFieldLengths(record);
        return GetEndOffset(record) - record.Offset - LocalHeaderLength - nameLength - extraLength - record.CompressedLength;
    }

    private (int Name, int Extra) ReadLocalFieldLengths(ZipEntryRecord record)
    {
        byte[] header = _stream.ReadAt(record.Offset, LocalHeaderLength);
        if (BinaryPrimitives.ReadUInt32LittleEndian(header) != ZipEntryRecord.LocalHeaderSignature)
        {
            throw new InvalidDataException();
        }

        int nameLength = BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(LocalNameLengthField));
        int extraLength = BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(LocalExtraLengthField));
        return (nameLength, extraLength);
    }
}
