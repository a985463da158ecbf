using System.Text;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>An entry of a zip's central directory, with every field as it was stored.</summary>
internal sealed record ZipRecord(byte[] Name)
{
    /// <summary>The external attributes of a regular file with the Unix mode 644, which is held in the upper 16 bits.</summary>
    public const int OrdinaryFile = unchecked((int)0x81A40000);

    // The codes of the compression methods.
    public const ushort Stored = 0;
    public const ushort Deflated = 8;

    /// <summary>The flag which declares that the name is UTF-8.</summary>
    public const ushort Utf8Flag = 0x800;

    /// <summary>Version 2.0 of the zip format, which has Deflate but not Zip64.</summary>
    public const ushort PlainVersion = 20;

    public const uint LocalSign = 0x04034B50;

    private const uint CentralHeaderSignature = 0x02014B50;
    private const ushort Deflated64 = 9;
    private const ushort MadeOnUnix = 3 << 8;

    public ushort MadeBy { get; init; } = MadeOnUnix | PlainVersion;

    public ushort Needs { get; init; } = PlainVersion;

    public ushort Flags { get; init; } = Utf8Flag;

    public ushort Method { get; init; } = Deflated;

    public uint DosTime { get; init; }

    public uint Crc { get; init; }

    public long PackedLength { get; init; }

    public long Length { get; init; }

    public ushort InternalAttributes { get; init; }

    public int ExternalAttributes { get; init; } = OrdinaryFile;

    /// <summary>The offset of the entry's local header in the zip.</summary>
    public long Offset { get; init; }

    /// <summary>The extra fields, except the Zip64 field, which is computed again when the record is written.</summary>
    public IReadOnlyList<ZipExtra> Extras { get; init; } = [];

    public byte[] Comment { get; init; } = [];

    public bool HasKnownMethod => Method is Stored or Deflated or Deflated64;

    public static ZipRecord Named(string name) => new(Encoding.UTF8.GetBytes(name));

    /// <summary>Reads one header of the central directory. The fields are read in their stored order.</summary>
    public static ZipRecord Read(BinaryReader zip)
    {
        if (zip.ReadUInt32() != CentralHeaderSignature)
        {
            throw new InvalidDataException();
        }

        var record = new ZipRecord([])
        {
            MadeBy = zip.ReadUInt16(),
            Needs = zip.ReadUInt16(),
            Flags = zip.ReadUInt16(),
            Method = zip.ReadUInt16(),
            DosTime = zip.ReadUInt32(),
            Crc = zip.ReadUInt32(),
            PackedLength = zip.ReadUInt32(),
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
            Extras = ZipExtra.Split(zip.ReadBytes(extraLength)),
            Comment = zip.ReadBytes(commentLength),
        };

        // A 32-bit field with all bits set means that its value is the next one in the Zip64 field.
        using var zip64Values = new BinaryReader(
            new MemoryStream(record.Extras.FirstOrDefault(extra => extra.Id == ZipExtra.LargeNumbers)?.Data ?? [])
        );
        return record with
        {
            Length = ResolveZip64(record.Length),
            PackedLength = ResolveZip64(record.PackedLength),
            Offset = ResolveZip64(record.Offset),
            Extras = [.. record.Extras.Where(extra => extra.Id != ZipExtra.LargeNumbers)],
        };

        long ResolveZip64(long number) => number == uint.MaxValue ? zip64Values.ReadInt64() : number;
    }

    /// <summary>Writes the local header, which precedes the entry's data. The data must be shorter than 4 GiB.</summary>
    public void WriteLocal(BinaryWriter zip, IEnumerable<ZipExtra> extras)
    {
        byte[] extra = ZipExtra.Join(extras);
        zip.Write(LocalSign);
        WriteCommonFields(zip, Needs, extra);
        zip.Write(Name);
        zip.Write(extra);
    }

    /// <summary>Writes the entry's header in the central directory, with a Zip64 field if one is needed.</summary>
    public void WriteCentral(BinaryWriter zip)
    {
        long[] zip64Values = Array.FindAll([Length, PackedLength, Offset], number => number >= uint.MaxValue);
        byte[] extra = ZipExtra.Join(zip64Values.Length == 0 ? Extras : [ZipExtra.Of(zip64Values), .. Extras]);
        zip.Write(CentralHeaderSignature);
        zip.Write(MadeBy);
        WriteCommonFields(zip, zip64Values.Length == 0 ? Needs : Math.Max(Needs, ZipExtra.LargeNumbersVersion), extra);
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
        zip.Write(uint.CreateSaturating(PackedLength));
        zip.Write(uint.CreateSaturating(Length));
        zip.Write((ushort)Name.Length);
        zip.Write((ushort)extra.Length);
    }
}
