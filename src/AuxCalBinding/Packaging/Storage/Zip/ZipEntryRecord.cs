using System.Text;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>An entry of a zip's central directory, with every field as it was stored.</summary>
internal sealed record ZipEntryRecord(byte[] Name)
{
    /// <summary>The external attributes of a regular file with the Unix mode 644, which is held in the upper 16 bits.</summary>
    public const int RegularFileAttributes = unchecked((int)0x81A40000);

    // The codes of the compression methods.
    public const ushort Stored = 0;
    public const ushort Deflated = 8;

    /// <summary>The flag which declares that the name is UTF-8.</summary>
    public const ushort Utf8Flag = 0x800;

    /// <summary>Version 2.0 of the zip format, which has Deflate but not Zip64.</summary>
    public const ushort DefaultVersion = 20;

    public const uint LocalHeaderSignature = 0x04034B50;

    private const uint CentralHeaderSignature = 0x02014B50;
    private const ushort Deflated64 = 9;
    private const ushort MadeOnUnix = 3 << 8;

    public ushort VersionMadeBy { get; init; } = MadeOnUnix | DefaultVersion;

    public ushort VersionNeeded { get; init; } = DefaultVersion;

    public ushort Flags { get; init; } = Utf8Flag;

    public ushort Method { get; init; } = Deflated;

    public uint DosTime { get; init; }

    public uint Crc { get; init; }

    public long CompressedLength { get; init; }

    public long Length { get; init; }

    public ushort InternalAttributes { get; init; }

    public int ExternalAttributes { get; init; } = RegularFileAttributes;

    /// <summary>The offset of the entry's local header in the zip.</summary>
    public long Offset { get; init; }

    /// <summary>The extra fields, except the Zip64 field, which is computed again when the record is written.</summary>
    public IReadOnlyList<ZipExtraField> ExtraFields { get; init; } = [];

    public byte[] Comment { get; init; } = [];

    public bool HasSupportedMethod => Method is Stored or Deflated or Deflated64;

    public static ZipEntryRecord Create(string name) => new(Encoding.UTF8.GetBytes(name));

    /// <summary>Reads one header of the central directory. The fields are read in their stored order.</summary>
    public static ZipEntryRecord Read(BinaryReader zip)
    {
        if (zip.ReadUInt32() != CentralHeaderSignature)
        {
            throw new InvalidDataException();
        }

        var record = new ZipEntryRecord([])
        {
            VersionMadeBy = zip.ReadUInt16(),
            VersionNeeded = zip.ReadUInt16(),
            Flags = zip.ReadUInt16(),
            Method = zip.ReadUInt16(),
            DosTime = zip.ReadUInt32(),
            Crc = zip.ReadUInt32(),
            CompressedLength = zip.ReadUInt32(),
            Length = zip.ReadUInt32(),
        };
        int nameLength = zip.ReadUInt16();
        int extraLength = zip.ReadUInt16();
        int commentLength = zip.ReadUInt16();
        zip.ReadUInt16(); // The disk on which the entry starts
        record = record with
        {
            InternalAttributes = zip.ReadUInt16(),
            ExternalAttributes = zip.ReadInt32(),
            Offset = zip.ReadUInt32(),
            Name = zip.ReadBytes(nameLength),
            ExtraFields = ZipExtraField.ParseAll(zip.ReadBytes(extraLength)),
            Comment = zip.ReadBytes(commentLength),
        };

        // A 32-bit field with all bits set means that its value is the next one in the Zip64 field.
        using var zip64Values = new BinaryReader(
            new MemoryStream(record.ExtraFields.FirstOrDefault(extra => extra.Id == ZipExtraField.Zip64Id)?.Data ?? [])
        );
        return record with
        {
            Length = ResolveZip64(record.Length),
            CompressedLength = ResolveZip64(record.CompressedLength),
            Offset = ResolveZip64(record.Offset),
            ExtraFields = [.. record.ExtraFields.Where(extra => extra.Id != ZipExtraField.Zip64Id)],
        };

        long ResolveZip64(long number) => number == uint.MaxValue ? zip64Values.ReadInt64() : number;
    }

    /// <summary>Writes the local header, which precedes the entry's data. The data must be shorter than 4 GiB.</summary>
    public void WriteLocalHeader(BinaryWriter zip, IEnumerable<ZipExtraField> extras)
    {
        byte[] extra = ZipExtraField.ToBytes(extras);
        zip.Write(LocalHeaderSignature);
        WriteCommonFields(zip, VersionNeeded, extra);
        zip.Write(Name);
        zip.Write(extra);
    }

    /// <summary>Writes the entry's header in the central directory, with a Zip64 field if one is needed.</summary>
    public void WriteCentralHeader(BinaryWriter zip)
    {
        long[] zip64Values = Array.FindAll([Length, CompressedLength, Offset], number => number >= uint.MaxValue);
        byte[] extra = ZipExtraField.ToBytes(
            zip64Values.Length == 0 ? ExtraFields : [ZipExtraField.CreateZip64(zip64Values), .. ExtraFields]
        );
        zip.Write(CentralHeaderSignature);
        zip.Write(VersionMadeBy);
        WriteCommonFields(zip, zip64Values.Length == 0 ? VersionNeeded : Math.Max(VersionNeeded, ZipExtraField.Zip64Version), extra);
        zip.Write((ushort)Comment.Length);
        zip.Write((ushort)0); // The disk on which the entry starts
        zip.Write(InternalAttributes);
        zip.Write(ExternalAttributes);
        zip.Write(uint.CreateSaturating(Offset));
        zip.Write(Name);
        zip.Write(extra);
        zip.Write(Comment);
    }

    private void WriteCommonFields(BinaryWriter zip, ushort versionNeeded, byte[] extra)
    {
        zip.Write(versionNeeded);
        zip.Write(Flags);
        zip.Write(Method);
        zip.Write(DosTime);
        zip.Write(Crc);
        zip.Write(uint.CreateSaturating(CompressedLength));
        zip.Write(uint.CreateSaturating(Length));
        zip.Write((ushort)Name.Length);
        zip.Write((ushort)extra.Length);
    }
}
